package dev.crease.linear;

import static dev.crease.linear.TestMatrix.error;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crease.common.InputException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.la4j.Matrix;
import org.la4j.Vector;

/** What every step solver must do. */
class StepSolverTest {
  static List<StepSolver> fast() {
    return List.of(
        StepSolver.automatic(), StepSolver.dense(), StepSolver.sparse(), StepSolver.iterative());
  }

  static List<StepSolver> all() {
    return List.of(
        StepSolver.automatic(),
        StepSolver.dense(),
        StepSolver.sparse(),
        StepSolver.iterative(),
        StepSolver.la4j());
  }

  /** Tall or wide, with empty and full rows, and dependent columns. */
  private static TestMatrix awkward(Random random) {
    int columns = 1 + random.nextInt(30);
    double density = 0.05 + 0.4 * random.nextDouble() * random.nextDouble();
    TestMatrix matrix = TestMatrix.random(random, 1 + random.nextInt(40), columns, density);
    matrix.rows.addAll(TestMatrix.random(random, random.nextInt(3), columns, 1).rows);
    for (int count = random.nextInt(4); count > 0; count--) {
      matrix.makeDependent(
          random.nextInt(columns), random.nextInt(columns), random.nextInt(columns));
    }
    return matrix;
  }

  @Property(seed = "1", tries = 200, shrinking = ShrinkingMode.OFF)
  void allAgreeWithTheLa4jReference(@ForAll long seed) {
    Random random = new Random(seed);
    TestMatrix matrix = awkward(random);
    double[] residual = random.doubles(matrix.rows.size(), -1, 1).toArray();
    double damping = Math.pow(10, -random.nextInt(7));
    double[] expected = matrix.step(StepSolver.la4j(), residual, damping);
    for (StepSolver solver : fast()) {
      assertThat(error(matrix.step(solver, residual, damping), expected))
          .as(solver.name())
          .isLessThan(1e-6);
    }
  }

