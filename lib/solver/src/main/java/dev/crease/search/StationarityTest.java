package dev.crease.search;

import dev.crease.method.Method;
import dev.crease.method.Run;
import dev.crease.method.Runner;
import dev.crease.model.Start;
import dev.crease.search.descent.Descent;
import dev.crease.search.descent.Limits;
import dev.crease.search.descent.PairedProgram;
import dev.crease.search.descent.Solution;
import dev.crease.system.NonsmoothSystem;
import dev.crease.system.SystemBuilder;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.la4j.Vector;

/** Tells which kind of stationary point a descent has reached. */
final class StationarityTest {
  private static final double SAME_POINT = 1e-6;
  private static final int TRIES = 8;
  private static final Method LOCAL =
      Method.localLm().tolerance(1e-9).dampingCap(1e-4).iterationLimit(20);

  private final LevelBounds bounds;
  private final int size;
  private final Lazy<NonsmoothSystem> mStationarity;

  StationarityTest(Scaling scaling, LevelBounds bounds) {
    this.bounds = bounds;
    this.size = scaling.size();
    this.mStationarity =
        new Lazy<>(
            () ->
                new SystemBuilder(
                        scaling.statement.problem(),
                        graph -> new ScaledModel(scaling, graph).sharp())
                    .derive(null));
  }

  Evidence.Kind kind(
      Solution at, PairedProgram paired, Descent descent, Limits limits, Attempt attempt) {
    if (bounds.pairs.isEmpty()) {
      return Evidence.Kind.KKT;
    }
    if (bounds.pairs.stream().noneMatch(pair -> pair.isBiactive(at))) {
      return Evidence.Kind.STRONGLY_STATIONARY;
    }
    // Strong stationarity is the KKT condition of the program that lets degenerate pairs go.
    Solution loose = descent.from(at, paired.loosened(at, limits), 1e3, Descent.TIGHT);
    if (loose.isStationary() && loose.cost() >= at.cost() - 1e-9 * at.costSize()) {
      return Evidence.Kind.STRONGLY_STATIONARY;
    }
    return isMStationary(at, attempt)
        ? Evidence.Kind.M_STATIONARY
        : Evidence.Kind.WEAKLY_STATIONARY;
  }

  /**
   * Multipliers are seldom unique here, so local LM also sets out from others than the descent's.
   */
  private boolean isMStationary(Solution at, Attempt attempt) {
    Runner runner = LOCAL.prepare(mStationarity.get());
    double[] known = unknowns(at);
    for (int tries = 0; tries < TRIES; tries++) {
      double[] z = known.clone();
      for (int k = size; tries > 0 && k < z.length; k++) {
        z[k] = attempt.random.nextBoolean() ? 0 : z[k] + attempt.random.nextGaussian();
      }
      Run run = runner.run(Start.of(Vector.fromArray(z)));
      attempt.work += RootStrategy.work(run);
      if (run.converged()
          && Finding.distance(run.unknowns().toDenseVector().toArray(), known, 0, size)
              <= SAME_POINT) {
        return true;
      }
    }
    return false;
  }

  /** In the system's order: the variables, mu_eq, mu_left, mu_right, mu. */
  private double[] unknowns(Solution at) {
    double[] plain = bounds.multipliers(at);
    int inequalities = bounds.inequalityCount();
    DoubleStream.Builder z = DoubleStream.builder();
    Arrays.stream(at.point()).forEach(z);
    Arrays.stream(plain, inequalities, plain.length).forEach(z);
    bounds.pairs.forEach(pair -> z.add(-at.multiplier(pair.first())));
    bounds.pairs.forEach(pair -> z.add(-at.multiplier(pair.second())));
    Arrays.stream(plain, 0, inequalities).forEach(z);
    return z.build().map(value -> Double.isFinite(value) ? value : 0).toArray();
  }
}
