package dev.crease.notebook.lab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * All best responses of a follower with one variable, at one x. The line is scanned closely in the
 * window and ever more coarsely far beyond it, so that the window's edge is not taken for a bound.
 */
final class ResponseScan {
  private static final int INSIDE = 200;
  private static final int OUTSIDE = 50;
  private static final double GROWTH = 1.4;
  private static final int HALVINGS = 60;
  private static final double TIE = 1e-10;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private final BilevelPlane.Player follower;
  private final double[] samples;
  private final double nudge;

  /** Responses that are equally good from {@code low} to {@code high}; most often one point. */
  record Interval(double low, double high) {}

  private record Choice(double y, double cost) {}

  ResponseScan(BilevelPlane.Player follower, Window window) {
    this.follower = follower;
    double step = window.height() / INSIDE;
    DoubleStream inside =
        IntStream.rangeClosed(0, INSIDE).mapToDouble(k -> window.lowY() + k * step);
    DoubleStream outside =
        DoubleStream.iterate(step, gap -> gap * GROWTH)
            .limit(OUTSIDE)
            .flatMap(gap -> DoubleStream.of(window.lowY() - gap, window.highY() + gap));
    this.samples = DoubleStream.concat(inside, outside).sorted().toArray();
    this.nudge = 1e-9 * window.height();
  }

  /** In rising order; empty if the follower has no feasible point. */
  List<Interval> at(double x) {
    List<Choice> choices = new ArrayList<>();
    DoubleUnaryOperator cost = y -> cost(x, y);
    for (double y : samples) {
      choices.add(new Choice(y, cost.applyAsDouble(y)));
    }
    for (List<DoubleBinaryOperator> rows :
        List.of(follower.inequalities(), follower.equalities())) {
      for (DoubleBinaryOperator row : rows) {
        edges(y -> row.applyAsDouble(x, y))
            .forEach(y -> choices.add(new Choice(y, cost.applyAsDouble(y))));
      }
    }
    choices.sort(Comparator.comparingDouble(Choice::y));
    for (int k = choices.size() - 2; k > 0; k--) {
      Choice before = choices.get(k - 1);
      Choice after = choices.get(k + 1);
      double here = choices.get(k).cost();
      if (here <= Math.min(before.cost(), after.cost())
          && here < Math.max(before.cost(), after.cost())) {
        double y = minimizer(cost, before.y(), choices.get(k).y(), after.y());
        double least = cost.applyAsDouble(y);
        choices.set(k, least < here ? new Choice(y, least) : choices.get(k));
      }
    }
    return best(choices);
  }

  private List<Interval> best(List<Choice> choices) {
    double least = choices.stream().mapToDouble(Choice::cost).min().orElseThrow();
    List<Interval> intervals = new ArrayList<>();
    boolean open = false;
    for (Choice choice : choices) {
      boolean tied = Double.isFinite(least) && choice.cost() <= least + TIE * (1 + Math.abs(least));
      if (tied) {
        double low = open ? intervals.remove(intervals.size() - 1).low() : choice.y();
        intervals.add(new Interval(low, choice.y()));
      }
      open = tied;
    }
    return intervals;
  }

  /** Infinite where y is undefined, or more than a nudge away from meeting some constraint. */
  private double cost(double x, double y) {
    for (DoubleBinaryOperator row : follower.inequalities()) {
      if (!(row.applyAsDouble(x, y) <= 0 || vanishesNear(row, x, y))) {
        return Double.POSITIVE_INFINITY;
      }
    }
    for (DoubleBinaryOperator row : follower.equalities()) {
      if (!vanishesNear(row, x, y)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    double value = follower.cost().applyAsDouble(x, y);
    return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
  }

  private boolean vanishesNear(DoubleBinaryOperator row, double x, double y) {
    double value = row.applyAsDouble(x, y);
    double change =
        Math.max(
            Math.abs(row.applyAsDouble(x, y - nudge) - value),
            Math.abs(row.applyAsDouble(x, y + nudge) - value));
    return Math.abs(value) <= change;
  }

  /**
   * Where a constraint changes sign or comes closest to 0. These places find feasible sets that are
   * thinner than the scan, down to the single point of y² ≤ 0.
   */
  private List<Double> edges(DoubleUnaryOperator row) {
    double[] values = Arrays.stream(samples).map(row).toArray();
    List<Double> edges = new ArrayList<>();
    for (int k = 1; k < samples.length - 1; k++) {
      if ((values[k] <= 0) != (values[k - 1] <= 0)) {
        edges.add(root(row, samples[k - 1], samples[k]));
      }
      double sign = Math.signum(values[k]);
      if (sign * values[k] < sign * values[k - 1] && sign * values[k] <= sign * values[k + 1]) {
        double closest =
            minimizer(y -> sign * row.applyAsDouble(y), samples[k - 1], samples[k], samples[k + 1]);
        edges.add(closest);
        if (sign * row.applyAsDouble(closest) < 0 && sign * values[k + 1] > 0) {
          edges.addAll(
              List.of(root(row, samples[k - 1], closest), root(row, closest, samples[k + 1])));
        }
      }
    }
    return edges;
  }

  /** Bisects, and keeps to the side where the constraint is at most 0. */
  private static double root(DoubleUnaryOperator row, double from, double to) {
    boolean rising = row.applyAsDouble(from) <= 0;
    double inside = rising ? from : to;
    double outside = rising ? to : from;
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = (inside + outside) / 2;
      if (row.applyAsDouble(middle) <= 0) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }

  /** Golden-section search from a point that is no worse than the two ends. */
  private static double minimizer(DoubleUnaryOperator cost, double from, double start, double to) {
    double low = from;
    double high = to;
    double best = start;
    double least = cost.applyAsDouble(best);
    for (int step = 0; step < HALVINGS; step++) {
      boolean upward = high - best > best - low;
      double trial = best + (1 - GOLDEN) * ((upward ? high : low) - best);
      double value = cost.applyAsDouble(trial);
      boolean better = value < least;
      double end = better ? best : trial;
      low = better == upward ? end : low;
      high = better == upward ? high : end;
      best = better ? trial : best;
      least = Math.min(least, value);
    }
    return best;
  }
}
