package dev.crease.diagnosis;

import dev.crease.common.Require;

/**
 * What a regularity report takes for zero.
 *
 * @param activity a residual, a constraint or a multiplier up to this size is 0
 * @param rank a singular value or an eigenvalue up to this is 0; so is one lost in the rounding of
 *     its matrix
 */
public record Tolerances(double activity, double rank) {
  /** Refuses a tolerance that is not positive. */
  public Tolerances {
    Require.positive("The activity tolerance", activity);
    Require.positive("The rank tolerance", rank);
  }

  /** 1e-6 for activity and 1e-7 for rank. */
  public static Tolerances standard() {
    return new Tolerances(1e-6, 1e-7);
  }

  /** With another tolerance for activity. */
  public Tolerances activity(double value) {
    return new Tolerances(value, rank);
  }

  /** With another tolerance for rank. */
  public Tolerances rank(double value) {
    return new Tolerances(activity, value);
  }
}
