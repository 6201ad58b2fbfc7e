package dev.crease.search;

import dev.crease.method.Method;
import dev.crease.method.Run;
import dev.crease.method.Runner;
import dev.crease.model.Start;
import dev.crease.system.NonsmoothSystem;
import org.la4j.Vector;

/**
 * Equations and complementarity systems: adaptive LM on the scaled system, restarted elsewhere
 * whenever it is caught in a local minimum of the merit function. Large systems, and some restarts,
 * first follow the central path.
 */
final class RootStrategy implements Strategy {
  private static final Method TO_ROOT =
      Method.adaptiveLm()
          .tolerance(1e-13)
          .stationarityTolerance(0)
          .patience(10)
          .iterationLimit(400);
  private static final Method FURTHER =
      TO_ROOT.tolerance(1e-100).damping(state -> 0).iterationLimit(150);
  private static final double WELL_WITHIN = 0.05;

  private final Scaling scaling;
  private final NonsmoothSystem scaled;

  RootStrategy(NonsmoothSystem system, Scaling scaling) {
    this.scaling = scaling;
    this.scaled = system.rescaled(scaling.centre, scaling.unit, scaling.weights);
  }

  /** Roughly the operations of a run, in the measure of a descent's work. */
  static long work(Run run) {
    return work(run.iterations(), run.system());
  }

  private static long work(int steps, NonsmoothSystem system) {
    return (steps + 1L) * (100 + 30L * system.pattern().size());
  }

  @Override
  public int attemptsAtStart() {
    return 1;
  }

  @Override
  public Explorer newExplorer() {
    return new RootFinder();
  }

  private final class RootFinder implements Explorer {
    private final Sampler sampler = new Sampler(scaling);
    private final Inspector inspector = new Inspector(scaling);
    private final Lazy<Runner> runner = new Lazy<>(() -> TO_ROOT.prepare(scaled));
    private final Lazy<CentralPath> path = new Lazy<>(() -> new CentralPath(scaled));

    @Override
    public void explore(Attempt attempt) {
      double[] z = attempt.startOrAnywhere(sampler);
      if (scaling.isLarge() ? attempt.number % 2 == 0 : attempt.number % 4 == 3) {
        double[] reached = path.get().approach(z, point -> excess(point) <= WELL_WITHIN);
        attempt.work += work(path.get().steps(), scaled);
        z = excess(reached) < excess(z) ? reached : z;
      }
      if (!scaling.isLarge() || excess(z) > WELL_WITHIN) {
        z = run(runner.get(), z, attempt);
      }
      if (excess(z) <= 1 && !inspector.isNearRoot(scaling.toUser(z))) {
        // At a multiple root this closes in; on an asymptote it moves on.
        double[] further = run(FURTHER.prepare(scaled), z, attempt);
        z = Finding.distance(further, z, 0, z.length) <= 1 ? further : z;
      }
      double[] x = scaling.toUser(z);
      Inspection inspection = inspector.inspect(x);
      Evidence.Kind kind =
          inspection.excess() <= 1 && inspector.isNearRoot(x)
              ? Evidence.Kind.ROOT
              : Evidence.Kind.NONE;
      // Whether a point is a root is plain to see, so even an interrupted run counts.
      attempt.findings.add(
          new Finding(
              x,
              z,
              inspection,
              Evidence.of(kind),
              Finding.NO_MULTIPLIERS,
              Finding.Sign.NONE,
              true,
              true));
    }

    private double excess(double[] z) {
      return inspector.inspect(scaling.toUser(z)).excess();
    }

    private double[] run(Runner method, double[] z, Attempt attempt) {
      Run run = method.run(Start.of(Vector.fromArray(z)));
      attempt.work += work(run);
      return run.unknowns().toDenseVector().toArray();
    }
  }
}
