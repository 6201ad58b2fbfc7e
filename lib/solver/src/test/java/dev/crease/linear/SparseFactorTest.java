package dev.crease.linear;

import static dev.crease.linear.TestMatrix.error;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crease.expression.Sparsity;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** The sparse machinery on matrices large enough for fronts, dissection and borders. */
class SparseFactorTest {
  @Property(seed = "3", tries = 25, shrinking = ShrinkingMode.OFF)
  void frontsAgreeWithTheDenseFactor(@ForAll long seed) {
    Random random = new Random(seed);
    int columns = 100 + random.nextInt(100);
    TestMatrix matrix = TestMatrix.random(random, 80 + random.nextInt(200), columns, 0.03);
    matrix.rows.addAll(TestMatrix.random(random, random.nextInt(3), columns, 0.9).rows);
    double[] residual = random.doubles(matrix.rows.size()).toArray();
    for (double damping : new double[] {1e-2, 1e-18}) {
      double[] expected = matrix.step(StepSolver.dense(), residual, damping);
      assertThat(error(matrix.step(StepSolver.sparse(), residual, damping), expected))
          .isLessThan(1e-7);
    }
  }

  @Test
  void aSingularMeshGetsItsShortestStep() {
    TestMatrix matrix = TestMatrix.laplacian(50, true);
    double[] wanted = new Random(4).doubles(2500).toArray();
    double mean = Arrays.stream(wanted).average().orElseThrow();
    Arrays.setAll(wanted, i -> wanted[i] - mean);
    double[] residual = Arrays.stream(matrix.times(wanted)).map(x -> -x).toArray();
    assertThat(error(matrix.step(StepSolver.automatic(), residual, 1e-20), wanted))
        .isLessThan(1e-8);
  }

  @Test
  void aFullRowAndAFullColumnLeaveTheFactorSparse() {
    int size = 20_000;
    TestMatrix matrix = new TestMatrix(size);
    for (int i = 1; i < size; i++) {
      matrix.addRow().putAll(Map.of(0, -1.0, i, 1.0));
    }
    // Only this row keeps the constants out of the null space.
    Map<Integer, Double> sum = matrix.addRow();
    IntStream.range(0, size).forEach(j -> sum.put(j, 1.0));
    assertThat(SparseCholesky.Analysis.of(matrix.pattern()).pattern.entries()).isLessThan(4 * size);

    double[] wanted = new Random(5).doubles(size).toArray();
    double[] residual = Arrays.stream(matrix.times(wanted)).map(x -> -x).toArray();
    assertThat(error(matrix.step(StepSolver.automatic(), residual, 1e-18), wanted))
        .isLessThan(1e-8);
  }

  @Test
  void veryManyLongRowsStillGetAStepWithoutDamping() {
    int blocks = 400;
    int length = 60;
    TestMatrix matrix = new TestMatrix(blocks * length);
    for (int block = 0; block < blocks; block++) {
      Map<Integer, Double> row = matrix.addRow();
      IntStream.range(block * length, (block + 1) * length).forEach(j -> row.put(j, 1.0));
    }
    double[] residual = new double[blocks];
    Arrays.fill(residual, -length);
    double[] ones = new double[matrix.columns];
    Arrays.fill(ones, 1);
    assertThat(error(matrix.step(StepSolver.sparse(), residual, 0), ones)).isLessThan(1e-4);
  }

  @Test
  void orderingsBeatTheBandOfAMesh() {
    Graph graph = Graph.ofNormalMatrix(TestMatrix.laplacian(80, false).pattern(), new int[0], true);
    EliminationTree tree = EliminationTree.of(graph);
    assertThat(IntStream.of(tree.order).sorted().toArray())
        .isEqualTo(IntStream.range(0, 6400).toArray());
    assertThat(tree.multiplications).isLessThan(6400 * 160.0 * 160 / 2 / 3);
  }

  @Property(seed = "5", tries = 60, shrinking = ShrinkingMode.OFF)
  void theCountsAreThoseOfEliminatingVertexByVertex(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(80);
    Graph graph =
        Graph.ofLowerTriangle(
            TestMatrix.random(random, size, size, 0.15 * random.nextDouble()).pattern());
    EliminationTree tree = EliminationTree.of(graph);
    BitSet[] rows = new BitSet[size];
    Arrays.setAll(rows, pivot -> new BitSet());
    for (int pivot = 0; pivot < size; pivot++) {
      BitSet row = rows[pivot];
      Arrays.stream(graph.neighbours[tree.order[pivot]]).forEach(v -> row.set(tree.rank[v]));
      row.clear(0, pivot + 1);
      row.stream().forEach(later -> rows[later].or(row));
      assertThat(tree.count[pivot]).isEqualTo(1 + row.cardinality());
      assertThat(tree.parent[pivot]).isEqualTo(row.nextSetBit(0));
    }
  }

  @Test
  void theAnalysisIsSharedByAllWorkspaces() {
    Sparsity pattern = TestMatrix.laplacian(5, false).pattern();
    assertThat(SparseCholesky.Analysis.of(pattern)).isSameAs(SparseCholesky.Analysis.of(pattern));
  }

  @Property(seed = "4", tries = 25, shrinking = ShrinkingMode.OFF)
  void quasiDefiniteSystemsAreSolvedAndTheirInertiaCounted(@ForAll long seed) {
    Random random = new Random(seed);
    int side = 2 + random.nextInt(14);
    int unknowns = side * side;
    int constraints = random.nextInt(unknowns / 2);
    TestMatrix matrix = new TestMatrix(unknowns + constraints);
    matrix.rows.addAll(TestMatrix.laplacian(side, false).rows);
    matrix.rows.addAll(TestMatrix.random(random, constraints, unknowns, 0.05).rows);
    double[] shift = new double[matrix.columns];
    for (int i = unknowns; i < matrix.columns; i++) {
      int row = i;
      matrix.rows.get(row).forEach((j, value) -> matrix.rows.get(j).put(row, value));
      shift[row] = -1e-6;
    }
    double[] wanted = random.doubles(matrix.columns).toArray();
    double[] b = matrix.times(wanted);
    Arrays.setAll(b, i -> b[i] + shift[i] * wanted[i]);

    SymmetricSolver solver = SymmetricSolver.of(matrix.pattern());
    assertThat(solver.factor(matrix.entries(), shift)).isTrue();
    assertThat(solver.negativePivots()).isEqualTo(constraints);
    double[] found = new double[b.length];
    solver.solve(b, found);
    assertThat(error(found, wanted)).isLessThan(1e-7);
  }

  @Test
  void aZeroPivotIsReported() {
    TestMatrix matrix = TestMatrix.laplacian(1, true);
    assertThat(SymmetricSolver.of(matrix.pattern()).factor(matrix.entries(), new double[1]))
        .isFalse();
  }
}
