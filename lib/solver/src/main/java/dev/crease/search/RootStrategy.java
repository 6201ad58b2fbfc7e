package dev.crease.search;

import dev.crease.method.Method;
import dev.crease.method.Run;
import dev.crease.method.Runner;
import dev.crease.model.Start;
import dev.crease.system.NonsmoothSystem;
import org.la4j.Vector;

/**
 * Equations and complementarity systems: adaptive LM on the scaled system, restarted elsewhere
 * whenever it is caught in a local minimum of the merit function.
 */
final class RootStrategy implements Strategy {
  private static final Method TO_ROOT =
      Method.adaptiveLm()
          .tolerance(1e-13)
          .stationarityTolerance(0)
          .patience(10)
          .iterationLimit(400);

  private final Scaling scaling;
  private final NonsmoothSystem scaled;

  RootStrategy(NonsmoothSystem system, Scaling scaling) {
    this.scaling = scaling;
    this.scaled = system.rescaled(scaling.centre, scaling.unit, scaling.weights);
  }

  /** Roughly the operations of a run, in the measure of a descent's work. */
  static long work(Run run) {
    return (run.iterations() + 1L) * (100 + 30L * run.system().pattern().size());
  }

  @Override
  public int attemptsAtStart() {
    return 1;
  }

  @Override
  public Explorer newExplorer() {
    Sampler sampler = new Sampler(scaling);
    Inspector inspector = new Inspector(scaling);
    Runner runner = TO_ROOT.prepare(scaled);
    return new Explorer() {
      @Override
      public void explore(Attempt attempt) {
        Run run = runner.run(Start.of(Vector.fromArray(attempt.startOrAnywhere(sampler))));
        attempt.work += work(run);
        double[] z = run.unknowns().toDenseVector().toArray();
        double[] x = scaling.toUser(z);
        // Whether a point is a root is plain to see, so even an interrupted run counts.
        attempt.findings.add(
            new Finding(
                x,
                z,
                inspector.inspect(x),
                Evidence.of(Evidence.Kind.ROOT),
                Finding.NO_MULTIPLIERS,
                Finding.Sign.NONE,
                true,
                true));
      }

      @Override
      public void confirm(Finding finding, Attempt attempt) {
        attempt.report(finding);
      }
    };
  }
}
