package dev.crease.search;

import dev.crease.common.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The hunts of one search. Units are estimated at one point, and may be wrong. So a hunt is
 * repeated in units from where it ended if those are much finer or it ran away, and in units from a
 * random point if it failed.
 */
final class Campaign {
  private static final int MOST_REFINEMENTS = 3;
  private static final int MOST_RETRIES = 2;

  private final Statement statement;
  private final Function<Scaling, Strategy> strategy;
  private final Hunt.Session session;
  private final Verdict verdict;
  private final Scaling first;
  private Scaling scaling;
  private @Nullable Finding rescaledAt;
  private Hunt hunt;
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
    int refinements = 0;
    int retries = 0;
    while (session.clock().interruption().isEmpty()) {
      if (refinements < MOST_REFINEMENTS && refine()) {
        refinements++;
      } else if (!verdict.isSettled() && retries < MOST_RETRIES) {
        retry(retries++);
      } else {
        break;
      }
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
    if (done || shown.sign() != Finding.Sign.NONE || shown.equals(rescaledAt)) {
      return false;
    }
    rescaledAt = shown;
    Optional<Scaling> finer = scaling.finerAt(shown.x());
    if (finer.isPresent()) {
      if (!shown.passes()) {
        verdict.retract(finer.get());
      }
      huntAgain(finer.get());
    }
    return finer.isPresent();
  }

  private void retry(int number) {
    double[] elsewhere = new Sampler(first).anywhere(Seeds.stream(session.seed(), 2, number));
    huntAgain(new Scaling(statement, verdict.runaway().orElse(first.toUser(elsewhere))));
  }

  private void huntAgain(Scaling next) {
    scaling = next;
    hunt =
        new Hunt(strategy.apply(next), next, List.of(next.centre), session.inPass(++passes, work));
    if (verdict.shown().passes() && hunt.refutes(verdict.shown())) {
      verdict.retract(next);
    }
    finish();
  }

  private void finish() {
    verdict.add(hunt.run(), hunt.attempts());
    work += hunt.work();
  }
}
