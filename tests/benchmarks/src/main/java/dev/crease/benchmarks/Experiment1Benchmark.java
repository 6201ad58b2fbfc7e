package dev.crease.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Experiment 1 to a residual of 1e-6: FBLM-Para against Hipparchus. */
@State(Scope.Thread)
public class Experiment1Benchmark {
  private final Race race = Race.onExperiment1();

  @Benchmark
  public double crease() {
    return race.crease();
  }

  @Benchmark
  public double hipparchus() {
    return race.hipparchus();
  }
}
