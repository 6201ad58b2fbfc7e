package dev.crease.diagnosis;

import dev.crease.system.Evaluator;
import dev.crease.system.NonsmoothSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Finds the other derivatives that H, A or B take right beside a point, where they have a kink. */
final class Kinks {
  private static final int DIRECTIONS = 64;
  private static final int MOST_KEPT = 24;
  private static final double WORK = 1e8;
  private static final double RADIUS = 1e-7;
  private static final double JUMP = 1e-4;

  private Kinks() {}

  /** Points near z whose derivatives differ from those at z and from each other. */
  static List<double[]> beside(NonsmoothSystem system, double[] z) {
    Evaluator evaluator = system.newEvaluator();
    List<double[]> seen = new ArrayList<>(List.of(evaluator.slopes(z).clone()));
    List<double[]> points = new ArrayList<>();
    double most = Math.min(MOST_KEPT, 1 + WORK / Math.pow(z.length, 3));
    Random random = new Random(0);
    for (int tried = 0; tried < DIRECTIONS && points.size() < most; tried++) {
      double[] step =
          Arrays.stream(z).map(x -> RADIUS * (1 + Math.abs(x)) * random.nextGaussian()).toArray();
      double[] near = Dense.mix(1, z, 1, step);
      double[] slopes = evaluator.slopes(near).clone();
      // A steep but continuous derivative changes twice as much over twice the step; a jump does
      // not.
      double[] further = evaluator.slopes(Dense.mix(1, z, 2, step));
      if (seen.stream().allMatch(known -> jumps(known, slopes, further))) {
        seen.add(slopes);
        points.add(near);
      }
    }
    return points;
  }

  private static boolean jumps(double[] known, double[] near, double[] further) {
    for (int k = 0; k < known.length; k++) {
      double extrapolated = 2 * near[k] - further[k];
      if (Math.abs(extrapolated - known[k]) > JUMP * (1 + Math.abs(known[k]))) {
        return true;
      }
    }
    return false;
  }
}
