package dev.crease.search.descent;

import dev.crease.expression.Sparsity;
import dev.crease.linear.SymmetricSolver;
import java.util.Arrays;

/**
 * The Newton matrix of a large program, as [W + νI, Jᵀ; J, −I/ρ], which one dense row cannot fill.
 * It stands for a positive definite matrix exactly if it has one negative pivot for each row.
 */
final class SparseNewton implements NewtonMatrix {
  private final Merit merit;
  private final SymmetricSolver solver;
  private final double[] entries;
  private final double[] shift;
  private final double[] right;
  private final double[] answer;
  private final boolean[] wasFree;

  SparseNewton(Merit merit) {
    this.merit = merit;
    Program program = merit.program;
    Sparsity pattern = program.hessian().analysis(Sparsity.class, h -> stack(program));
    solver = SymmetricSolver.of(pattern);
    entries = new double[pattern.size()];
    shift = new double[pattern.rows()];
    right = new double[pattern.rows()];
    answer = new double[pattern.rows()];
    wasFree = new boolean[program.size];
  }

  private static Sparsity stack(Program program) {
    Sparsity top = program.hessian();
    Sparsity bottom = program.jacobian();
    int[] rowStart = Arrays.copyOf(top.rowStart(), program.size + program.rows + 1);
    for (int row = 0; row <= program.rows; row++) {
      rowStart[program.size + row] = top.size() + bottom.rowStart()[row];
    }
    int[] column = Arrays.copyOf(top.column(), rowStart[rowStart.length - 1]);
    System.arraycopy(bottom.column(), 0, column, top.size(), column.length - top.size());
    return new Sparsity(rowStart.length - 1, rowStart, column);
  }

  @Override
  public boolean factor(double[] curvature, boolean[] free, double damping) {
    Program program = merit.program;
    System.arraycopy(free, 0, wasFree, 0, free.length);
    for (int j = 0; j < program.size; j++) {
      copyRow(program.hessian(), j, curvature, free[j], 0);
      shift[j] = free[j] ? damping : 1;
    }
    for (int row = 0; row < program.rows; row++) {
      copyRow(program.jacobian(), row, merit.slopes, merit.isActive(row), program.hessian().size());
      shift[program.size + row] = -1 / merit.penalty;
    }
    return solver.factor(entries, shift) && solver.negativePivots() == program.rows;
  }

  private void copyRow(Sparsity pattern, int row, double[] from, boolean kept, int offset) {
    for (int entry = pattern.rowStart()[row]; entry < pattern.rowStart()[row + 1]; entry++) {
      boolean used = kept && wasFree[pattern.column()[entry]];
      entries[offset + entry] = used ? NewtonMatrix.finite(from[entry]) : 0;
    }
  }

  @Override
  public void solve(double[] gradient, double[] step) {
    for (int j = 0; j < step.length; j++) {
      right[j] = wasFree[j] ? -gradient[j] : 0;
    }
    solver.solve(right, answer);
    System.arraycopy(answer, 0, step, 0, step.length);
  }

  @Override
  public double leastDamping() {
    return 1e-8;
  }
}
