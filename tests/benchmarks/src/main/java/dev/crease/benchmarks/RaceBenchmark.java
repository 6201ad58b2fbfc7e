package dev.crease.benchmarks;

import dev.crease.method.Method;
import dev.crease.method.Preset;
import dev.crease.method.Runner;
import dev.crease.model.Start;
import dev.crease.system.NonsmoothSystem;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** FBLM and Hipparchus from the starts at which both reach the tolerance. */
@State(Scope.Thread)
public abstract class RaceBenchmark {
  private static final int TRANSPORT_STARTS = 10;

  final List<Start> starts = new ArrayList<>();
  private final List<double[]> vectors = new ArrayList<>();
  private final Runner runner;
  private final HipparchusPeer peer;

  private RaceBenchmark(
      NonsmoothSystem system, Method method, double tolerance, List<Start> candidates) {
    runner = method.tolerance(tolerance).prepare(system);
    runner.compile();
    peer = new HipparchusPeer(system, tolerance);
    for (Start start : candidates) {
      double[] z = system.start(start).toDenseVector().toArray();
      if (runner.run(start).converged() && peer.solve(z) < tolerance) {
        starts.add(start);
        vectors.add(z);
      }
    }
  }

  /** Experiment 1 to a residual of 1e-6. */
  public static class OnExperiment1 extends RaceBenchmark {
    public OnExperiment1() {
      super(Workloads.experiment1(), Method.fbLm(), 1e-6, Workloads.GRID);
    }
  }

  /** Transport 5×7 to 1e-4, without Term 2, which would end many runs before that. */
  public static class OnTransport extends RaceBenchmark {
    public OnTransport() {
      super(
          Workloads.transportSystem(),
          Method.fbLm().preset(Preset.EXPERIMENT_2).stationarityTolerance(0),
          1e-4,
          Workloads.transportStarts(TRANSPORT_STARTS));
    }
  }

  @Benchmark
  public double crease() {
    double sum = 0;
    for (Start start : starts) {
      sum += runner.run(start).residual();
    }
    return sum;
  }

  @Benchmark
  public double hipparchus() {
    double sum = 0;
    for (double[] z : vectors) {
      sum += peer.solve(z);
    }
    return sum;
  }
}
