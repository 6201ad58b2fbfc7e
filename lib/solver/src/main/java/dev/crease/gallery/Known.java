package dev.crease.gallery;

import java.util.Locale;

/** What is known about a problem's answer: the column {@code kind} of {@code known.csv}. */
public enum Known {
  /** The listed objective is the optimum. */
  OPTIMAL,
  /** The listed objective is the best that anyone has found. */
  BEST_KNOWN,
  /** The problem has an answer; no objective is listed. */
  SOLVABLE,
  /** No point is feasible. */
  INFEASIBLE,
  /** Nothing is known. */
  UNKNOWN;

  /** The words in {@code known.csv}, such as "best known". */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
