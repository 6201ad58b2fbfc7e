package dev.crease.linear;

import dev.crease.expression.Graph;
import dev.crease.expression.Operator;
import dev.crease.expression.Routine;
import dev.crease.expression.Sparsity;
import java.util.Arrays;

/**
 * The step of a tiny system as one formula, with no loop and no work on zeros. It serves while the
 * damping alone keeps the normal equations well conditioned, and hands other cases on.
 */
final class UnrolledStep implements StepSolver.Workspace {
  private final Routine.Call call;
  private final StepSolver.Workspace careful;

  /** F, and then ν. */
  private final double[] parameters;

  UnrolledStep(Sparsity pattern, StepSolver.Workspace careful) {
    this.call = pattern.analysis(Routine.class, UnrolledStep::derive).newCall();
    this.careful = careful;
    this.parameters = new double[pattern.rows() + 1];
  }

  @Override
  public void solve(double[] derivative, double[] residual, double damping, double[] step) {
    // At this size a loop is faster than a call of arraycopy.
    for (int i = 0; i < residual.length; i++) {
      parameters[i] = residual[i];
    }
    parameters[residual.length] = damping;
    double[] outputs = call.at(derivative, parameters);
    if (DirectStep.ACCURATE * outputs[step.length] < damping) {
      for (int i = 0; i < step.length; i++) {
        step[i] = outputs[i];
      }
    } else {
      careful.solve(derivative, residual, damping, step);
    }
  }

  @Override
  public void compile() {
    call.compile();
  }

  /** Gaussian elimination on the upper triangle. The outputs are d, and then the trace. */
  private static Routine derive(Sparsity pattern) {
    Graph graph = new Graph();
    int size = pattern.columns();
    int[][] rows = normalEquations(pattern, graph);
    int[] outputs = new int[size + 1];
    Arrays.setAll(outputs, k -> k < size ? rows[k][k] : graph.constant(0));
    outputs[size] = graph.sum(outputs);
    int[][] multipliers = new int[size][size + 1];
    for (int k = 0; k < size; k++) {
      int inverse = graph.apply(Operator.OVER, graph.constant(1), rows[k][k]);
      for (int i = k + 1; i <= size; i++) {
        multipliers[k][i] = graph.times(rows[k][i], inverse);
        for (int j = i; i < size && j <= size; j++) {
          rows[i][j] = graph.minus(rows[i][j], graph.times(multipliers[k][i], rows[k][j]));
        }
      }
    }
    for (int k = size - 1; k >= 0; k--) {
      outputs[k] = multipliers[k][size];
      for (int j = size - 1; j > k; j--) {
        outputs[k] = graph.minus(outputs[k], graph.times(multipliers[k][j], outputs[j]));
      }
    }
    return new Routine(graph, outputs);
  }

  /** The upper triangle of DᵀD + νI, with −DᵀF as one more column. */
  private static int[][] normalEquations(Sparsity pattern, Graph graph) {
    int size = pattern.columns();
    int[] column = pattern.column();
    int[][] rows = new int[size][size + 1];
    for (int k = 0; k < size; k++) {
      Arrays.fill(rows[k], graph.constant(0));
      rows[k][k] = graph.parameter(pattern.rows());
    }
    for (int row = 0; row < pattern.rows(); row++) {
      int end = pattern.rowStart()[row + 1];
      for (int entry = pattern.rowStart()[row]; entry < end; entry++) {
        int[] target = rows[column[entry]];
        int factor = graph.input(entry);
        for (int other = entry; other < end; other++) {
          int j = column[other];
          target[j] = graph.plus(target[j], graph.times(factor, graph.input(other)));
        }
        target[size] = graph.minus(target[size], graph.times(factor, graph.parameter(row)));
      }
    }
    return rows;
  }
}
