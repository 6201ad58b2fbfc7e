package dev.crease.method;

import static dev.crease.common.Refusals.assertRefused;
import static dev.crease.method.Problems.ARC;
import static dev.crease.method.Problems.CIRCLE;
import static dev.crease.method.Problems.PAIRS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crease.expression.Expression;
import dev.crease.model.Start;
import dev.crease.system.ComplementarityFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ExtensionTest {
  private static final Method FBLM = Method.fbLm();

  /** max(a, b) times a factor; it throws where a is below the floor. */
  private record ScaledMax(double factor, double floor) implements ComplementarityFunction {
    @Override
    public double value(double a, double b) {
      return a < floor ? fail() : factor * Math.max(a, b);
    }

    @Override
    public double slopeInFirst(double a, double b) {
      return a >= b ? factor : 0;
    }

    @Override
    public double slopeInSecond(double a, double b) {
      return a >= b ? 0 : factor;
    }
  }

  private static double fail() {
    throw new IllegalStateException("broken");
  }

  @Test
  void aDampingRuleSeesTheRunAndDecidesTheStep() {
    List<double[]> states = new ArrayList<>();
    Run run =
        FBLM.keepHistory()
            .iterationLimit(2)
            .damping(
                s -> {
                  states.add(
                      new double[] {
                        s.iteration(),
                        s.residual(),
                        s.gradientNorm(),
                        s.previousResidual(),
                        s.previousDamping(),
                        s.previousGain()
                      });
                  return 4;
                })
            .run(Problems.parse("var x; 2*x = 8"));
    assertThat(states.get(0)).containsExactly(0, 8, 16, Double.NaN, Double.NaN, Double.NaN);
    assertThat(states.get(1)).containsExactly(new double[] {1, 4, 8, 8, 4, 1}, within(1e-14));
    assertThat(run.point().get("x")).isCloseTo(3, within(1e-14));
  }

  @Test
  void aLineSearchGetsTheMeritFunctionAndItsSlope() {
    List<Double> errors = new ArrayList<>();
    Run run =
        FBLM.keepHistory()
            .lineSearch(
                (merit, slope) -> {
                  errors.add(
                      (merit.applyAsDouble(1e-6) - merit.applyAsDouble(-1e-6)) / 2e-6 - slope);
                  return 0.3;
                })
            .run(ARC);
    assertThat(run.converged()).isTrue();
    assertThat(run.history().get(1).stepLength()).isEqualTo(0.3);
    assertThat(errors).isNotEmpty().allMatch(error -> Math.abs(error) < 1e-8);
    assertRefused(
        () -> Method.localLm().lineSearch((merit, slope) -> 1), "always takes the full step");
  }

  @Test
  void aLineSearchThatGivesUpStallsTheRun() {
    Run run = FBLM.lineSearch((merit, slope) -> 0).run(ARC);
    assertThat(run.status()).isEqualTo(Status.STALLED);
    assertThat(run.message())
        .contains("no longer changes the point", "residual 1.25", "another start");
  }

  @Test
  void aStepSolverMayBeALambda() {
    Run run =
        Method.localLm()
            .iterationLimit(1)
            .stepSolver((d, f, damping) -> f.multiply(-0.25))
            .run(Problems.parse("var x; 2*x = 8"));
    assertThat(run.point().get("x")).isEqualTo(2);
  }

  @Test
  void aComplementarityFunctionMayBeARecordOrAFormula() {
    ScaledMax own = new ScaledMax(1, -1e9);
    assertThat(Method.mixLm().direction(own).run(PAIRS).history())
        .isEqualTo(Method.mixLm().run(PAIRS).history());
    assertThat(FBLM.merit(own).meritFunction()).isSameAs(own);

    var doubled = ComplementarityFunction.of("doubled", (a, b) -> Expression.max(a, b).times(2));
    Run run = FBLM.complementarity(doubled).run(PAIRS);
    assertThat(run.history().get(0).residual()).isCloseTo(2 * Math.sqrt(10), within(1e-14));
    assertThat(run.point().toArray()).containsExactly(new double[] {2, 0}, within(1e-6));
    assertThat(run.method().options())
        .containsEntry("direction", "doubled")
        .containsEntry("merit", "doubled");
  }

  @Test
  void aFunctionWithTheWrongZerosIsRefusedAndASmoothedOneIsNot() {
    assertRefused(
        () -> FBLM.merit(ComplementarityFunction.of("min", (a, b) -> Expression.min(a, b))),
        "'min' is 0 at (1, 0)",
        "-f(-a, -b)");
    assertRefused(
        () -> FBLM.direction(ComplementarityFunction.of("product", Expression::times)),
        "'product'");
    var smoothed =
        ComplementarityFunction.of(
            "smoothed", (a, b) -> a.plus(b).plus(Expression.norm(a, b, Expression.of(1e-5))));
    assertThat(FBLM.direction(smoothed).run(PAIRS).converged()).isTrue();
  }

  @Test
  void aPartThatThrowsIsNamedWithThePlace() {
    assertRefused(
        () -> FBLM.damping(s -> s.iteration() < 2 ? 1 : fail()).run(CIRCLE),
        "Your damping rule threw",
        "broken at iteration 2");
    assertRefused(
        () -> FBLM.lineSearch((merit, slope) -> fail()).run(ARC),
        "Your line search threw",
        "for the merit 0.78");
    assertRefused(
        () -> FBLM.watch(iteration -> fail()).run(ARC), "Your watcher threw", "at iteration 0");
    assertRefused(
        () -> FBLM.merit(new ScaledMax(1, -5)).run(PAIRS),
        "Your complementarity function 'custom' threw",
        "at (-6, -3)");
  }

  @Test
  void aPartThatGivesNoNumberIsNamed() {
    assertRefused(
        () -> FBLM.damping(DampingRule.State::previousDamping).run(ARC),
        "Your damping rule returned NaN at iteration 0");
    assertRefused(
        () -> FBLM.lineSearch((merit, slope) -> -1).run(ARC), "Your line search returned -1");
    assertThat(
            Method.localLm()
                .stepSolver((d, f, damping) -> f.multiply(Double.NaN))
                .run(ARC)
                .message())
        .contains("the step solver 'custom'");

    var rooted =
        ComplementarityFunction.of(
            "rooted", (a, b) -> a.plus(b).plus(Expression.sqrt(a.squared().plus(b.squared()))));
    Run run = FBLM.complementarity(rooted).run(PAIRS, Start.of("x", 1).and("y", 0));
    assertThat(run.message()).contains("function 'rooted' has no finite derivative at (0, 0)");
  }

  @Test
  void aHistoryThatCannotBeRepeatedIsRefused() {
    AtomicInteger calls = new AtomicInteger();
    Run run = FBLM.iterationLimit(2).damping(state -> calls.incrementAndGet()).run(CIRCLE);
    assertRefused(run::history, "keepHistory()");
  }
}
