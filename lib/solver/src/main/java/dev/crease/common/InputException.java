package dev.crease.common;

import org.jspecify.annotations.Nullable;

/** A fault in what the user gave. Its message is complete, so it is shown without a stack trace. */
public class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** A fault whose message names the cause and, where there is one, the cure. */
  public InputException(String message) {
    super(message);
  }

  /** A fault that first showed as another exception. */
  public InputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
