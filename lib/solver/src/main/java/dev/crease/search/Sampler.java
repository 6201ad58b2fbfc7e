package dev.crease.search;

import dev.crease.search.descent.Limits;
import dev.crease.system.Evaluator;
import java.util.Random;

/** Draws scaled points inside the bounds and the domain, for one thread. */
final class Sampler {
  private static final double[] RADII = {0.3, 1, 1, 3, 3, 10, 30, 100};
  private static final double WIDEST_BOX = 1e4;

  private final Scaling scaling;
  private final Evaluator evaluator;

  Sampler(Scaling scaling) {
    this.scaling = scaling;
    this.evaluator = scaling.statement.rows().evaluators().get();
  }

  /** Anywhere: over the box where there is one, else at some distance from the centre. */
  double[] anywhere(Random random) {
    double[] centre = new double[scaling.size()];
    return repaired(scatter(centre, 0, scaling.statement.box(), random), random);
  }

  /** A normal step of this radius from z. */
  double[] near(double[] z, double radius, Random random) {
    return repaired(draw(z, 0, scaling.statement.box(), radius, false, random), random);
  }

  /** Redraws the variables from {@code from} on, with no regard for the domain. */
  double[] scatter(double[] z, int from, Limits box, Random random) {
    double radius = RADII[random.nextInt(RADII.length)];
    return draw(z, from, box, radius, random.nextInt(4) > 0, random);
  }

  /** Redraws them at a distance from 1e-4 to 1e6, as the share goes from 0 to 1. */
  double[] atScale(double share, double[] z, int from, Limits box, Random random) {
    return draw(z, from, box, Math.pow(10, 10 * share - 4), false, random);
  }

  /** Moves the variables from {@code from} on into the domain. */
  double[] repaired(double[] z, int from, Limits box, Random random) {
    double[] x = scaling.toUser(z);
    double[] before = x.clone();
    scaling.repair(x, from, box, evaluator, random);
    double[] repaired = z.clone();
    for (int j = from; j < x.length; j++) {
      repaired[j] += (x[j] - before[j]) / scaling.unit[j];
    }
    return repaired;
  }

  double[] repaired(double[] z, Random random) {
    return repaired(z, 0, scaling.statement.box(), random);
  }

  private double[] draw(
      double[] z, int from, Limits box, double radius, boolean overBox, Random random) {
    double[] drawn = z.clone();
    // Past both ends, a little or a lot, since many answers lie on one or in a corner.
    double overhang = random.nextInt(3) == 0 ? 1 : 0.05;
    for (int j = from; j < scaling.size(); j++) {
      double low = (box.lower(j) - scaling.centre[j]) / scaling.unit[j];
      double high = (box.upper(j) - scaling.centre[j]) / scaling.unit[j];
      double value = z[j] + radius * random.nextGaussian();
      if (overBox && high - low < WIDEST_BOX) {
        value = low + (high - low) * ((1 + 2 * overhang) * random.nextDouble() - overhang);
      } else if (random.nextInt(4) > 0) {
        value = value < low ? 2 * low - value : value > high ? 2 * high - value : value;
      }
      drawn[j] = Math.max(low, Math.min(high, value));
    }
    return drawn;
  }
}
