package dev.crease.benchmarks;

import dev.crease.gallery.Generators;
import dev.crease.method.Method;
import dev.crease.method.Runner;
import dev.crease.system.NonsmoothSystem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** From the obstacle problem's model text to a method that is ready for its first iteration. */
@State(Scope.Thread)
public class SetupBenchmark {
  @Benchmark
  public Runner small() {
    return setUp(100);
  }

  @Benchmark
  public Runner large() {
    return setUp(316);
  }

  private static Runner setUp(int side) {
    return Method.fbLm().prepare(NonsmoothSystem.of(Generators.obstacle(side)));
  }
}
