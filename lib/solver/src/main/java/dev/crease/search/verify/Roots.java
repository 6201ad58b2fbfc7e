package dev.crease.search.verify;

import dev.crease.expression.Graph;
import dev.crease.expression.Sparsity;
import dev.crease.search.interval.Budget;
import dev.crease.search.interval.Enclosure;
import dev.crease.search.interval.Interval;
import dev.crease.search.interval.Krawczyk;
import dev.crease.search.presolve.StandardForm;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What is asked of a point beyond that its rows hold to the tolerance. */
final class Roots {
  /** A variable is flat in a row if its whole size moves the row by under this many tolerances. */
  private static final double FLAT = 1e3;

  private Roots() {}

  /** A distance within which a root certainly lies; infinite if none could be shown to. */
  static double distance(Residuals at, Budget budget) {
    StandardForm form = at.form;
    if (!form.hasFormulas() || !budget.spend(BoxSearch.SET_UP * form.formulas().operations())) {
      return Double.POSITIVE_INFINITY;
    }
    Enclosure exact = new Enclosure(form.formulas(), Interval.around(at.x, 0));
    boolean[] zero = new boolean[form.sides];
    for (int row = 0; row < form.conditions.size(); row++) {
      int other = form.partner(row);
      // Of a pair, the side that is not certainly below 0; and a slack inequality is no equation.
      boolean first = exact.output(row).hi() >= exact.output(other).hi();
      zero[first ? row : other] =
          other != row || form.isEquality(row) || exact.output(row).hi() > 0;
    }
    Graph graph = new Graph();
    int[] nodes = form.addTo(graph, at.x);
    int[] equations =
        IntStream.range(0, form.sides).filter(s -> zero[s]).map(s -> nodes[s]).toArray();
    Interval[] box = Krawczyk.enclose(graph, equations, at.x, budget).orElse(null);
    Enclosure over = box == null ? exact : new Enclosure(form.formulas(), box);
    if (box == null
        || !over.isContinuous()
        || IntStream.range(0, form.sides).anyMatch(s -> !zero[s] && !(over.output(s).hi() <= 0))) {
      return Double.POSITIVE_INFINITY;
    }
    return IntStream.range(0, box.length)
        .mapToDouble(j -> box[j].minus(Interval.of(at.x[j])).magnitude())
        .max()
        .orElse(0);
  }

  /**
   * Whether some row only comes near to holding, as atan(x) = π/2 does once x is large: it goes on
   * holding however far out a variable is moved, fails further in, and never holds exactly.
   */
  static boolean onlyTendsToHold(Residuals at) {
    StandardForm form = at.form;
    Sparsity pattern = form.functions().pattern();
    double[] slopes = form.functions().evaluators().get().slopes(at.x);
    BitSet inexact = new BitSet();
    BitSet felt = new BitSet();
    for (int side = 0; side < form.sides; side++) {
      Interval range = at.values.range[side];
      double reach = 0;
      for (int k = pattern.rowStart()[side];
          at.isZero(side) && k < pattern.rowStart()[side + 1];
          k++) {
        int j = pattern.column()[k];
        double unseen = FLAT * (Tolerances.RELATIVE * at.values.terms[side] + range.width());
        felt.set(
            j,
            felt.get(j)
                || at.x[j] == 0
                || Math.abs(slopes[k] * at.x[j]) > Math.max(unseen, Double.MIN_NORMAL));
        inexact.set(j, inexact.get(j) || (j >= form.fixed && !range.isWithin(form.range(side))));
        reach += Math.abs(slopes[k] * at.x[j]);
      }
      // A miss that no change in the first digits would mend is a crest that falls short.
      if (at.isZero(side)
          && range.meet(form.range(side)).isEmpty()
          && Math.abs(at.values.value[side]) > Tolerances.BLURRED * reach
          && at.values.terms[side] > 1 / Tolerances.HUGE) {
        return true;
      }
    }
    inexact.andNot(felt);
    return inexact.stream().anyMatch(j -> holdsOnlyOutward(at, j));
  }

  /**
   * Outward the rows hold until they overflow, but never for certain; somewhere inward they fail.
   */
  private static boolean holdsOnlyOutward(Residuals at, int j) {
    double farthest = Math.max(1, Tolerances.HUGE / Math.abs(at.x[j]));
    return DoubleStream.of(farthest, 1 / Tolerances.ROUNDING, FLAT, 2)
            .mapToObj(f -> moved(at, j, f))
            .allMatch(
                far ->
                    !far.isDefined()
                        || (far.isFeasible()
                            && IntStream.range(0, at.form.sides)
                                .anyMatch(
                                    s ->
                                        dependsOn(at.form, s, j)
                                            && !far.values.range[s].isWithin(at.form.range(s)))))
        && DoubleStream.of(0.5, 1 / Math.sqrt(FLAT), 1 / FLAT, 0)
            .anyMatch(f -> !moved(at, j, f).isFeasible());
  }

  private static boolean dependsOn(StandardForm form, int side, int j) {
    Sparsity pattern = form.functions().pattern();
    return Arrays.binarySearch(
            pattern.column(), pattern.rowStart()[side], pattern.rowStart()[side + 1], j)
        >= 0;
  }

  private static Residuals moved(Residuals at, int j, double factor) {
    double[] x = at.x.clone();
    x[j] *= factor;
    return new Residuals(at.form, x);
  }
}
