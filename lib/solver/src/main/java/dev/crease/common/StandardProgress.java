package dev.crease.common;

import java.util.function.Supplier;

/** Holds the program-wide choice of progress display, which the notebook kernel replaces. */
final class StandardProgress {
  private static volatile Supplier<Progress> source = StandardProgress::terminalIfAny;

  private StandardProgress() {}

  static Progress create() {
    return source.get();
  }

  static void use(Supplier<Progress> newSource) {
    source = newSource;
  }

  @SuppressWarnings("SystemConsoleNull") // Only JDK 22 to 24 give a console without a terminal.
  private static Progress terminalIfAny() {
    return System.console() == null ? Progress.none() : Progress.terminal();
  }
}
