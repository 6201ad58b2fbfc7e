package dev.crease.search.verify;

import dev.crease.expression.Opcode;
import dev.crease.expression.Sparsity;
import dev.crease.search.presolve.Condition;
import dev.crease.search.presolve.Functions;
import dev.crease.search.presolve.StandardForm;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A model at a point: which rows hold, and what the cost is known to be. */
final class Residuals {
  final StandardForm form;
  final double[] x;
  final Values values;

  Residuals(StandardForm form, double[] x) {
    this.form = form;
    this.x = x;
    Functions callbacks = form.hasFormulas() ? null : form.functions();
    values =
        callbacks == null
            ? Values.of(form.formulas(), x)
            : Values.of(callbacks.pattern(), callbacks.evaluators().get(), x);
  }

  /** Whether every output has a value. */
  boolean isDefined() {
    return Arrays.stream(values.value).allMatch(Double::isFinite);
  }

  boolean isFeasible() {
    return isDefined() && IntStream.range(0, form.conditions.size()).allMatch(this::holds);
  }

  boolean holds(int row) {
    int other = form.partner(row);
    boolean needsZero = other != row || form.isEquality(row);
    return isAtMostZero(row) && isAtMostZero(other) && (!needsZero || isZero(row) || isZero(other));
  }

  /**
   * Whether a side is small against its own terms, or it and its variables have all but vanished.
   */
  boolean isZero(int side) {
    return values.isWithin(side, tolerance(side))
        || (form.boundedVariable(side) >= 0 && values.terms[side] < 1 / Tolerances.HUGE)
        || (values.terms[side] < Tolerances.VANISHED
            && variables(side).allMatch(j -> Math.abs(x[j]) < Tolerances.VANISHED));
  }

  /** The variables in a side. */
  IntStream variables(int side) {
    Sparsity pattern = form.functions().pattern();
    return Arrays.stream(pattern.column(), pattern.rowStart()[side], pattern.rowStart()[side + 1]);
  }

  double tolerance(int side) {
    return Math.min(Tolerances.RELATIVE * values.terms[side], Tolerances.ABSOLUTE);
  }

  /** By how much a side may miss. */
  double allowance(int side) {
    return tolerance(side) + values.range[side].width();
  }

  /** The share of a sum below which a term could hide in what the rows miss by here. */
  double faint() {
    double miss =
        IntStream.range(0, form.sides)
            .filter(side -> !values.isWithin(side, 0) && isZero(side))
            .mapToDouble(side -> Math.abs(values.value[side]) / values.terms[side])
            .reduce(Tolerances.ROUNDING, Math::max);
    return miss < Tolerances.FAINT * Tolerances.BLURRED
        ? miss / Tolerances.BLURRED
        : Tolerances.FAINT;
  }

  /**
   * Whether a side counts as 0, though it has a faint term or a miss that shows in its constant.
   */
  boolean hidesATerm(int side, double faint) {
    int slot = form.hasFormulas() ? form.formulas().slot(side) : -1;
    double constant =
        slot >= 0 && form.formulas().opcode(slot) == Opcode.LINEAR
            ? Math.abs(form.formulas().number(slot))
            : 0;
    double miss =
        Math.abs(values.value[side]) + Math.ulp(values.terms[side]) - 2 * Math.ulp(constant);
    boolean shows =
        constant > 0 && miss > Math.min(2 * Tolerances.RELATIVE * constant, Tolerances.ABSOLUTE);
    return (values.faintest[side] < faint || shows) && isZero(side);
  }

  /** Whether a row that holds with equality has no slope, so that multipliers need not exist. */
  boolean isSingular() {
    Sparsity pattern = form.functions().pattern();
    double[] slopes = form.functions().evaluators().get().slopes(x);
    return IntStream.range(0, form.sides)
        .filter(this::isZero)
        .anyMatch(
            side -> {
              int[] free =
                  IntStream.range(pattern.rowStart()[side], pattern.rowStart()[side + 1])
                      .filter(k -> pattern.column()[k] >= form.fixed)
                      .toArray();
              return free.length > 0 && Arrays.stream(free).allMatch(k -> slopes[k] == 0);
            });
  }

  /** By how much a row fails, in the user's units. */
  double miss(int row) {
    double value = Math.max(values.value[row], values.value[form.partner(row)]);
    return form.conditions.get(row).type() == Condition.Type.AT_MOST_ZERO
        ? Math.max(0, value)
        : Math.abs(value);
  }

