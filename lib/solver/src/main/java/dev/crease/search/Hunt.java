package dev.crease.search;

import dev.crease.common.Numbers;
import dev.crease.common.Seeds;
import dev.crease.common.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;

/**
 * Runs rounds of attempts under one scaling until more would not pay. It counts operations and not
 * seconds, so that where it stops depends on neither the machine nor the threads.
 */
final class Hunt {
  private static final int ROUND = 8;
  private static final int LARGE_ROUND = 2;
  private static final double WORK = 4e8;
  private static final double CHEAP = 0.06;
  private static final int WORK_WITHOUT_ANSWER = 4;

  private static final double GROSS_EXCESS = 1e3;
  private static final double GROSS_GAP = 1e-6;

  private static final int ATTEMPTS_WITHOUT_ANSWER = 96;

  private final Strategy strategy;
  private final Scaling scaling;
  private final Board board;
  private final Session session;
  private final List<double[]> starts;
  private final Queue<Strategy.Explorer> idle = new ConcurrentLinkedQueue<>();
  private final Tally tally;
  private int attempts;
  private int confirmations;
  private long work;

  /** What all the hunts of one search share. */
  record Session(long seed, double effort, Workers workers, Clock clock, double budget) {
    Session(long seed, double effort, Workers workers, Clock clock) {
      this(seed, effort, workers, clock, effort * WORK);
    }

    /** A later hunt gets the work that is left over, but at least a quarter. */
    Session inPass(int pass, long spent) {
      double left = Math.max(budget - spent, budget / 4);
      return new Session(seed + pass * 0x9E3779B9L, effort, workers, clock, left);
    }
  }

  /** The starts are in the user's units, and are tried first. */
  Hunt(Strategy strategy, Scaling scaling, List<double[]> starts, Session session) {
    this.strategy = strategy;
    this.scaling = scaling;
    this.board = new Board(scaling);
    this.tally = new Tally(board::isClose);
    this.session = session;
    this.starts = starts.stream().map(scaling::toScaled).toList();
  }

  Board run() {
    boolean going = true;
    while (going && share() < 1) {
      Optional<Finding> before = board.best();
      going = explore() && confirmChallengers();
      Optional<Finding> after = board.best();
      if (after.isPresent() && (before.isEmpty() || !board.isClose(before.get(), after.get()))) {
        tally.noteGain(attempts);
      }
    }
    if (going && confirm(board.others())) {
      confirmChallengers();
    }
    return board;
  }

  /**
   * Gives a point from elsewhere the full check in these units, and says whether it is wrong by
   * more than a polish can explain.
   */
  boolean refutes(Finding claim) {
    Finding here = Finding.unchecked(claim.x(), scaling);
    Attempt check = attempt(confirmations++, 1, Optional.empty());
    if (scaling.statement.costRows().size() > 1) {
      perform(List.of(check), (explorer, k) -> explorer.confirm(here, check));
      check.findings.forEach(board::add);
    }
    double toBeat = claim.inspection().followerCost() - GROSS_GAP * scaling.costSize(1);
    return here.inspection().excess() > GROSS_EXCESS
        || check.findings.stream()
            .map(Finding::inspection)
            .anyMatch(rival -> rival.suitsFollower() && rival.followerCost() < toBeat);
  }

  long work() {
    return work;
  }

  int attempts() {
    return attempts;
  }

  /** The share of its effort that the hunt has spent. */
  private double share() {
    Optional<Finding> best = board.best();
    double spent = work / session.budget();
    if (best.isEmpty()) {
      double tried = attempts / (session.effort() * ATTEMPTS_WITHOUT_ANSWER);
      return Math.max(tried, spent / WORK_WITHOUT_ANSWER);
    }
    boolean anyWillDo = scaling.statement.costRows().isEmpty();
    if (best.get().runsAway() || (anyWillDo && scaling.isLarge())) {
      return 1;
    }
    return Math.max(
        attempts / (session.effort() * tally.attemptsWanted(best.get(), attempts, spent < CHEAP)),
        spent);
  }

  private boolean explore() {
    List<Attempt> round = new ArrayList<>();
    boolean oneMayDo = scaling.isLarge() && attempts == 0 && scaling.statement.costRows().isEmpty();
    int count = oneMayDo ? 1 : scaling.isLarge() ? LARGE_ROUND : ROUND;
    for (int number = attempts; number < attempts + count; number++) {
      int given = number / strategy.attemptsAtStart();
      round.add(attempt(number, 0, starts.stream().skip(given).findFirst()));
    }
    boolean whole = perform(round, (explorer, k) -> explorer.explore(round.get(k)));
    attempts += count;
    for (Attempt attempt : round) {
      attempt.findings.forEach(board::add);
      attempt.findings.stream()
          .filter(Finding::passes)
          .min(Comparator.comparingDouble(Finding::cost))
          .ifPresent(tally::add);
    }
    return whole;
  }

  private boolean confirmChallengers() {
    while (board.challenger().isPresent()) {
      if (!confirm(board.challenger().stream().toList())) {
        return false;
      }
    }
    return true;
  }

  private boolean confirm(List<Finding> findings) {
    List<Attempt> checks =
        findings.stream().map(finding -> attempt(confirmations++, 1, Optional.empty())).toList();
    boolean whole =
        perform(checks, (explorer, k) -> explorer.confirm(findings.get(k), checks.get(k)));
    for (int k = 0; k < checks.size(); k++) {
      board.withdraw(findings.get(k));
      checks.get(k).findings.forEach(board::add);
    }
    return whole;
  }

  private Attempt attempt(int number, int stream, Optional<double[]> start) {
    return new Attempt(
        number,
        Seeds.stream(session.seed(), stream, number),
        board.best(),
        start,
        board.responses());
  }

  private boolean perform(List<Attempt> batch, BiConsumer<Strategy.Explorer, Integer> task) {
    double share = share();
    String text = Numbers.count(attempts, "start") + board.best().map(this::describe).orElse("");
    boolean whole =
        session
            .workers()
            .run(
                batch.size(),
                k -> {
                  Strategy.Explorer explorer = idle.poll();
                  explorer = explorer == null ? strategy.newExplorer() : explorer;
                  task.accept(explorer, k);
                  idle.add(explorer);
                },
                () -> session.clock().goesOn(share, text));
    batch.forEach(attempt -> work += attempt.work);
    return whole && (share() >= 1 || session.clock().goesOn(share, text));
  }

  private String describe(Finding best) {
    double objective = scaling.statement.objective(0, best.cost());
    return Double.isNaN(objective) ? ", solved" : ", best so far " + Numbers.brief(objective);
  }
}
