package dev.crease.search.verify;

/** What a verdict forgives. All but one are shares of a row's own terms, and have no units. */
final class Tolerances {
  /** Nine digits: more than data have, and fewer than Newton's method gives on a degenerate row. */
  static final double RELATIVE = 1e-9;

  /** A term below this share of a sum could hide in the tolerances of a hundred rows together. */
  static final double FAINT = 100 * RELATIVE;

  /** No row may miss by more than this beyond rounding, however large its terms. */
  static final double ABSOLUTE = 1e-6;

  /** A variable stands for all numbers within this share of it: about ten roundings. */
  static final double ROUNDING = 2e-15;

  /** A multiplier is no better known than this share of the largest term that it balances. */
  static final double MULTIPLIER = 1e-13;

  /** No model means a number beyond this or below its inverse, and squares of both are finite. */
  static final double HUGE = 1e100;

  /** A state that has decayed below this is about to underflow, and counts as 0. */
  static final double VANISHED = 1 / (HUGE * HUGE);

  /** An angle or a gain that rounding blurs by more than this has no digits to speak of. */
  static final double BLURRED = 1e-4;

  /** A cost meets a bound from floating-point linear programs at seven digits. */
  static final double BOUND = 1e-7;

  private Tolerances() {}
}
