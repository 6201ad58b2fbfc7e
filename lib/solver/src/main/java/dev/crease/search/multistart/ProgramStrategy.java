package dev.crease.search.multistart;

import dev.crease.common.Internal;
import dev.crease.search.local.AugmentedLagrangian;
import dev.crease.search.local.LevelProgram;
import dev.crease.search.local.Limits;
import dev.crease.search.local.Relaxation;
import dev.crease.search.local.Sampler;
import dev.crease.search.local.Screening;
import dev.crease.search.local.Solution;
import dev.crease.search.presolve.Scaling;
import java.util.Random;
import java.util.function.Consumer;

/** Nonlinear programs and MPCCs: descents through a relaxation of the pairs. */
@Internal
public final class ProgramStrategy implements Strategy {
  private final Scaling scaling;
  private final LevelProgram program;
  private final Limits fenced;

  /** Compiles the program. */
  public ProgramStrategy(Scaling scaling) {
    this.scaling = scaling;
    program = LevelProgram.of(scaling);
    fenced = program.program().limits();
    scaling
        .domain
        .variables()
        .forEach(j -> fenced.narrow(j, scaling.toScaled(j, scaling.form.impliedBounds()[j])));
    fenced.fence(0, scaling.form.size(), Scaling.FENCE);
  }

  @Override
  public Consumer<Attempt> newExplorer() {
    Sampler sampler = new Sampler(scaling);
    Screening screening = new Screening(scaling);
    AugmentedLagrangian descent = new AugmentedLagrangian(program.program());
    Relaxation relaxation = new Relaxation(descent, program.pairs());
    return attempt -> {
      long before = descent.work();
      Random random = attempt.random;
      double[] best =
          attempt
              .best
              .filter(b -> attempt.start.isEmpty())
              .map(b -> scaling.toScaled(b.x()))
              .orElse(null);
      // Every fourth start is near the best point; with pairs, every second changes its piece.
      Solution end;
      if (best != null && attempt.number % 2 == 0 && !program.pairs().isEmpty()) {
        end = relaxation.branch(best, fenced, random);
      } else if (best != null && attempt.number % 4 == 3) {
        end = relaxation.relax(sampler.near(best, random.nextDouble(), random), fenced, random);
      } else {
        end = relaxation.relax(attempt.startOrAnywhere(sampler), fenced, random);
      }
      Screening.Trial at = screening.atScaled(end.point());
      attempt.found.add(Candidate.of(at, Candidate.Follower.CONTENT, end.isStationary()));
      attempt.work += descent.work() - before;
    };
  }
}
