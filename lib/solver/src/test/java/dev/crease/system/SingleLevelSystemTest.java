package dev.crease.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crease.method.Method;
import dev.crease.method.Run;
import dev.crease.method.Status;
import dev.crease.model.Start;
import dev.crease.model.text.ModelText;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.la4j.Vector;

class SingleLevelSystemTest {
  @Test
  void aProgramBecomesItsKktSystem() {
    NonsmoothSystem system = system("var x >= 1\nvar y\nmaximize x*y\nbudget: x + y^2 = 3");
    assertThat(system.names()).containsExactly("x", "y", "mu_eq[budget]", "mu[1]");
    OnPaper.assertSystem(
        system,
        z ->
            new double[] {
              -z[1] + z[2] - z[3], -z[0] + 2 * z[1] * z[2], z[0] + z[1] * z[1] - 3, 1 - z[0], -z[3]
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"w^2 <= 1 complements xi >= 0", "xi >= 0 complements 1 >= w^2"})
  void theVariableOfAPairIsItsSecondSideHoweverItIsWritten(String pair) {
    OnPaper.assertSystem(
        system("var w\nvar xi\nw + xi = 0\n" + pair),
        z -> new double[] {z[0] + z[1], z[0] * z[0] - 1, -z[1]});
  }

  @Test
  void aLoneInequalityIsPairedWithZero() {
    OnPaper.assertSystem(
        system("var x\nx >= 1\nx^2 = 4"), z -> new double[] {z[0] * z[0] - 4, 1 - z[0], 0});
  }

  /** The only solution of 1 ≤ x ≤ 3 ⊥ x − c is the projection of c. */
  @ParameterizedTest
  @CsvSource({"-2,1,0", "1,1,0", "2,2,0", "3,3,0", "7,3,4"})
  void aBoxProjects(double c, double x, double slack) {
    NonsmoothSystem system = system("var x\n1 <= x <= 3 complements x - (" + c + ")");
    assertThat(system.names()).containsExactly("x", "slack[1]");
    List<List<Double>> roots = new ArrayList<>();
    for (double u = -4; u <= 8; u += 0.5) {
      for (double s = -4; s <= 8; s += 0.5) {
        if (system.residual(Vector.fromArray(new double[] {u, s})).norm() == 0) {
          roots.add(List.of(u, s));
        }
      }
    }
    assertThat(roots).containsExactly(List.of(x, slack));
  }

  /** The gradient 2(x + 2) − 1/x also vanishes at −1 − √1.5, where there is no objective. */
  @Test
  void thereIsNoRootOutsideTheDomainOfALogarithm() {
    NonsmoothSystem system = system("var x\nminimize (x + 2)^2 - log(x)");
    Run outside = Method.fbLm().run(system, Start.of("x", -2));
    assertThat(outside.status()).isEqualTo(Status.NOT_FINITE);
    assertThat(outside.message()).contains("log(x) on line 2, with x = -2");
    assertThat(Method.fbLm().run(system, Start.of("x", 5)).point().get("x"))
        .isCloseTo(Math.sqrt(1.5) - 1, within(1e-6));
  }

  @Test
  void bothEndsOfANamedBoxHaveMultipliersOfTheirOwn() {
    assertThat(system("var x\nvar y\nminimize y^2\nvalve: 0 <= x <= 1 complements y").names())
        .containsExactly(
            "x",
            "y",
            "slack[valve]",
            "mu_left[valve.lower]",
            "mu_left[valve.upper]",
            "mu_right[valve.lower]",
            "mu_right[valve.upper]");
  }

  private static NonsmoothSystem system(String model) {
    return NonsmoothSystem.of(ModelText.parse(model));
  }
}
