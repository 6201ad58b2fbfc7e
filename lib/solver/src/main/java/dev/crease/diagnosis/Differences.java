package dev.crease.diagnosis;

import dev.crease.diagnosis.DerivativeCheck.Mismatch;
import dev.crease.model.Point;
import dev.crease.model.ProblemKind;
import dev.crease.system.Evaluator;
import dev.crease.system.NonsmoothSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Compares the derivatives of H, A and B with difference quotients, column by column. */
final class Differences {
  private static final double STEP = 6e-6;
  private static final double AGREEMENT = 1e-6;
  private static final double ROUNDING = 1e-14;
  private static final double KINK = 1e-2;
  private static final double WORK = 2e7;

  private final NonsmoothSystem system;
  private final Evaluator evaluator;
  private final List<String> names;
  private final int rows;
  private final Map<Long, Mismatch> mismatches = new TreeMap<>();
  private final Random random = new Random(0);
  private long compared;
  private long skipped;

  Differences(NonsmoothSystem system) {
    this.system = system;
    this.evaluator = system.newEvaluator();
    this.names = system.names();
    // With callbacks, B is −ξ and none of the user's work.
    this.rows =
        system.equations() + system.pairs() * (system.problem().callbacks().isPresent() ? 1 : 2);
  }

  DerivativeCheck result() {
    return new DerivativeCheck(List.copyOf(mismatches.values()), compared, skipped);
  }

  void compareAt(double[] z) {
    double[] here = evaluator.sides(z).clone();
    Map<Integer, double[]> given = new TreeMap<>();
    columns().forEach(column -> given.put(column, new double[here.length]));
    // A value near 0 can be the difference of large terms, and then carries their rounding error.
    double[] magnitude = Arrays.stream(here).map(Math::abs).toArray();
    Linearization.forEachSlope(
        system,
        evaluator.slopes(z),
        (row, column, slope) -> {
          magnitude[row] += Double.isFinite(slope) ? Math.abs(slope * z[column]) : 0;
          double[] wanted = given.get(column);
          if (wanted != null) {
            wanted[row] = slope;
          }
        });
    given.forEach((column, slopes) -> compareColumn(z, column, here, magnitude, slopes));
  }

  /** All of them, or in a very large system a random sample. */
  private List<Integer> columns() {
    List<Integer> all = new ArrayList<>(IntStream.range(0, system.size()).boxed().toList());
    Collections.shuffle(all, random);
    return all.subList(0, (int) Math.min(all.size(), 1 + WORK / (4 * rows + 1)));
  }

  private void compareColumn(
      double[] z, int column, double[] here, double[] magnitude, double[] given) {
    Dense.stopIfInterrupted();
    double step = STEP * Math.max(1, Math.abs(z[column]));
    double[] above = moved(z, column, step);
    double[] below = moved(z, column, -step);
    double[] farAbove = moved(z, column, 2 * step);
    double[] farBelow = moved(z, column, -2 * step);
    double[] beside = null;
    for (int row = 0; row < rows; row++) {
      double estimate = (above[row] - below[row]) / (2 * step);
      double coarse = (farAbove[row] - farBelow[row]) / (4 * step);
      // The one-sided quotients, each free of curvature: at a kink they differ.
      double right = (4 * above[row] - 3 * here[row] - farAbove[row]) / (2 * step);
      double left = (3 * here[row] - 4 * below[row] + farBelow[row]) / (2 * step);
      double doubt = Math.abs(right - left) + Math.abs(coarse - estimate);
      double noise = ROUNDING * (1 + magnitude[row]) / step + AGREEMENT * Math.abs(estimate);
      if (!Double.isFinite(doubt + noise) || doubt > noise + KINK * Math.abs(estimate)) {
        skipped++;
        continue;
      }
      if (Math.abs(given[row] - estimate) <= noise + doubt) {
        compared++;
        continue;
      }
      // A kink such as that of min(|x|, |y|) at 0 does not show along an axis. But there the
      // derivative jumps, and is right a step further on.
      beside = beside == null ? slopesIn(column, shifted(z, column, step)) : beside;
      double miss = Math.abs(given[row] - estimate);
      double slopeBeside = (farAbove[row] - here[row]) / (2 * step);
      if (Double.isFinite(miss)
          && Math.abs(beside[row] - slopeBeside) <= Math.min(noise + doubt, KINK * miss)) {
        skipped++;
        continue;
      }
      compared++;
      long key = (long) row * z.length + column;
      if (!mismatches.containsKey(key)) {
        Point point = new Point(system.layout(), z, 0);
        mismatches.put(
            key, new Mismatch(function(row), names.get(column), given[row], estimate, point));
      }
    }
  }

  private double[] slopesIn(int column, double[] z) {
    double[] slopes = new double[system.equations() + 2 * system.pairs()];
    Linearization.forEachSlope(
        system, evaluator.slopes(z), (row, at, slope) -> slopes[row] += at == column ? slope : 0);
    return slopes;
  }

  private double[] moved(double[] z, int column, double step) {
    return evaluator.sides(shifted(z, column, step)).clone();
  }

  private static double[] shifted(double[] z, int column, double step) {
    double[] point = z.clone();
    point[column] += step;
    return point;
  }

  private String function(int row) {
    int pair = row - system.equations();
    if (pair < 0) {
      return (system.problem().kind() == ProblemKind.EQUATIONS ? "F[" : "H[") + (row + 1) + "]";
    }
    return (pair < system.pairs() ? "G[" : "B[") + (pair % system.pairs() + 1) + "]";
  }
}
