package dev.crease.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Transport 5×7 to a residual of 1e-4: FBLM-Para against Hipparchus. */
@State(Scope.Thread)
public class TransportBenchmark {
  private final Race race = Race.onTransport();

  @Benchmark
  public double crease() {
    return race.crease();
  }

  @Benchmark
  public double hipparchus() {
    return race.hipparchus();
  }
}
