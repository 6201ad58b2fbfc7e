package dev.crease.method;

import java.util.Locale;

/** How an iteration reached its point. */
public enum StepKind {
  /** No step: the starting point. */
  START,
  /** The whole LM step. */
  FULL,
  /** The LM direction, shortened by the line search. */
  DAMPED,
  /** The negative gradient of the merit function, shortened by the line search. */
  GRADIENT;

  /** As in tables: "full", "damped". */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
