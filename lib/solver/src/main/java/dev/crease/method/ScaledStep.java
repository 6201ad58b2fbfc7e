package dev.crease.method;

import dev.crease.expression.Sparsity;
import dev.crease.linear.StepSolver;
import java.util.Arrays;

/** Moré's scaling: the step is damped in units in which no column of D has been longer than 1. */
final class ScaledStep implements StepSolver.Workspace {
  // A column that is 0 or nearly so would otherwise be free to take an enormous step.
  private static final double SHORTEST_SHARE = 1e-6;

  private final int[] column;
  private final StepSolver.Workspace inner;
  private final double[] longest;
  private final double[] factor;
  private final double[] scaled;

  ScaledStep(Sparsity pattern, StepSolver.Workspace inner) {
    this.column = pattern.column();
    this.inner = inner;
    this.longest = new double[pattern.columns()];
    this.factor = new double[pattern.columns()];
    this.scaled = new double[pattern.size()];
  }

  void reset() {
    Arrays.fill(longest, 0);
  }

  @Override
  public void solve(double[] derivative, double[] residual, double damping, double[] step) {
    Arrays.fill(factor, 0);
    for (int entry = 0; entry < scaled.length; entry++) {
      factor[column[entry]] += derivative[entry] * derivative[entry];
    }
    double overall = Double.MIN_NORMAL;
    for (int j = 0; j < longest.length; j++) {
      longest[j] = Math.max(longest[j], Math.sqrt(factor[j]));
      overall = Math.max(overall, longest[j]);
    }
    for (int j = 0; j < longest.length; j++) {
      factor[j] = longest[j] == 0 ? 0 : 1 / Math.max(longest[j], SHORTEST_SHARE * overall);
    }
    for (int entry = 0; entry < scaled.length; entry++) {
      scaled[entry] = derivative[entry] * factor[column[entry]];
    }
    inner.solve(scaled, residual, damping, step);
    for (int j = 0; j < step.length; j++) {
      step[j] *= factor[j];
    }
  }
}
