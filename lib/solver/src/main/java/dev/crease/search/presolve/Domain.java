package dev.crease.search.presolve;

import dev.crease.common.Internal;
import dev.crease.expression.Formulas;
import dev.crease.expression.Graph;
import dev.crease.expression.IntList;
import dev.crease.expression.Sparsity;
import dev.crease.expression.function.SmoothFunction;
import dev.crease.search.interval.Interval;
import dev.crease.system.Evaluator;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Moves a point to where log, sqrt and fractional powers are defined, and exp is finite. */
@Internal
public final class Domain {
  /** Beyond e³⁰ = 10¹³, a term hides all others from a descent. */
  private static final double LARGEST_EXPONENT = 30;

  /** A projection takes a few tries; the rest are for random steps around a pole. */
  private static final int MOST_TRIES = 60;

  private final Lazy<Functions> arguments;

  Domain(StandardForm form) {
    arguments = new Lazy<>(() -> mustBePositive(form));
  }

  private static Functions mustBePositive(StandardForm form) {
    Graph graph = new Graph();
    IntList positive = new IntList();
    if (form.hasFormulas()) {
      Formulas formulas = form.formulas();
      formulas.addTo(
          graph::input,
          (slot, x) -> {
            switch (formulas.opcode(slot)) {
              case LOG, SQRT, POWER -> positive.add(x[0]);
              case EXP -> positive.add(graph.affine(-1, x[0], LARGEST_EXPONENT));
              case FUNCTION -> {
                SmoothFunction function = SmoothFunction.numbered(graph.offset(x[1]));
                double least =
                    Double.isFinite(function.at(function.from()))
                        ? function.from()
                        : -LARGEST_EXPONENT;
                double most =
                    Double.isFinite(function.at(function.to())) ? function.to() : LARGEST_EXPONENT;
                if (Double.isFinite(least)) {
                  positive.add(graph.affine(1, x[0], -least));
                }
                if (Double.isFinite(most)) {
                  positive.add(graph.affine(-1, x[0], most));
                }
              }
              default -> {}
            }
            return formulas.rebuild(graph, slot, x);
          });
    }
    return Functions.of(graph, form.size(), positive.toArray());
  }

  /** The variables that are an argument's only one, so that the domain may bound them. */
  public IntStream variables() {
    Sparsity pattern = arguments.get().pattern();
    return IntStream.range(0, pattern.rows())
        .filter(row -> pattern.rowStart()[row + 1] == pattern.rowStart()[row] + 1)
        .map(row -> pattern.column()[pattern.rowStart()[row]]);
  }

  /** Moves the variables from {@code from} on until every output has a finite value and slope. */
  public void enter(
      double[] x, int from, double[] unit, Interval[] box, Evaluator outputs, Random random) {
    int tries = 0;
    for (;
        tries < MOST_TRIES && !(isFinite(outputs.sides(x)) && isFinite(outputs.slopes(x)));
        tries++) {
      if (!approach(x, from, unit, box, random)) {
        // The trouble is a pole: step aside by 0.01 to 10 units.
        double radius = Math.pow(10, 3 * random.nextDouble() - 2);
        for (int j = from; j < x.length; j++) {
          x[j] = box[j].clip(x[j] + radius * unit[j] * random.nextGaussian());
        }
      }
    }
    // Just short of an overflow is no place to start either.
    while (tries > 0 && tries < MOST_TRIES && approach(x, from, unit, box, random)) {
      tries++;
    }
  }

  /** Projects on the linearization of each argument that is not positive, 0.01 to 1 unit inside. */
  private boolean approach(double[] x, int from, double[] unit, Interval[] box, Random random) {
    Evaluator evaluator = arguments.get().evaluators().get();
    Sparsity pattern = arguments.get().pattern();
    double[] values = evaluator.sides(x);
    double[] slopes = evaluator.slopes(x);
    double[] before = x.clone();
    for (int row = 0; row < values.length; row++) {
      double value = values[row];
      double square = 0;
      for (int k = pattern.rowStart()[row]; k < pattern.rowStart()[row + 1]; k++) {
        int j = pattern.column()[k];
        value += slopes[k] * (x[j] - before[j]);
        square += j < from ? 0 : Math.pow(slopes[k] * unit[j], 2);
      }
      if (value <= 0 && square > 0 && Double.isFinite(square - value)) {
        double depth = Math.sqrt(square) * Math.pow(10, -2 * random.nextDouble());
        for (int k = pattern.rowStart()[row]; k < pattern.rowStart()[row + 1]; k++) {
          int j = pattern.column()[k];
          double change = (depth - value) / square * slopes[k] * unit[j] * unit[j];
          x[j] = j < from ? x[j] : box[j].clip(x[j] + change);
        }
      }
    }
    return !Arrays.equals(x, before);
  }

  private static boolean isFinite(double[] values) {
    return Arrays.stream(values).allMatch(Double::isFinite);
  }
}
