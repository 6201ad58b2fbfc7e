package dev.crease.cli.kernel;

import dev.crease.common.Internal;

/** Why a cell failed, in the words that the user reads. Jupyter gets no stack trace with it. */
@Internal
public final class CellError extends Exception {
  private static final long serialVersionUID = 1;

  CellError(String message) {
    super(message, null, false, false);
  }
}