  @Property(seed = "2", tries = 150, shrinking = ShrinkingMode.OFF)
  void tinyDampingGivesAnAccurateStepAtAnyRank(@ForAll long seed) {
    Random random = new Random(seed);
    TestMatrix matrix = awkward(random);
    double[] residual = random.doubles(matrix.rows.size(), -1, 1).toArray();
    double damping = random.nextInt(5) == 0 ? 0 : Math.pow(10, -8 - random.nextInt(14));
    double[] expected = matrix.exactStep(residual, damping);
    for (StepSolver solver : fast()) {
      assertThat(error(matrix.step(solver, residual, damping), expected))
          .as(solver.name())
          .isLessThan(1e-6);
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void theStepOfAWorkedCase(StepSolver solver) {
    // DᵀD + I = [3, 1; 1, 6] and DᵀF = (3, 8).
    Matrix derivative = Matrix.from2DArray(new double[][] {{1, 0}, {1, 1}, {0, 2}});
    Vector residual = Vector.fromArray(new double[] {1, 2, 3});
    for (Matrix form :
        List.of(
            derivative,
            derivative.toRowMajorSparseMatrix(),
            derivative.toColumnMajorSparseMatrix())) {
      double[] step = solver.step(form, residual, 1).toDenseVector().toArray();
      assertThat(error(step, new double[] {-10.0 / 17, -21.0 / 17})).isLessThan(1e-14);
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void withoutDampingTheStepIsTheShortestSolution(StepSolver solver) {
    TestMatrix matrix = new TestMatrix(3);
    matrix.addRow().putAll(Map.of(0, 1.0, 1, 1.0));
    assertThat(error(matrix.step(solver, new double[] {2}, 0), new double[] {-1, -1, 0}))
        .isLessThan(1e-5);
    matrix.rows.get(0).replaceAll((column, value) -> 0.0);
    assertThat(Vectors.largest(matrix.step(solver, new double[] {2}, 0))).isZero();
  }

  @ParameterizedTest
  @MethodSource("all")
  void aDerivativeThatIsNotFiniteGivesNoStep(StepSolver solver) {
    for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      TestMatrix matrix = TestMatrix.laplacian(4, false);
      matrix.rows.get(5).put(5, bad);
      assertThat(Vectors.largest(matrix.step(solver, ones(16), 1))).isNaN();
    }
  }

  @ParameterizedTest
  @MethodSource("fast")
  void earlierCallsLeaveNoTrace(StepSolver solver) {
    TestMatrix matrix = TestMatrix.laplacian(9, true);
    for (double damping : new double[] {1, 1e-20}) {
      StepSolver.Workspace used = solver.prepare(matrix.pattern());
      double[] step = new double[81];
      double[] broken = matrix.entries();
      broken[7] = Double.NaN;
      used.solve(broken, ones(81), 1, step);
      used.solve(matrix.entries(), ones(81), 0, step);
      double[] residual = new Random(1).doubles(81).toArray();
      used.solve(matrix.entries(), residual, damping, step);
      assertThat(step).isEqualTo(matrix.step(solver, residual, damping));
    }
  }

  @ParameterizedTest
  @MethodSource("fast")
  void stepsAllocateNothing(StepSolver solver) {
    TestMatrix matrix = TestMatrix.laplacian(8, true);
    StepSolver.Workspace workspace = solver.prepare(matrix.pattern());
    double[] entries = matrix.entries();
    double[] residual = new Random(1).doubles(64).toArray();
    double[] step = new double[64];
    workspace.solve(entries, residual, 0, step);
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 400; i++) {
      workspace.solve(entries, residual, i % 2, step);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(16 * 200);
  }

  @ParameterizedTest
  @MethodSource("fast")
  void anInterruptEndsALargeStepAndStaysSet(StepSolver solver) {
    TestMatrix matrix = TestMatrix.laplacian(20, false);
    Thread.currentThread().interrupt();
    double[] step = matrix.step(solver, ones(400), 1);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(Vectors.largest(step)).isNaN();
  }

  @Test
  void anInexactStepMeetsItsToleranceAndNoMore() {
    TestMatrix matrix = TestMatrix.laplacian(12, false);
    double[] residual = new Random(3).doubles(144).toArray();
    double[] step = matrix.step(StepSolver.iterative(0.01), residual, 0.1);
    NormalResidual normal = new NormalResidual(matrix.pattern());
    double[] first = new double[144];
    double[] last = new double[144];
    normal.evaluate(matrix.entries(), residual, 0.1, new double[144], first);
    normal.evaluate(matrix.entries(), residual, 0.1, step, last);
    assertThat(Math.sqrt(Vectors.dot(last, last) / Vectors.dot(first, first)))
        .isBetween(0.001, 0.01);
  }

  @Test
  void faultsOfACustomSolverAreNamed() {
    TestMatrix matrix = TestMatrix.laplacian(2, false);
    assertThatThrownBy(() -> matrix.step((d, f, nu) -> Vector.zero(3), ones(4), 1))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("step solver", "length 3", "4 × 4");
    assertThatThrownBy(() -> matrix.step((d, f, nu) -> null, ones(4), 1))
        .hasMessageContaining("returned null");
    assertThatThrownBy(() -> matrix.step((d, f, nu) -> d.getRow(9), ones(4), 1))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("step solver", "threw");
  }

  @ParameterizedTest
  @MethodSource("all")
  void argumentsAreChecked(StepSolver solver) {
    assertThatThrownBy(() -> solver.step(Matrix.identity(2), Vector.zero(3), 1))
        .hasMessageContainingAll("2 rows", "length 3");
    assertThatThrownBy(() -> solver.step(Matrix.identity(2), Vector.zero(2), -1))
        .hasMessageContaining("damping");
  }

  private static double[] ones(int size) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    return ones;
  }
}