  /** The cost of the leader, or of the only level. */
  double cost() {
    return form.costs == 0 ? 0 : values.value[form.sides];
  }

  /** By how much the cost must differ from another for that to count. */
  double gap() {
    double cap = Tolerances.ABSOLUTE * (1 + Math.abs(cost()));
    return Math.min(Tolerances.RELATIVE * values.terms[form.sides], cap);
  }

  /** Whether the cost is rounding, which no test can tell from a minimum. */
  boolean isNoise() {
    return (values.swamped || values.blurred)
        && values.range[form.sides].width() > Tolerances.BLURRED * values.terms[form.sides];
  }

  /** Whether the cost is below the other's by more than rounding and tolerated misses explain. */
  boolean isBelow(Residuals other, double[] multipliers, double margin) {
    // Twice the first order leaves room for the second.
    double bought = 2 * (boughtOfRows(multipliers) + other.boughtOfRows(multipliers));
    return values.range[form.sides].hi() + bought + margin < other.values.range[form.sides].lo();
  }

  /** The same, by more than the gap. */
  boolean isBetter(Residuals other, double[] multipliers) {
    return isBelow(other, multipliers, (gap() + other.gap()) / 2);
  }

  /** The same as {@link #isBelow}, whatever misses rounding may hide. */
  boolean isSurelyBelow(Residuals other, double[] multipliers) {
    return isBelow(other, multipliers, hidden(multipliers) + other.hidden(multipliers));
  }

  /** What rounding and tolerated misses leave uncertain of the cost. */
  double noise(double[] multipliers) {
    return values.range[form.sides].width() + bought(multipliers) + hidden(multipliers);
  }

  /** To first order, what the misses are worth. */
  double bought(double[] multipliers) {
    return worth(multipliers, side -> values.value[side]);
  }

  /** The same for those that rounding may hide: (x − 1)² ≤ 1 evaluates as true at x = −10⁻¹⁷. */
  private double hidden(double[] multipliers) {
    return worth(multipliers, side -> values.range[side].width());
  }

  /** The same without the bounds that hold, whose prices may be huge beside a pole. */
  private double boughtOfRows(double[] multipliers) {
    return worth(
        multipliers,
        side ->
            form.boundedVariable(side) >= 0 && form.partner(side) == side && !form.isEquality(side)
                ? 0
                : values.value[side]);
  }

  private double worth(double[] multipliers, IntToDoubleFunction miss) {
    double sum = 0;
    for (int side = 0; side < multipliers.length; side++) {
      sum +=
          multipliers[side] != 0 && isZero(side)
              ? Math.abs(multipliers[side] * miss.applyAsDouble(side))
              : 0;
    }
    return sum;
  }

  /**
   * How far each variable would go before it mattered as much as the other terms of some row; at
   * least its own size. It is 0 where nothing tells.
   *
   * @param choice among the rows: the least or the greatest distance
   */
  double[] lengths(double[] slopes, DoubleBinaryOperator choice) {
    Sparsity pattern = form.functions().pattern();
    double[] lengths = new double[x.length];
    for (int side = 0; side < form.sides; side++) {
      double constant = values.value[side];
      double size = 0;
      for (int k = pattern.rowStart()[side]; k < pattern.rowStart()[side + 1]; k++) {
        double term = x[pattern.column()[k]] == 0 ? 0 : slopes[k] * x[pattern.column()[k]];
        constant -= term;
        size += Math.abs(term);
      }
      size += Math.abs(constant);
      for (int k = pattern.rowStart()[side]; k < pattern.rowStart()[side + 1]; k++) {
        int j = pattern.column()[k];
        double reach = size / Math.abs(slopes[k]) - Math.abs(x[j]);
        if (reach > Tolerances.RELATIVE * Math.abs(x[j]) && reach < Tolerances.HUGE) {
          lengths[j] = lengths[j] == 0 ? reach : choice.applyAsDouble(lengths[j], reach);
        }
      }
    }
    Arrays.setAll(lengths, j -> Math.max(lengths[j], Math.abs(x[j])));
    return lengths;
  }

  private boolean isAtMostZero(int side) {
    return values.range[side].lo() <= tolerance(side) || isZero(side);
  }
}
