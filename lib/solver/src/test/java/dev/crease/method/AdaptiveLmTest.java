package dev.crease.method;

import static dev.crease.method.Problems.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.crease.model.Problem;
import dev.crease.model.Start;
import dev.crease.model.Starts;
import dev.crease.system.NonsmoothSystem;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AdaptiveLmTest {
  private static final String VALLEY =
      "var u; var v; 10*(v/%2$s - (u/%1$s)^2) = 0; 1 - u/%1$s = 0; start u = -1.2*%1$s; start v ="
          + " %2$s";

  @Test
  void itsStepsDoNotDependOnTheUnitsOfTheVariables() {
    Method method = Method.adaptiveLm().stationarityTolerance(0);
    List<Iteration> plain = method.run(parse(VALLEY.formatted(1, 1))).history();
    List<Iteration> scaled = method.run(parse(VALLEY.formatted(1 << 24, 1 << 10))).history();
    assertThat(plain.get(plain.size() - 1).residual()).isLessThan(1e-6);
    assertThat(scaled.stream().map(Iteration::residual))
        .isEqualTo(plain.stream().map(Iteration::residual).toList());
  }

  @Test
  void itReachesADistantRootTowardWhichFblmCreeps() {
    Problem problem = parse("var x; x/1000 = 1000");
    assertThat(Method.adaptiveLm().iterationLimit(5).run(problem).converged()).isTrue();
    assertThat(Method.fbLm().run(problem).status()).isEqualTo(Status.ITERATION_LIMIT);
  }

  @Test
  void itDampsMoreAfterABadStepAndLessAfterAGoodOne() {
    List<Iteration> history = Method.adaptiveLm().run(Problems.ARC).history();
    List<Double> factors =
        IntStream.range(1, history.size())
            .mapToObj(k -> history.get(k).damping() / history.get(k - 1).residual())
            .toList();
    assertThat(history.get(1).kind()).isEqualTo(StepKind.DAMPED);
    assertThat(factors.get(1)).isCloseTo(4 * factors.get(0), withinPercentage(1e-9));
    assertThat(factors.get(factors.size() - 1))
        .isCloseTo(0.1 * factors.get(factors.size() - 2), withinPercentage(1e-9));
  }

  @Test
  void itNeverRaisesTheResidualAndGivesUpEarly() {
    Runner runner = Method.adaptiveLm().prepare(NonsmoothSystem.of(ExperimentOneTest.PROBLEM));
    for (Start start : Starts.grid("x", 0, 10, "y", -5, 5)) {
      assertThat(runner.run(start).history().stream().map(iteration -> -iteration.residual()))
          .isSorted()
          .hasSizeLessThan(200);
    }
  }

  @Test
  void aVariableWithoutEffectStaysWhereItIs() {
    Run run = Method.adaptiveLm().run(parse("var x; var y; x = 2; max(y, 9) = 9; start y = 4"));
    assertThat(run.point().toArray()).containsExactly(new double[] {2, 4}, within(1e-6));
  }
}
