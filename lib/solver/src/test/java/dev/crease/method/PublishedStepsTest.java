package dev.crease.method;

import static dev.crease.method.Problems.ARC;
import static dev.crease.method.Problems.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.crease.linear.StepSolver;
import dev.crease.model.Problem;
import dev.crease.model.Start;
import dev.crease.model.Starts;
import dev.crease.system.ComplementarityFunction;
import dev.crease.system.NonsmoothSystem;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.la4j.Vector;

/** Each step of a run is recomputed from the article's algorithms, with la4j. */
class PublishedStepsTest {
  private static final double KAPPA = 0.6;
  private static final double BETA = 0.7;
  private static final double SIGMA = 0.3;
  private static final double GAMMA_1 = 0.2;
  private static final double GAMMA_2 = 0.04;
  private static final double RHO_1 = 0.4;
  private static final double RHO_2 = 0.5;
  private static final NonsmoothSystem SYSTEM = NonsmoothSystem.of(ExperimentOneTest.PROBLEM);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eachParameterPlaysItsPart(boolean mixed) {
    Method method =
        (mixed ? Method.mixLm() : Method.fbLm())
            .fullStepDecrease(KAPPA)
            .backtracking(BETA)
            .sufficientDecrease(SIGMA)
            .dampingCap(GAMMA_1)
            .dampingFactor(GAMMA_2)
            .angleThreshold(RHO_1)
            .shortestDirection(RHO_2)
            .iterationLimit(12);
    Set<StepKind> kinds = new HashSet<>();
    for (Start start : Starts.grid("x", 0, 10, 4).by("y", -5, 5, 4)) {
      List<Iteration> history = method.run(SYSTEM, start).history();
      for (int k = 1; k < history.size(); k++) {
        assertStep(history.get(k - 1).point(), history.get(k), mixed);
        kinds.add(history.get(k).kind());
      }
    }
    assertThat(kinds).containsOnly(StepKind.FULL, StepKind.DAMPED, StepKind.GRADIENT);
  }

  private static void assertStep(Vector z, Iteration next, boolean mixed) {
    var function =
        mixed ? ComplementarityFunction.maximum() : ComplementarityFunction.fischerBurmeister();
    double damping = Math.min(GAMMA_1, GAMMA_2 * SYSTEM.residual(z).norm());
    Vector d =
        StepSolver.la4j()
            .step(SYSTEM.derivative(z, function), SYSTEM.residual(z, function), damping);
    Vector gradient = SYSTEM.derivative(z).transpose().multiply(SYSTEM.residual(z));
    StepKind kind = StepKind.FULL;
    double length = 1;
    if (merit(z.add(d)) > KAPPA * merit(z)) {
      boolean poor =
          gradient.innerProduct(d) > -RHO_1 * gradient.norm() * d.norm()
              || (mixed && d.norm() < RHO_2);
      kind = poor ? StepKind.GRADIENT : StepKind.DAMPED;
      d = poor ? gradient.multiply(-1) : d;
      do {
        length *= BETA;
      } while (merit(z.add(d.multiply(length)))
          > merit(z) + SIGMA * length * gradient.innerProduct(d));
    }
    assertThat(next.kind()).isEqualTo(kind);
    assertThat(next.stepLength()).isCloseTo(length, withinPercentage(1e-10));
    assertThat(next.damping()).isCloseTo(damping, withinPercentage(1e-10));
    assertThat(next.point().subtract(z.add(d.multiply(length))).norm()).isLessThan(1e-8);
    assertThat(next.directionResidual())
        .isCloseTo(SYSTEM.residual(next.point(), function).norm(), within(1e-10));
  }

  private static double merit(Vector z) {
    return Math.pow(SYSTEM.residual(z).norm(), 2) / 2;
  }

  @Test
  void localLmTakesTheFullStepEvenUphill() {
    Run run = Method.localLm().iterationLimit(1).run(ARC);
    assertThat(run.point().get("x")).isCloseTo(0.3 - Math.atan(3) / 1.5, within(1e-15));
    assertThat(run.residual()).isGreaterThan(Math.atan(3));
  }

  @Test
  void aStepOutOfTheDomainIsShortenedOrEndsALocalRun() {
    Problem problem = parse("var x; 10*log(x) = 0; start x = 5");
    Run global = Method.fbLm().run(problem);
    assertThat(global.converged()).isTrue();
    assertThat(global.history().get(1).kind()).isEqualTo(StepKind.DAMPED);

    Run local = Method.localLm().run(problem);
    assertThat(local.status()).isEqualTo(Status.NOT_FINITE);
    assertThat(local.point().get("x")).isEqualTo(5);
    assertThat(local.message()).contains("log(x) on line 2, with x = -2.15", "line search");
  }
}
