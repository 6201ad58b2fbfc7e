package dev.crease.search;

import dev.crease.expression.Graph;
import dev.crease.search.descent.Descent;
import dev.crease.search.descent.Limits;
import dev.crease.search.descent.PairedProgram;
import dev.crease.search.descent.Program;
import dev.crease.search.descent.ProgramBuilder;
import dev.crease.search.descent.Solution;
import dev.crease.system.LevelForm;
import java.util.Arrays;

/** Nonlinear programs and MPCCs: descents from many starts, through a relaxation of the pairs. */
final class ProgramStrategy implements Strategy {
  private static final double[] FIRST_RELAXATIONS = {1, 0.1, 10, 0.01};
  private static final double[] OUTWARD = {1.01, 1.1, 1.5, 2, 4};
  private static final double NUDGE = 1e-3;

  private final Scaling scaling;
  private final Program program;
  private final LevelBounds bounds;
  private final Limits fenced;
  private final StationarityTest stationarity;

  ProgramStrategy(Scaling scaling) {
    this.scaling = scaling;
    Graph graph = new Graph();
    ScaledModel model = new ScaledModel(scaling, graph);
    LevelForm form = model.rounded(graph::input).get(0);
    ProgramBuilder builder = new ProgramBuilder(graph, scaling.size(), 0);
    bounds = new LevelBounds(form, builder, graph);
    program = builder.build(form.cost(), 1, model.isKinked());
    fenced = program.limits();
    fenced.fence(0, scaling.size(), FENCE);
    stationarity = new StationarityTest(scaling, bounds);
  }

  @Override
  public int attemptsAtStart() {
    return 1;
  }

  @Override
  public Explorer newExplorer() {
    return new Climber();
  }

  private final class Climber implements Explorer {
    private final Sampler sampler = new Sampler(scaling);
    private final Inspector inspector = new Inspector(scaling);
    private final Descent descent = new Descent(program);
    private final PairedProgram paired = new PairedProgram(descent, bounds.pairs);

    @Override
    public void explore(Attempt attempt) {
      long before = descent.work();
      double[] start =
          attempt.number % 4 == 3 && attempt.best.isPresent()
              ? sampler.near(attempt.best.get().z(), attempt.random.nextDouble(), attempt.random)
              : attempt.startOrAnywhere(sampler);
      Solution end =
          attempt.number % 2 == 0 && attempt.best.isPresent() && !bounds.pairs.isEmpty()
              ? paired.branch(attempt.best.get().z(), fenced, attempt.random)
              : paired.relax(start, fenced, FIRST_RELAXATIONS[attempt.random.nextInt(4)]);
      // A descent that starts on a ridge can end at a saddle, which a nudge lets it leave.
      if (end.isStationary()) {
        double[] nudged = sampler.near(end.point(), NUDGE, attempt.random);
        Solution again = paired.overPieces(descent.at(nudged, fenced), fenced);
        boolean lower = again.cost() < end.cost() - 1e-8 * end.costSize();
        end = lower && again.outcome() != Solution.Outcome.FAILED ? again : end;
      }
      attempt.report(finding(end, attempt));
      attempt.work += descent.work() - before;
    }

    /** Whether the cost goes on falling away from the start, too gently for a descent to tell. */
    private boolean fallsOnOutward(double[] z) {
      Inspection last = inspector.inspect(scaling.toUser(z));
      for (double factor : OUTWARD) {
        Inspection next =
            inspector.inspect(scaling.toUser(Arrays.stream(z).map(v -> v * factor).toArray()));
        if (!last.passes()
            || !next.passes()
            || !(next.cost() < last.cost() - 1e-6 * Math.abs(last.cost()))) {
          return false;
        }
        last = next;
      }
      return true;
    }

    private Finding finding(Solution end, Attempt attempt) {
      double[] z = end.point();
      boolean away =
          end.outcome() == Solution.Outcome.BOTTOMLESS || scaling.isFarOut(z) || fallsOnOutward(z);
      Evidence.Kind kind = Evidence.Kind.NONE;
      if (end.isStationary() || away) {
        kind = away ? Evidence.Kind.KKT : stationarity.kind(end, paired, descent, fenced, attempt);
      }
      double[] x = scaling.toUser(z);
      return new Finding(
          x,
          z,
          inspector.inspect(x),
          Evidence.of(kind),
          end.isStationary() ? bounds.named("mu", end, scaling, 0) : Finding.NO_MULTIPLIERS,
          away ? Finding.Sign.LEADER_RUNS_AWAY : Finding.Sign.NONE,
          true,
          true);
    }
  }
}
