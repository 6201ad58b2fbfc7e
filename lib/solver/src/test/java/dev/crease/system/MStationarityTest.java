package dev.crease.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crease.method.Method;
import dev.crease.method.Run;
import dev.crease.model.Start;
import dev.crease.model.text.ModelText;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.la4j.Vector;

/** The unknowns are a, b, μ and ν, and rows 2 and 3 of the residual are φ₁ and φ₂. */
class MStationarityTest {
  private static final NonsmoothSystem SYSTEM = system("(a - 1)^2 + (b + 1)^2");

  private static NonsmoothSystem system(String objective) {
    return NonsmoothSystem.of(
        ModelText.parse("var a\nvar b\na >= 0 complements b >= 0\nminimize " + objective));
  }

  /** The points of {−2, …, 2}⁴. */
  private static List<Vector> grid() {
    return IntStream.range(0, 625)
        .mapToObj(
            n ->
                Vector.fromArray(
                    IntStream.of(1, 5, 25, 125).mapToDouble(place -> n / place % 5 - 2).toArray()))
        .toList();
  }

  private static boolean isMStationary(Vector z) {
    double a = z.get(0);
    double b = z.get(1);
    double mu = z.get(2);
    double nu = z.get(3);
    return (a >= 0 && b == 0 && mu == 0)
        || (b >= 0 && a == 0 && nu == 0)
        || (a == 0 && b == 0 && mu <= 0 && nu <= 0);
  }

  private static Vector phi(Vector z) {
    return SYSTEM.residual(z).sliceRight(2);
  }

  @Test
  void theLagrangianHasTheTermsMuAPlusNuB() {
    assertThat(SYSTEM.names()).containsExactly("a", "b", "mu_left[1]", "mu_right[1]");
    assertThat(SYSTEM.residual(Vector.fromArray(new double[] {3, 5, 0.5, 0.25})))
        .containsExactly(4.5, 12.25, 3.0, 0.25);
  }

  @Test
  void theRowsVanishExactlyOnTheSet() {
    assertThat(grid()).allSatisfy(z -> assertThat(phi(z).norm() == 0).isEqualTo(isMStationary(z)));
  }

  /** Directions from the grid run along the kinks and jumps; random ones lie between them. */
  @Test
  void nearEachZeroTheDerivativeIsExact() {
    Random random = new Random(1);
    List<Vector> grid = grid();
    List<Vector> zeros = grid.stream().filter(MStationarityTest::isMStationary).toList();
    assertThat(zeros).hasSize(33);
    for (Vector zero : zeros) {
      for (int n = 0; n < 2 * grid.size(); n++) {
        Vector way =
            n < grid.size() ? grid.get(n) : Vector.fromArray(random.doubles(4, -2, 2).toArray());
        Vector z = zero.add(way.divide(16));
        Vector predicted = SYSTEM.derivative(z).multiply(z.subtract(zero)).sliceRight(2);
        assertThat(phi(z).subtract(predicted).norm()).isLessThan(1e-15);
      }
    }
  }

  /** What the article says of Harder, Mehlitz and Wachsmuth's function, with the test above. */
  @Test
  void theRowsAreCalmAtEachZeroAndTheirDerivativeIsBoundedAndNeverVanishes() {
    for (Vector zero : grid().stream().filter(MStationarityTest::isMStationary).toList()) {
      for (Vector way : grid()) {
        Vector z = zero.add(way.divide(16));
        assertThat(phi(z).infinityNorm()).isLessThanOrEqualTo(way.infinityNorm() / 16);
        assertThat(SYSTEM.derivative(z).sliceBottomRight(2, 0).norm()).isEqualTo(Math.sqrt(2));
      }
    }
  }

  @Test
  void theContinuousRowsVanishOnTheSameSet() {
    NonsmoothSystem continuous = new WorkingForm(SYSTEM).continuous();
    assertThat(grid())
        .allSatisfy(
            z ->
                assertThat(continuous.residual(z).sliceRight(2).norm() == 0)
                    .isEqualTo(isMStationary(z)));
  }

  /** The points of the grid lie on all the kinks and jumps of the rows. */
  @Test
  void theirSumOfSquaresHasAGradientEverywhere() {
    NonsmoothSystem continuous = new WorkingForm(SYSTEM).continuous();
    Random random = new Random(1);
    for (Vector z : grid()) {
      Vector step = Vector.fromArray(random.doubles(4, -1e-6, 1e-6).toArray());
      Vector here = continuous.residual(z);
      Vector there = continuous.residual(z.add(step));
      double rise = (there.innerProduct(there) - here.innerProduct(here)) / 2;
      assertThat(rise - here.innerProduct(continuous.derivative(z).multiply(step)))
          .isBetween(-1e-10, 1e-10);
    }
  }

  @Test
  void theWorkingFormHasTheSystemsOwnRowsAndTwoZeros() {
    NonsmoothSystem stated = new WorkingForm(SYSTEM).stated();
    for (Vector z : grid()) {
      assertThat(stated.residual(z).sliceLeft(4)).isEqualTo(SYSTEM.residual(z));
      assertThat(stated.residual(z).sliceRight(4).norm()).isZero();
      assertThat(stated.derivative(z).sliceTopLeft(4, 4)).isEqualTo(SYSTEM.derivative(z));
    }
  }

  @ParameterizedTest
  @CsvSource({"1", "0x1p-20", "0x1p-200"})
  void theSecondRowJumpsHoweverNearTheOriginAndATieGoesToTheFirstTerm(double size) {
    assertThat(phi(Vector.fromArray(new double[] {0.5, 1, 1, 9}).multiply(size)))
        .containsExactly(size, 0.5 * size);
    assertThat(phi(Vector.fromArray(new double[] {0.5, 1, 1 + 1e-9, 9}).multiply(size)).get(1))
        .isEqualTo(size);
  }

  @ParameterizedTest
  @CsvSource({
    "(a - 1)^2 + (b + 1)^2, 1, 0, 0, -2",
    "(a + 1)^2 + (b - 2)^2, 0, 2, -2, 0",
    "exp(a) + (b + 1)^2, 0, 0, -1, -2"
  })
  void localLmConvergesQuickly(String objective, double a, double b, double mu, double nu) {
    NonsmoothSystem system = system(objective);
    Vector root = Vector.fromArray(new double[] {a, b, mu, nu});
    Random random = new Random(1);
    for (int n = 0; n < 20; n++) {
      Vector near = root.add(Vector.fromArray(random.doubles(4, -0.2, 0.2).toArray()));
      Run run = Method.localLm().tolerance(1e-12).run(system, Start.of(near));
      assertThat(run.unknowns().subtract(root).norm()).isLessThan(1e-11);
      assertThat(run.iterations()).isLessThanOrEqualTo(7);
    }
  }
}
