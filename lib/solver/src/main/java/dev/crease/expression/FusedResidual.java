package dev.crease.expression;

import dev.crease.common.Internal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Fischer–Burmeister merit function Ψ of a tiny system as one formula, and ∇Ψ with a residual F
 * and its derivative D as another. At this size loops would take longer than their arithmetic. An
 * instance serves one thread.
 */
@Internal
public final class FusedResidual {
  private static final int MOST_ENTRIES = 40;
  private static final int MOST_INSTRUCTIONS = 300;

  private final Routine.Call merit;
  private final Routine.Call linearization;

  private FusedResidual(Routine merit, Routine linearization) {
    this.merit = merit.newCall();
    this.linearization = linearization.newCall();
  }

  /**
   * Null unless the system is tiny.
   *
   * @param maximum whether F takes the maximum of each pair, and not Fischer–Burmeister
   */
  public static @Nullable FusedResidual of(SparseFunction system, boolean maximum) {
    Sparsity pattern = system.pattern();
    if (pattern.size() > MOST_ENTRIES
        || system.values().size() + system.derivative().size() > MOST_INSTRUCTIONS) {
      return null;
    }
    Routine[] shared = pattern.analysis(Routine[].class, unused -> derive(system));
    return new FusedResidual(shared[0], shared[maximum ? 2 : 1]);
  }

  /** Ψ at z. */
  public double merit(double[] z) {
    return merit.at(z)[0];
  }

  /** Overwrites the entries of D, F and ∇Ψ. */
  public void linearize(double[] z, double[] derivative, double[] values, double[] gradient) {
    double[] outputs = linearization.at(z);
    copy(outputs, 0, derivative);
    copy(outputs, derivative.length, values);
    copy(outputs, derivative.length + values.length, gradient);
  }

  /** Generates the code now, so that no timed run pays for it. */
  public void compile() {
    merit.compile();
    linearization.compile();
  }

  private static void copy(double[] source, int from, double[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] = source[from + i];
    }
  }

  /** Ψ, and the linearizations with Fischer–Burmeister and with the maximum. */
  private static Routine[] derive(SparseFunction system) {
    Graph graph = new Graph();
    Sparsity pattern = system.pattern();
    int[] smooth = derivativeAndValues(graph, system, false);
    int[] squares = new int[pattern.rows()];
    int[] gradient = new int[pattern.columns()];
    Arrays.fill(gradient, graph.constant(0));
    for (int row = 0; row < squares.length; row++) {
      int value = smooth[pattern.size() + row];
      squares[row] = product(graph, value, value);
      for (int entry = pattern.rowStart()[row]; entry < pattern.rowStart()[row + 1]; entry++) {
        int column = pattern.column()[entry];
        gradient[column] = graph.plus(gradient[column], product(graph, smooth[entry], value));
      }
    }
    int[] kinked = derivativeAndValues(graph, system, true);
    return new Routine[] {
      new Routine(graph, product(graph, graph.constant(0.5), graph.sum(squares))),
      new Routine(graph, SparseFunction.joined(smooth, gradient)),
      new Routine(graph, SparseFunction.joined(kinked, gradient))
    };
  }

  private static int[] derivativeAndValues(Graph graph, SparseFunction system, boolean maximum) {
    Sparsity pattern = system.pattern();
    int[] sides = system.values().addTo(graph);
    int[] slopes = system.derivative().addTo(graph);
    int[] values = Arrays.copyOf(sides, pattern.rows());
    int[] derivative = Arrays.copyOf(slopes, pattern.size());
    int pairs = sides.length - values.length;
    for (int row = values.length - pairs; row < values.length; row++) {
      int a = sides[row];
      int b = sides[row + pairs];
      int inA = graph.operation(Opcode.FISCHER_BURMEISTER_SLOPE, a, b);
      int inB = graph.operation(Opcode.FISCHER_BURMEISTER_SLOPE, b, a);
      values[row] = graph.operation(maximum ? Opcode.MAX : Opcode.FISCHER_BURMEISTER, a, b);
      for (int entry = pattern.rowStart()[row]; entry < pattern.rowStart()[row + 1]; entry++) {
        int ofA = slopes[entry];
        int ofB = slopes[entry + slopes.length - derivative.length];
        derivative[entry] =
            maximum
                ? graph.select(a, b, ofA, ofB)
                : graph.plus(product(graph, ofA, inA), product(graph, ofB, inB));
      }
    }
    return SparseFunction.joined(derivative, values);
  }

  /** Unlike {@link Graph#times} it multiplies no sum out, which would bring back cancellation. */
  private static int product(Graph graph, int a, int b) {
    return a == graph.constant(0) ? a : graph.operation(Opcode.TIMES, a, b);
  }
}
