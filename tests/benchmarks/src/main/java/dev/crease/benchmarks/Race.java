package dev.crease.benchmarks;

import dev.crease.method.Method;
import dev.crease.method.Preset;
import dev.crease.method.Runner;
import dev.crease.model.Start;
import dev.crease.system.NonsmoothSystem;
import java.util.ArrayList;
import java.util.List;

/** FBLM and Hipparchus from the starts at which both reach the tolerance. */
final class Race {
  private static final int TRANSPORT_STARTS = 10;

  final List<Start> starts = new ArrayList<>();
  private final List<double[]> vectors = new ArrayList<>();
  private final Runner runner;
  private final HipparchusPeer peer;

  private Race(NonsmoothSystem system, Method method, double tolerance, List<Start> candidates) {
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

  static Race onExperiment1() {
    return new Race(Workloads.experiment1(), Method.fbLm(), 1e-6, Workloads.GRID);
  }

  /** Without Term 2, which would end many runs before they reach the residual. */
  static Race onTransport() {
    Method method = Method.fbLm().preset(Preset.EXPERIMENT_2).stationarityTolerance(0);
    return new Race(
        Workloads.transportSystem(), method, 1e-4, Workloads.transportStarts(TRANSPORT_STARTS));
  }

  double crease() {
    double sum = 0;
    for (Start start : starts) {
      sum += runner.run(start).residual();
    }
    return sum;
  }

  double hipparchus() {
    double sum = 0;
    for (double[] z : vectors) {
      sum += peer.solve(z);
    }
    return sum;
  }
}
