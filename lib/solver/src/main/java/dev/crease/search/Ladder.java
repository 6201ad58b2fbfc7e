package dev.crease.search;

import dev.crease.search.descent.Limits;
import dev.crease.system.Evaluator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Tries each variable at every order of magnitude, in the user's own units. It knows nothing of the
 * estimated units, and so finds what a search in wrong ones has missed.
 */
final class Ladder {
  private static final int STEPS = 56;
  private static final double LEAST_STEP = 1e-15;
  private static final double LEAST_SHARE = 1e-9;
  private static final double GAIN = 1e-5;
  private static final int BISECTIONS = 200;

  private final Statement statement;
  private final Inspector inspector;
  private final Evaluator evaluator;

  Ladder(Scaling scaling) {
    statement = scaling.statement;
    inspector = new Inspector(scaling);
    evaluator = statement.rows().evaluators().get();
  }

  /**
   * The best point along the axes of the lowest level, if it is feasible for that level and clearly
   * better for it than x.
   *
   * @param downhill whether no rung on the way there may be worse than the one before
   */
  double @Nullable [] better(double[] x, boolean downhill) {
    boolean bilevel = statement.costRows().size() > 1;
    Limits box = bilevel ? statement.followerBox() : statement.box();
    Inspection here = inspector.inspect(x);
    double allowed = (bilevel ? here.follower() : here.leader()).excess();
    double cost = bilevel ? here.followerCost() : here.cost();
    double least = cost - GAIN * (1 + Math.abs(cost));
    double[] best = null;
    for (int way = 2 * statement.firstOfFollower(); way < 2 * x.length; way++) {
      double[] trial = x.clone();
      double last = cost;
      for (double rung : rungs(x[way / 2], way % 2 == 0 ? 1 : -1)) {
        trial[way / 2] = box.clip(way / 2, rung);
        Inspection there = inspector.inspect(trial);
        double value = bilevel ? there.followerCost() : there.cost();
        boolean feasible = (bilevel ? there.follower() : there.leader()).excess() <= allowed;
        if (downhill && !(feasible && value <= last)) {
          break;
        }
        last = value;
        if (feasible && value < least && Double.isFinite(value)) {
          least = value;
          best = trial.clone();
        }
      }
    }
    return best;
  }

  /**
   * Moves one variable at a time, or all alike, to where a constraint that fails begins to hold.
   */
  double[] towardFeasible(double[] start) {
    double[] best = start;
    for (Condition condition : statement.conditions()) {
      double[] x = best;
      boolean fails = violation(condition, evaluator.sides(x)) > 0;
      for (int way = -2;
          fails && way < 2 * x.length && !Thread.currentThread().isInterrupted();
          way++) {
        int axis = way >> 1;
        double before = axis < 0 ? 0 : x[axis];
        for (double rung : rungs(before, way % 2 == 0 ? 1 : -1)) {
          double[] crossing = crossing(condition, x, axis, before, rung);
          best = crossing != null && misfit(crossing) < misfit(best) ? crossing : best;
          before = rung;
        }
      }
    }
    return best;
  }

  /** Values ever further from a value in one direction, close together near it and near 0. */
  private static double[] rungs(double from, int direction) {
    double[] all = new double[3 * STEPS];
    for (int k = 0; k < STEPS; k++) {
      double size = Math.scalb(LEAST_STEP, 2 * k);
      all[3 * k] = direction * from + size;
      all[3 * k + 1] = size;
      all[3 * k + 2] = -size;
    }
    Arrays.sort(all);
    int first = 0;
    while (first < all.length && all[first] <= direction * from + LEAST_SHARE * Math.abs(from)) {
      first++;
    }
    return Arrays.stream(all, first, all.length).map(value -> direction * value).toArray();
  }

  private double @Nullable [] crossing(Condition row, double[] x, int axis, double a, double b) {
    double atA = value(row, evaluator.sides(with(x, axis, a)));
    if (!(atA * value(row, evaluator.sides(with(x, axis, b))) < 0)) {
      return null;
    }
    double outside = atA > 0 ? a : b;
    double inside = atA > 0 ? b : a;
    for (int k = 0; k < BISECTIONS && Math.abs(outside - inside) > Math.ulp(inside); k++) {
      double middle = (outside + inside) / 2;
      if (value(row, evaluator.sides(with(x, axis, middle))) > 0) {
        outside = middle;
      } else {
        inside = middle;
      }
    }
    return with(x, axis, inside);
  }

  /** With one variable set, or all of them for the axis −1. */
  private double[] with(double[] x, int axis, double value) {
    double[] changed = x.clone();
    for (int j = Math.max(0, axis); j < (axis < 0 ? x.length : axis + 1); j++) {
      changed[j] = statement.box().clip(j, value);
    }
    return changed;
  }

  private double misfit(double[] x) {
    double[] sides = evaluator.sides(x);
    double sum = 0;
    for (Condition condition : statement.conditions()) {
      sum += Math.log1p(violation(condition, sides));
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }

  private static double violation(Condition condition, double[] sides) {
    double value = value(condition, sides);
    return condition.type() == Condition.Type.AT_MOST_ZERO ? Math.max(0, value) : Math.abs(value);
  }

  private static double value(Condition condition, double[] sides) {
    return condition.type() == Condition.Type.PAIR
        ? Math.max(sides[condition.row()], sides[condition.partner()])
        : sides[condition.row()];
  }
}
