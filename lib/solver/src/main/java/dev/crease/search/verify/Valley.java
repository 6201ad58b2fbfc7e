package dev.crease.search.verify;

import dev.crease.search.presolve.StandardForm;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the floor of a flat valley by continuation, for one thread: one variable, the pivot, is
 * scaled, and the cost is minimized over the others. Far out in the valley of x² + (xy − 1)², the
 * steep walls hide its slope from the KKT conditions, and every straight line runs into them.
 */
final class Valley {
  /** A step scales the pivot by this much, and by less where that goes too far. */
  private static final double FACTOR = 16;

  /** A floor that does not rise in three steps, or 4,096 times as far out, is level. */
  private static final int LEVEL_STEPS = 3;

  /** Over this factor, the rise from a kink or from a turn of the valley is no longer faint. */
  private static final double LEAST_FACTOR = 1.05;

  /** A rise is faint if it is within this many times its own rounding: half the digits. */
  private static final double FAINT_RISE = 1e8;

  /** Seven leaps cross all magnitudes, and each of a dozen halvings may take two steps. */
  private static final int MOST_STEPS = 32;

  /** From any useful prediction, Newton's method reaches the floor in fewer steps. */
  private static final int MOST_CORRECTIONS = 12;

  /** Where rounding stops it, what it still promises must be below this share of the rise. */
  private static final double SETTLED = 0.5;

  private final StandardForm form;
  private final Projection projection;
  private final Stationarity stationarity;
  private final LineSearch lineSearch;
  private final Residuals start;
  private final boolean[] equalities;
  private final double[] prices;
  private int pivot;

  /** Of the points that are level with the first, the one whose cost is known best. */
  private Residuals level;

  /** Whether the cost was found only to tend to its value as the pivot grows. */
  boolean levelsOff;

  /** A point of the floor, and how the variables follow the pivot: in a line, or as its powers. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Floor(Residuals at, double[] slopes, double[] exponents) {}

  /** Through a point, with these sides as equalities. */
  Valley(
      StandardForm form,
      Projection projection,
      Stationarity stationarity,
      Residuals start,
      boolean[] equalities,
      double[] prices) {
    this.form = form;
    this.projection = projection;
    this.stationarity = stationarity;
    lineSearch = new LineSearch(form, projection);
    this.start = start;
    level = start;
    this.equalities = equalities;
    this.prices = prices;
  }

  /** A better point of the floor, either way along a flat direction; or null. */
  @Nullable Residuals better(double[] flat) {
    Residuals found = along(flat);
    return found != null ? found : along(Arrays.stream(flat).map(d -> -d).toArray());
  }

  /** The pivot is the variable that grows fastest. */
  private @Nullable Residuals along(double[] direction) {
    double[] x = start.x;
    // A linear variable only follows the others, and the rows would undo its step.
    pivot =
        IntStream.range(form.fixed, x.length)
            .filter(j -> x[j] != 0 && direction[j] / x[j] > 0)
            .filter(j -> Divergence.isOpen(form.impliedBounds()[j], x[j]))
            .boxed()
            .max(
                Comparator.comparing(stationarity::isNonlinear)
                    .thenComparing(j -> direction[j] / x[j]))
            .orElse(-1);
    if (pivot < 0) {
      return null;
    } else if (stationarity.isNonlinear(pivot) && Divergence.hasFallenIntoRounding(start, prices)) {
      levelsOff = true;
      return null;
    }
    double[] slopes = Arrays.stream(direction).map(d -> d / direction[pivot]).toArray();
    double[] exponents = new double[x.length];
    Arrays.setAll(exponents, j -> slopes[j] * x[pivot] / x[j]);
    Floor first = new Floor(start, slopes, exponents);
    level = start;
    Floor last = step(first, FACTOR);
    // A shorter step is easier to predict.
    last = last == null || isAbove(last) ? step(first, 2) : last;
    if (last == null || isAbove(last)) {
      return null;
    }
    Residuals before = start;
    double gain = Double.POSITIVE_INFINITY;
    for (int k = 1; last != null && !isAbove(last); k++) {
      if (isBetter(last)) {
        return last.at;
      } else if (last.at.isSurelyBelow(before, prices)
          && before.cost() - last.at.cost() > 2 * Math.abs(gain)) {
        // Gains that grow, yet stay within the tolerance, lead to a minimum and to no limit.
        return null;
      }
      gain = before.cost() - last.at.cost();
      before = last.at;
      last = k < LEVEL_STEPS ? step(last, FACTOR) : null;
    }
    // A plain rise after a level step means that the floor was lost.
    return isFaintlyAbove(last) ? null : betterInward(first);
  }

