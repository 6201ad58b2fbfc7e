package dev.crease.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crease.expression.Expression;
import dev.crease.linear.StepSolver;
import dev.crease.model.Start;
import dev.crease.model.Starts;
import dev.crease.system.ComplementarityFunction;
import dev.crease.system.NonsmoothSystem;
import dev.crease.system.Residual;
import dev.crease.system.Setting;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A tiny system is iterated by generated formulas, which must do what the loops do. */
class TinySystemsTest {
  private static final List<Start> STARTS =
      Starts.random(30, 1).uniform("x", 0, 10).uniform("y", -5, 5);

  private final NonsmoothSystem system =
      NonsmoothSystem.of(ExperimentOneTest.PROBLEM, Setting.var2());

  static List<Method> methods() {
    return List.of(Method.mixLm(), Method.fbLm(), Method.adaptiveLm());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void formulasAndLoopsTakeTheSameSteps(Method method) {
    ComplementarityFunction own =
        ComplementarityFunction.of("FB", (a, b) -> a.plus(b).plus(Expression.norm(a, b)));
    ComplementarityFunction published = ComplementarityFunction.fischerBurmeister();
    assertThat(Residual.fused(system, published, published)).isNotNull();
    assertThat(Residual.fused(system, published, own)).isNull();
    Method formulas = method.iterationLimit(4);
    Method loops = formulas.merit(own).stepSolver(StepSolver.dense());
    for (Start start : STARTS) {
      assertThat(unknowns(formulas.run(system, start)))
          .containsExactly(unknowns(loops.run(system, start)), within(1e-7));
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void compilingChangesNoBit(Method method) {
    Runner runner = method.iterationLimit(40).prepare(system);
    List<double[]> interpreted = STARTS.stream().map(s -> unknowns(runner.run(s))).toList();
    runner.compile();
    assertThat(STARTS.stream().map(s -> unknowns(runner.run(s))))
        .containsExactlyElementsOf(interpreted);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void iterationsAllocateNothing(Method method) {
    Start creeping = Start.of("x", 0).and("y", -5);
    Runner runner =
        method.patience(0).stationarityTolerance(0).iterationLimit(2000).prepare(system);
    runner.compile();
    runner.run(creeping);
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    int iterations = runner.run(creeping).iterations();
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4000);
    assertThat(iterations).isGreaterThan(500);
  }

  private static double[] unknowns(Run run) {
    return run.unknowns().toDenseVector().toArray();
  }
}
