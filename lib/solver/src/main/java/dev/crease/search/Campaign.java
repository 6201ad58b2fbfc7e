package dev.crease.search;

import dev.crease.common.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The hunts of one search. Units are estimated at one point, and may be wrong. So a hunt is
 * repeated in units from a better point along an axis, from where it ended if those are much finer
 * or it ran away, and from elsewhere if it failed.
 */
final class Campaign {
  private static final int MOST_REFINEMENTS = 3;
  private static final int MOST_IMPROVEMENTS = 4;
  private static final int MOST_RUNS = 5;
  private static final int MOST_RETRIES = 3;
  private static final double POLE_DEPTH = 100;
  private static final double POLE_STEP = 1e-5;

  private final Statement statement;
  private final Function<Scaling, Strategy> strategy;
  private final Hunt.Session session;
  private final Verdict verdict;
  private final Scaling first;
  private Scaling scaling;
  private @Nullable Finding rescaledAt;
  private Hunt hunt;
  private @Nullable Finding scannedAt;
  private int improvements;
  private int refinements;
  private int runs;
  private int retries;
  private int passes;
  private long work;

  Campaign(
      Statement statement,
      Function<Scaling, Strategy> strategy,
      Hunt.Session session,
      Optional<double[]> warmStart) {
    this.statement = statement;
    this.strategy = strategy;
    this.session = session;
    this.first = new Scaling(statement, statement.start());
    this.scaling = first;
    this.verdict = new Verdict(scaling);
    List<double[]> starts = new ArrayList<>(warmStart.stream().toList());
    starts.add(first.centre);
    this.hunt = new Hunt(strategy.apply(first), first, starts, session);
  }

  Answer run() {
    finish();
    boolean again = true;
    while (again) {
      again = session.clock().interruption().isEmpty() && (improve() || refine() || retry());
    }
    if (verdict.shown().passes() && !scaling.isLarge()) {
      // A response can jump at a round x, so the follower is solved again there.
      Tidying.of(verdict.shown(), scaling)
          .filter(tidy -> !hunt.refutes(tidy) && session.clock().interruption().isEmpty())
          .ifPresent(verdict::replace);
    }
    return verdict.toAnswer(session.clock());
  }

  private boolean refine() {
    Finding shown = verdict.shown();
    boolean done = shown.passes() && statement.costRows().isEmpty();
    if (done
        || refinements == MOST_REFINEMENTS
        || shown.sign() != Finding.Sign.NONE
        || shown.equals(rescaledAt)) {
      return false;
    }
    rescaledAt = shown;
    Optional<Scaling> finer = scaling.finerAt(shown.x());
    if (finer.isPresent()) {
      refinements++;
      if (!shown.passes()) {
        verdict.retract(finer.get());
      }
      huntAgain(finer.get());
    }
    return finer.isPresent();
  }

  /** Hunts again from a better point along an axis, where a claim was made too early. */
  private boolean improve() {
    Finding shown = verdict.shown();
    if (!shown.passes()
        || shown.runsAway()
        || statement.costRows().isEmpty()
        || scaling.isLarge()
        || shown.equals(scannedAt)) {
      return false;
    }
    scannedAt = shown;
    Ladder ladder = new Ladder(scaling);
    double[] better = ladder.better(shown.x(), false);
    if (isAtPole(shown, better != null)) {
      verdict.replace(shown.runningAway());
      runs = MOST_RUNS;
      return false;
    }
    if (better == null) {
      return false;
    }
    if (statement.costRows().size() > 1 || ladder.better(shown.x(), true) != null) {
      verdict.retract(scaling);
    }
    if (improvements++ < MOST_IMPROVEMENTS) {
      huntAgain(scaling.after(shown.x(), better));
    }
    return true;
  }

  /** Beside a pole, curvature dwarfs the slope, and the point looks stationary. */
  private boolean isAtPole(Finding shown, boolean stillFalling) {
    if (statement.costRows().size() > 1 || shown.cost() > -POLE_DEPTH * first.costSize(0)) {
      return false;
    }
    Inspector inspector = new Inspector(scaling);
    for (int way = 0; way < 2 * first.size(); way++) {
      double[] x = shown.x().clone();
      x[way / 2] +=
          (way % 2 == 0 ? 1 : -1)
              * POLE_STEP
              * Math.max(Math.abs(x[way / 2]), stillFalling ? first.unit[way / 2] : 0);
      if (Math.abs(inspector.inspect(x).cost()) < Math.abs(shown.cost()) / 2) {
        return true;
      }
    }
    return false;
  }

  private boolean retry() {
    Finding shown = verdict.shown();
    if (shown.sign() != Finding.Sign.NONE) {
      if (runs++ >= MOST_RUNS || !shown.isInReach() || shown.equals(rescaledAt)) {
        return false;
      }
      rescaledAt = shown;
      huntAgain(new Scaling(statement, shown.x()));
      return true;
    }
    if (shown.passes() || retries == MOST_RETRIES) {
      return false;
    }
    Random random = Seeds.stream(session.seed(), 2, retries++);
    double[] centre =
        retries == 1 ? first.centre : first.toUser(new Sampler(first).anywhere(random));
    if (retries < MOST_RETRIES && !first.isLarge()) {
      centre = new Ladder(first).towardFeasible(centre);
    }
    if (!Arrays.equals(centre, first.centre)) {
      huntAgain(new Scaling(statement, centre));
    }
    return true;
  }

  private void huntAgain(Scaling next) {
    scaling = next;
    hunt =
        new Hunt(strategy.apply(next), next, List.of(next.centre), session.inPass(++passes, work));
    Finding shown = verdict.shown();
    if (shown.passes() && hunt.refutes(shown)) {
      verdict.retract(next);
    }
    finish();
  }

  private void finish() {
    verdict.add(hunt.run(), hunt.attempts());
    work += hunt.work();
  }
}