  /**
   * A better point further in, or null; and whether the floor rises gradually. A valley of true
   * minima stays level, or ends abruptly.
   */
  private @Nullable Residuals betterInward(Floor from) {
    Floor last = from;
    boolean leaps = true;
    double factor = FACTOR;
    for (int k = 0;
        k < MOST_STEPS
            && factor > LEAST_FACTOR
            && Math.abs(last.at.x[pivot]) > 1 / Tolerances.HUGE
            && !Thread.currentThread().isInterrupted();
        k++) {
      Floor next = step(last, 1 / factor);
      if (next != null && isBetter(next)) {
        return next.at;
      } else if (next != null && !isAbove(next)) {
        level = FACTOR * next.at.noise(prices) < level.noise(prices) ? next.at : level;
        factor = leaps ? Math.min(factor * factor, Tolerances.HUGE) : factor;
        last = next;
      } else if (next != null && isFaintlyAbove(next)) {
        levelsOff |=
            isFaintlyAbove(step(next, LEAST_FACTOR))
                || isFaintlyAbove(step(next, 1 / LEAST_FACTOR));
        return null;
      } else {
        leaps = false;
        factor = Math.sqrt(factor);
      }
    }
    return null;
  }

  private boolean isBetter(Floor floor) {
    return floor.at.isBetter(start, prices) && floor.at.isSurelyBelow(start, prices);
  }

  private boolean isAbove(Floor floor) {
    return level.isSurelyBelow(floor.at, prices);
  }

  private boolean isFaintlyAbove(@Nullable Floor floor) {
    return floor != null
        && isAbove(floor)
        && floor.at.cost() - level.cost() <= FAINT_RISE * level.noise(prices);
  }

  /** The floor where the pivot is scaled by a factor; null if it is not reached. */
  private @Nullable Floor step(Floor from, double factor) {
    double[] x = from.at.x;
    double[] straight = Projection.along(x, (factor - 1) * x[pivot], from.slopes);
    double[] curved = new double[x.length];
    Arrays.setAll(curved, j -> x[j] * Math.pow(factor, from.exponents[j]));
    Arrays.setAll(curved, j -> Double.isFinite(curved[j]) ? curved[j] : straight[j]);
    boolean[] held = lineSearch.held(from.at, prices, false);
    Residuals at =
        Stream.of(straight, curved)
            .map(guess -> projection.toFeasible(guess, held))
            .filter(guess -> guess != null && hasMoved(x, guess, factor))
            .min(Comparator.comparingDouble(Residuals::cost))
            .map(this::corrected)
            .orElse(null);
    if (at == null || !hasMoved(x, at, factor)) {
      return null;
    }
    double[] slopes = new double[x.length];
    double[] exponents = new double[x.length];
    Arrays.setAll(slopes, j -> (at.x[j] - x[j]) / (at.x[pivot] - x[pivot]));
    Arrays.setAll(exponents, j -> Math.log(at.x[j] / x[j]) / Math.log(at.x[pivot] / x[pivot]));
    return new Floor(at, slopes, exponents);
  }

  /** Whether the rows have let the pivot go a tenth of the way, in orders of magnitude. */
  private boolean hasMoved(double[] from, Residuals to, double factor) {
    return Math.log(to.x[pivot] / from[pivot]) / Math.log(factor) > 0.1;
  }

  /** After Newton steps, until it is clear how the floor compares with the level; or null. */
  private @Nullable Residuals corrected(Residuals guess) {
    Residuals at = guess;
    for (int k = 0; k < MOST_CORRECTIONS; k++) {
      if (!level.isSurelyBelow(at, prices) && !at.isSurelyBelow(level, prices)) {
        return at;
      }
      Stationarity.Result test =
          stationarity.at(at, equalities, prices, Stationarity.Weighing.ALIKE, pivot);
      double share = test.gain() / Math.abs(at.cost() - level.cost());
      Residuals next =
          share > Tolerances.BLURRED ? lineSearch.along(at, test, stationarity.lengths) : null;
      if (next == null || !next.isBelow(at, prices, 0)) {
        return share < SETTLED || at.isBetter(start, prices) ? at : null;
      }
      at = next;
    }
    return at.isBetter(start, prices) ? at : null;
  }
}
