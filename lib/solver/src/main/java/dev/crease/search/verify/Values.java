package dev.crease.search.verify;

import dev.crease.expression.Formulas;
import dev.crease.expression.Opcode;
import dev.crease.expression.Sparsity;
import dev.crease.search.interval.Enclosure;
import dev.crease.search.interval.Interval;
import dev.crease.system.Evaluator;
import java.util.Arrays;

/** Functions at a point: their values, the size of their terms, and what rounding may hide. */
final class Values {
  final double[] value;

  /** The sum of the absolute values of the terms of each function. */
  final double[] terms;

  /** Each function's values over the numbers that the point stands for. */
  final Interval[] range;

  /** In each function, the least share that a term has of its sum. */
  final double[] faintest;

  /** Whether some angle is so large that rounding decides its sine. */
  boolean blurred;

  /** Whether rounding leaves some inner sum no digits, and shows beside the largest constant. */
  boolean swamped;

  private Values(int size) {
    value = new double[size];
    terms = new double[size];
    faintest = new double[size];
    Arrays.fill(faintest, 1);
    range = new Interval[size];
  }

  static Values of(Formulas formulas, double[] x) {
    Values values = new Values(formulas.outputs());
    double[] slots = formulas.values(x);
    double[] terms = new double[slots.length];
    Enclosure enclosure = new Enclosure(formulas, Interval.around(x, Tolerances.ROUNDING), slots);
    double[] faintest = new double[slots.length];
    double data = 0;
    double noise = 0;
    for (int slot = 0; slot < slots.length; slot++) {
      terms[slot] = terms(formulas, slot, slots, terms);
      faintest[slot] = faintest(formulas, slot, slots, terms[slot], faintest);
      Opcode opcode = formulas.opcode(slot);
      for (int k = 0; opcode != Opcode.LINEAR && k < formulas.arity(slot); k++) {
        int sum = formulas.argument(slot, k);
        if (formulas.opcode(sum) == Opcode.LINEAR && formulas.number(sum) != 0) {
          double width = enclosure.slot(sum).width();
          data = Math.max(data, Math.abs(formulas.number(sum)));
          noise =
              width > Tolerances.BLURRED * Math.abs(slots[sum]) ? Math.max(noise, width) : noise;
        }
      }
      values.blurred |=
          (opcode == Opcode.SIN || opcode == Opcode.COS || opcode == Opcode.TAN)
              && enclosure.slot(formulas.argument(slot, 0)).width() > Tolerances.BLURRED;
    }
    values.swamped = noise > Tolerances.BLURRED * data;
    for (int i = 0; i < formulas.outputs(); i++) {
      Interval range = enclosure.output(i);
      values.faintest[i] = faintest[formulas.slot(i)];
      values.value[i] = slots[formulas.slot(i)];
      values.terms[i] = Double.isFinite(terms[formulas.slot(i)]) ? terms[formulas.slot(i)] : 0;
      // Beside a pole, rounding would excuse anything.
      boolean usable = range.isBounded() && Double.isFinite(values.value[i]);
      values.range[i] = usable ? range : Interval.of(values.value[i]);
    }
    return values;
  }

  /** A callback hides its terms, so slope times variable stands in for them. */
  static Values of(Sparsity pattern, Evaluator callbacks, double[] x) {
    Values values = new Values(pattern.rows());
    double[] sizes = Arrays.stream(callbacks.slopes(x)).map(Math::abs).toArray();
    pattern.multiply(sizes, Arrays.stream(x).map(Math::abs).toArray(), values.terms);
    System.arraycopy(callbacks.sides(x), 0, values.value, 0, pattern.rows());
    for (int i = 0; i < pattern.rows(); i++) {
      values.terms[i] = Double.isFinite(values.terms[i]) ? values.terms[i] : 0;
      double noise = Tolerances.ROUNDING * values.terms[i];
      values.range[i] = Interval.of(values.value[i]).plus(new Interval(-noise, noise));
    }
    return values;
  }

  /** Whether a function is within this much of 0, beyond rounding. */
  boolean isWithin(int i, double tolerance) {
    return range[i].lo() <= tolerance && range[i].hi() >= -tolerance;
  }

  private static double faintest(
      Formulas formulas, int slot, double[] values, double terms, double[] faintest) {
    boolean sum = formulas.opcode(slot) == Opcode.LINEAR && terms > 0;
    double least = sum && formulas.number(slot) != 0 ? Math.abs(formulas.number(slot)) : terms;
    double within = 1;
    for (int k = 0; k < formulas.arity(slot); k++) {
      int term = formulas.argument(slot, k);
      // An exponential is 0 only by underflow.
      if (sum && (values[term] != 0 || formulas.opcode(term) == Opcode.EXP)) {
        least = Math.min(least, Math.abs(formulas.weight(slot, k) * values[term]));
      }
      within = Math.min(within, faintest[term]);
    }
    return sum && least < within * terms ? least / terms : within;
  }

  /** Terms count through sums, factors and kinks, but not through a square or another function. */
  private static double terms(Formulas formulas, int slot, double[] values, double[] terms) {
    int arity = formulas.arity(slot);
    int a = arity > 0 ? formulas.argument(slot, 0) : slot;
    int b = arity > 0 ? formulas.argument(slot, arity - 1) : slot;
    return switch (formulas.opcode(slot)) {
      case LINEAR, NORM -> {
        double sum = Math.abs(formulas.number(slot));
        for (int k = 0; k < arity; k++) {
          sum += Math.abs(formulas.weight(slot, k)) * terms[formulas.argument(slot, k)];
        }
        yield sum;
      }
      case TIMES ->
          formulas.exponent(slot) > 1
              ? Math.abs(values[slot])
              : Math.max(terms[a] * Math.abs(values[b]), Math.abs(values[a]) * terms[b]);
      case OVER -> terms[a] / Math.abs(values[b]);
      case SELECT ->
          terms[values[a] >= values[formulas.argument(slot, 1)] ? formulas.argument(slot, 2) : b];
      case MAX -> values[a] >= values[b] ? terms[a] : terms[b];
      default -> Math.abs(values[slot]);
    };
  }
}
