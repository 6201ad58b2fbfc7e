package dev.crease.model.text;

import dev.crease.common.InputException;

/** A mistake in a model text. Its message gives the place, the line itself and what to write. */
public final class ModelException extends InputException {
  private static final long serialVersionUID = 1;

  private final int line;
  private final int column;

  ModelException(String message, int line, int column) {
    super(message);
    this.line = line;
    this.column = column;
  }

  /** The line of the mistake, from 1. */
  public int line() {
    return line;
  }

  /** The column of the mistake in characters, from 1. */
  public int column() {
    return column;
  }
}
