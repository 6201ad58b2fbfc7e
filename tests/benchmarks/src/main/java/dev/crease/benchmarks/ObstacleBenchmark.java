package dev.crease.benchmarks;

import dev.crease.gallery.Generators;
import dev.crease.method.Method;
import dev.crease.method.Run;
import dev.crease.method.Runner;
import dev.crease.model.Start;
import dev.crease.system.NonsmoothSystem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Adaptive LM on the obstacle problem, to a residual of 1e-8. */
public class ObstacleBenchmark {
  /** 10,404 unknowns. */
  @State(Scope.Thread)
  public static class Small {
    final Runner runner = prepare(100);
  }

  /** 101,124 unknowns. */
  @State(Scope.Thread)
  public static class Large {
    final Runner runner = prepare(316);
  }

  @Benchmark
  public Run small(Small problem) {
    return converged(problem.runner);
  }

  @Benchmark
  public Run large(Large problem) {
    return converged(problem.runner);
  }

  private static Runner prepare(int side) {
    return Method.adaptiveLm()
        .tolerance(1e-8)
        .stationarityTolerance(0)
        .prepare(NonsmoothSystem.of(Generators.obstacle(side)));
  }

  private static Run converged(Runner runner) {
    Run run = runner.run(Start.standard());
    if (!run.converged()) {
      throw new IllegalStateException(run.message());
    }
    return run;
  }
}
