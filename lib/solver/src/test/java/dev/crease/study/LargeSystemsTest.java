package dev.crease.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crease.gallery.Gallery;
import dev.crease.gallery.Generators;
import dev.crease.method.Method;
import dev.crease.method.Preset;
import dev.crease.method.Run;
import dev.crease.model.Start;
import dev.crease.model.Starts;
import dev.crease.system.NonsmoothSystem;
import dev.crease.system.Setting;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.la4j.Matrix;
import org.la4j.matrix.SparseMatrix;

/** Experiment 2 and the obstacle problem, against the values of an independent implementation. */
class LargeSystemsTest {
  @Test
  void fbLmNeedsAboutTenAndTwentyIterationsOnExperimentTwo() {
    Method method = Method.fbLm().preset(Preset.EXPERIMENT_2);
    Results results =
        Examples.quick(Gallery.problem("transport-5x7"))
            .from(Starts.random(200, 1).uniform("x", 1, 10).uniform("y", 0, 10))
            .with(Studies.variant(method, Setting.para(1)), Studies.variant(method, Setting.var2()))
            .run();
    assertThat(meanIterations(results.rows("FBLM-Para"))).isBetween(9.0, 11.0);
    assertThat(meanIterations(results.rows("FBLM-Var2"))).isBetween(15.0, 25.0);
    assertThat(results.rows("FBLM-Para"))
        .filteredOn(row -> Math.abs(row.objective() / 4.72709e-4 - 1) < 0.01)
        .hasSizeGreaterThan(150);
  }

  @Test
  void theMembraneOfTenThousandPointsHasItsKnownHeight() {
    Method method = Method.fbLm().preset(Preset.EXPERIMENT_2).stationarityTolerance(0);
    Run run = method.tolerance(1e-8).run(Generators.obstacle(100));
    assertThat(run.converged()).isTrue();
    assertThat(run.point().vector("u").max()).isCloseTo(0.580290, within(5e-7));
  }

  @Test
  void aLargeDerivativeIsASparseMatrixWithTheRightEntries() {
    NonsmoothSystem system = NonsmoothSystem.of(Generators.obstacle(30));
    double[] entries = new Random(1).doubles(system.pattern().size()).toArray();
    Matrix matrix = system.pattern().toMatrix(entries);
    var z = system.start(Start.standard()).add(1);
    double[] expected = new double[matrix.rows()];
    system.pattern().multiply(entries, z.toDenseVector().toArray(), expected);
    assertThat(matrix).isInstanceOf(SparseMatrix.class);
    assertThat(matrix.multiply(z).toDenseVector().toArray())
        .containsExactly(expected, within(1e-12));
  }

  /** Iterates on 101,124 unknowns. */
  public static void main(String[] arguments) {
    Run run = Method.adaptiveLm().iterationLimit(3).run(Generators.obstacle(316));
    System.out.println(run.iterations() + " iterations on " + run.system().size() + " unknowns");
  }

  @Test
  void aHundredThousandUnknownsNeedOneGigabyte() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(java, "-Xmx1g", "-cp", classes, getClass().getName())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("3 iterations on 101124 unknowns");
    assertThat(process.waitFor()).isZero();
  }

  private static double meanIterations(List<StudyRow> rows) {
    return rows.stream().mapToInt(StudyRow::iterations).average().orElseThrow();
  }
}
