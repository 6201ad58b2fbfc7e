package dev.crease.common;

import java.util.function.Supplier;

/** Hears how far a study or a search has come. Calls arrive on the thread that started it. */
@FunctionalInterface
public interface Progress {
  /**
   * Called a few times a second while the work lasts; not at all if it is over quickly.
   *
   * @param share of the work that is done, from 0 to 1
   * @param text such as "120 of 726 runs"
   */
  void update(double share, String text);

  /** Called once when the work has ended, in whatever way. */
  default void finish() {}

  /** Shows nothing. */
  static Progress none() {
    return (share, text) -> {};
  }

  /** A bar on standard error. */
  static Progress terminal() {
    return new TerminalProgress(System.err);
  }

  /** A bar in the notebook or the terminal, whichever this program runs in; else nothing. */
  static Progress standard() {
    return StandardProgress.create();
  }

  /** Chooses what {@link #standard()} gives from now on. */
  @Internal
  static void makeStandard(Supplier<Progress> source) {
    StandardProgress.use(source);
  }
}
