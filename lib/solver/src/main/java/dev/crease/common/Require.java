package dev.crease.common;

/** Argument checks that return the value they checked. */
@Internal
public final class Require {
  private Require() {}

  /** A number that is neither NaN nor infinite. */
  public static double finite(String name, double value) {
    return check(Double.isFinite(value), name, "a finite number", value);
  }

  /** A finite number above 0. */
  public static double positive(String name, double value) {
    return check(value > 0 && Double.isFinite(value), name, "positive and finite", value);
  }

  /** A finite number that is 0 or more. */
  public static double nonNegative(String name, double value) {
    return check(value >= 0 && Double.isFinite(value), name, "finite and at least 0", value);
  }

  /** A number in the open interval (0, 1). */
  public static double fraction(String name, double value) {
    return check(value > 0 && value < 1, name, "strictly between 0 and 1", value);
  }

  /** A whole number no smaller than {@code least}. */
  public static int atLeast(String name, int least, int value) {
    check(value >= least, name, "at least " + least, value);
    return value;
  }

  /** A name that is not blank. */
  public static String name(String what, String value) {
    if (value.isBlank()) {
      throw new InputException(what + " cannot be blank.");
    }
    return value;
  }

  private static double check(boolean holds, String name, String wanted, double value) {
    if (!holds) {
      throw new InputException(
          name + " must be " + wanted + ", but is " + Numbers.exact(value) + ".");
    }
    return value;
  }
}
