package dev.crease.diagnosis;

import java.util.Locale;

/** What a test of a {@link Condition} showed, up to the stated {@link Tolerances}. */
public enum Verdict {
  /** Every case was examined, or a certificate covers them all. */
  HOLDS,
  /** There is a counterexample. */
  FAILS,
  /** There are too many cases to examine, and a search found none that fails. */
  NO_COUNTEREXAMPLE_FOUND,
  /** The point is no solution, or the condition is about another kind of problem. */
  NOT_APPLICABLE;

  /** The verdict in words, such as "no counterexample found". */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
