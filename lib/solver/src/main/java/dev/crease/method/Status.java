package dev.crease.method;

import java.util.Locale;

/** How a run ended. */
public enum Status {
  /** The residual fell below the tolerance: the article's Term 1. */
  CONVERGED,
  /** The merit function's gradient fell below its tolerance, away from a root: Term 2. */
  STATIONARY,
  /** A step no longer changed the point, or the run made too little progress. */
  STALLED,
  /** The article's Term 0. */
  ITERATION_LIMIT,
  /** The time ran out. */
  TIME_LIMIT,
  /** The thread was interrupted, as by a notebook's stop button. */
  CANCELLED,
  /** A value or a derivative was NaN or infinite, and no shorter step could avoid that. */
  NOT_FINITE;

  /** As in tables and saved files: "converged", "iteration limit". */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
