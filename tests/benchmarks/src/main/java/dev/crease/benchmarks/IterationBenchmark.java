package dev.crease.benchmarks;

import dev.crease.method.Method;
import dev.crease.method.Runner;
import dev.crease.model.Start;
import dev.crease.system.NonsmoothSystem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** All 121 runs of Experiment 1 in Para. Each benchmark returns its number of iterations. */
@State(Scope.Thread)
public class IterationBenchmark {
  private static final int LIMIT = 10_000;

  private final NonsmoothSystem system = Workloads.experiment1();
  private final Runner mixLm = Method.mixLm().prepare(system);
  private final Runner fbLm = Method.fbLm().prepare(system);

  @Benchmark
  public int mixLm() {
    return runAll(mixLm);
  }

  @Benchmark
  public int mixLmStraight() {
    return runAllStraight(new StraightLine(true));
  }

  @Benchmark
  public int fbLm() {
    return runAll(fbLm);
  }

  @Benchmark
  public int fbLmStraight() {
    return runAllStraight(new StraightLine(false));
  }

  private static int runAll(Runner runner) {
    int iterations = 0;
    for (Start start : Workloads.GRID) {
      iterations += runner.run(start).iterations();
    }
    return iterations;
  }

  private static int runAllStraight(StraightLine loop) {
    int iterations = 0;
    for (int x = 0; x <= 10; x++) {
      for (int y = -5; y <= 5; y++) {
        iterations += loop.run(x, y, LIMIT);
      }
    }
    return iterations;
  }
}
