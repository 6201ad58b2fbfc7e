package dev.crease.search;

import dev.crease.common.Progress;
import dev.crease.expression.Expression;
import dev.crease.model.Level;
import dev.crease.model.Point;
import dev.crease.model.Problem;
import dev.crease.search.equilibrium.JointFollower;
import dev.crease.search.equilibrium.KktProblem;
import dev.crease.search.equilibrium.Rival;
import dev.crease.search.multistart.BlockSearch;
import dev.crease.search.presolve.Lazy;
import dev.crease.search.verify.Responses;
import dev.crease.search.verify.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a game, or a leader with several followers or with dual prices. Candidates come from the
 * search on the {@link KktProblem}; a player's better response cuts one off, and leads to another.
 */
final class Equilibria {
  /** Each round of cuts about doubles the digits of a tie, and a rugged player needs a few more. */
  private static final int MOST_ROUNDS = 10;

  /** Best responses that contract by half in a sweep have then reached all their digits. */
  private static final int MOST_SWEEPS = 50;

  /** A sweep that moves no variable by this share has reached rounding. */
  private static final double SETTLED = 1e-14;

  /** A given point is the same answer after it has moved by this share of its largest entry. */
  private static final double NEAR = 1e-3;

  /** The share of the time left that a search may take; the rest is for verifying its points. */
  private static final double SEARCH_SHARE = 0.8;

  /** As long as a search that is cut short has to verify its point. */
  private static final double SECONDS_TO_CONCLUDE = 0.5;

  private final Problem problem;
  private final Search search;

  private final Progress bar;
  private final Clock clock;
  private final List<Verdict> solved = new CopyOnWriteArrayList<>();
  private final Lazy<Responses> responses;
  private final Lazy<KktProblem> kkt;
  private final Lazy<Optional<Problem>> joint;
  private volatile @Nullable Verdict miss;
  private volatile boolean done;
  private int cuts;
  private int starts;
  private String note = "";
  private String interruption = "";

  Equilibria(Problem problem, Search search, double effort, Duration timeLimit, Progress bar) {
    this.problem = problem;
    this.search = search;

    this.bar = bar;
    this.clock = new Clock(timeLimit, bar);
    responses = new Lazy<>(() -> new Responses(problem, effort));
    kkt = new Lazy<>(() -> new KktProblem(problem));
    joint = new Lazy<>(() -> JointFollower.of(problem));
  }

  Answer solve() {
    Runnable setUp =
        () -> {
          kkt.get();
          joint.get();
          responses.get();
        };
    clock.await(setUp, () -> 0, () -> "setting up");
    if (!clock.interruption().isEmpty()) {
      return Summary.answer(problem, null, clock);
    }
    for (int round = 0; round < MOST_ROUNDS && !done && interruption.isEmpty(); round++) {
      boolean asOne = round == 0 && joint.get().isPresent();
      Duration allowed = seconds(SEARCH_SHARE * clock.secondsLeft());
      Answer relaxed =
          search
              .within(allowed)
              .solve(asOne ? joint.get().orElseThrow() : kkt.get().problem(), bar);
      starts += relaxed.starts();
      note = Summary.onEngine(relaxed);
      boolean stopped = Thread.interrupted();
      Clock checking =
          new Clock(
              seconds(
                  stopped
                      ? SECONDS_TO_CONCLUDE
                      : Math.max(SECONDS_TO_CONCLUDE, clock.secondsLeft())),
              bar);
      checking.await(
          asOne ? () -> judgeAsOne(relaxed) : () -> judge(relaxed),
          () -> 1,
          () -> "checking the responses");
      if (stopped) {
        Thread.currentThread().interrupt();
      }
      boolean late = 1e3 * relaxed.seconds() >= allowed.toMillis() || !clock.goesOn(1, "");
      interruption = late ? clock.onLimit() : clock.interruption();
    }
    return answer(false);
  }

  private static Duration seconds(double count) {
    return Duration.ofMillis((long) Math.max(1, 1e3 * count));
  }

  /** Checks the answers of the {@link JointFollower} for each follower on its own. */
  private void judgeAsOne(Answer same) {
    Verdict first =
        consider(
            same.point().toArray(),
            null,
            verdict -> Responses.inherit(verdict, same.verdict(), true));
    done = first.status() != AnswerStatus.NOT_SOLVED || first.is(Proof.INFEASIBLE);
    same.others().forEach(other -> consider(other.point().toArray(), null, verdict -> {}));
  }

  /** Checks the relaxation's answers, best first, and cuts off those that a player refuses. */
  private void judge(Answer relaxed) {
    boolean exact = cuts == 0 && KktProblem.isRelaxationOf(problem);
    int before = cuts;
    double[] best = relaxed.point().toArray();
    if (relaxed.solved() || relaxed.status() == AnswerStatus.UNBOUNDED) {
      Verdict first =
          consider(
              best,
              kkt.get().multipliers(best),
              verdict -> Responses.inherit(verdict, relaxed.verdict(), exact));
      done = first.status() == AnswerStatus.SOLVED || first.status() == AnswerStatus.UNBOUNDED;
      for (LocalAnswer other : relaxed.others()) {
        consider(
            other.point().toArray(), kkt.get().multipliers(other.point().toArray()), verdict -> {});
      }
    }
    if (!done) {
      boolean empty = exact && relaxed.proved().contains(Proof.INFEASIBLE);
      consider(
          settled(best),
          null,
          verdict -> {
            if (empty) {
              Responses.inherit(verdict, relaxed.verdict(), true);
            }
          });
      done = cuts == before || !relaxed.solved() || (problem.isGame() && !solved.isEmpty());
    }
  }

  private Verdict consider(
      double[] point, double @Nullable [] multipliers, Consumer<Verdict> amend) {
    Responses.Outcome outcome = responses.get().check(point, multipliers);
    Verdict verdict = outcome.verdict();
    amend.accept(verdict);
    if (verdict.status() == AnswerStatus.SOLVED) {
      solved.add(verdict);
    } else if (miss == null || miss.status() == AnswerStatus.NOT_SOLVED) {
      miss = verdict;
    }
    for (Responses.Deviation deviation :
        multipliers == null ? List.<Responses.Deviation>of() : outcome.deviations()) {
      Optional<Expression> cut = Rival.cut(problem, deviation.player(), point, deviation.point());
      cut.ifPresent(kkt.get()::cut);
      cuts += cut.isPresent() ? 1 : 0;
    }
    return verdict;
  }

  private double[] settled(double[] start) {
    double[] x = Arrays.copyOf(start, problem.layout().size());
    double[] earlier = x;
    for (int sweep = 0; sweep < MOST_SWEEPS && !Thread.currentThread().isInterrupted(); sweep++) {
      double[] next = responses.get().sweep(x);
      // Back where they were one or two sweeps ago, the players have settled or go round in
      // circles.
      if (isNear(next, x, SETTLED) || isNear(next, earlier, SETTLED)) {
        return next;
      }
      earlier = x;
      x = next;
    }
    return x;
  }

  private static boolean isNear(double[] a, double[] b, double share) {
    double size = Arrays.stream(a).map(Math::abs).max().orElse(0);
    return IntStream.range(0, a.length)
        .allMatch(j -> Math.abs(a[j] - b[j]) <= share * (Math.abs(a[j]) + share * size));
  }

  /** The verdict on a given point, with the dual prices that suit the leader best there. */
  Answer check(double[] point) {
    boolean passed = consider(point, null, verdict -> {}).status() == AnswerStatus.SOLVED;
    double[] x = passed ? point : settled(point);
    boolean near = isNear(x, point, NEAR);
    if (near && !passed) {
      consider(x, null, verdict -> {});
    }
    if (near && !problem.duals().isEmpty()) {
      kkt.get().fix(x);
      Answer priced = search.solve(kkt.get().problem(), bar);
      double[] unknowns = priced.point().toArray();
      if (priced.solved()) {
        consider(unknowns, kkt.get().multipliers(unknowns), verdict -> {});
      }
    }
    return answer(true);
  }

  private Answer answer(boolean given) {
    Verdict failed = miss;
    // The first that passed was the best of its search, and may carry its proof.
    List<Verdict> ranked = new ArrayList<>(solved);
    ranked.sort(
        Comparator.comparing((Verdict v) -> !v.is(Proof.OPTIMUM))
            .thenComparingDouble(Verdict::cost));
    boolean unbounded = failed != null && failed.status() == AnswerStatus.UNBOUNDED;
    Verdict verdict = ranked.isEmpty() || unbounded ? failed : ranked.get(0);
    if (verdict == null) {
      return Summary.answer(problem, null, clock);
    }
    List<LocalAnswer> others = new ArrayList<>();
    for (int k = 1;
        k < ranked.size() && !unbounded && !given && others.size() < BlockSearch.MOST_OTHERS;
        k++) {
      double[] x = ranked.get(k).point();
      if (ranked.subList(0, k).stream().noneMatch(old -> isNear(old.point(), x, NEAR))) {
        others.add(new LocalAnswer(new Point(problem.layout(), x, 0), objective(ranked.get(k))));
      }
    }
    String message =
        given ? Checker.message(verdict) : message(verdict) + note + " " + interruption;
    Point multipliers =
        Summary.multipliers(
            problem.isGame() ? "mu" : "nu_hat", responses.get().conditions(), verdict);
    double ofFollower =
        problem.follower().flatMap(Level::objective).isPresent()
            ? problem.objectives(verdict.point()).values().iterator().next()
            : Double.NaN;
    return new Answer(
        problem,
        verdict,
        new double[] {objective(verdict), ofFollower},
        message.strip(),
        multipliers,
        others,
        starts,
        clock.seconds());
  }

  private double objective(Verdict verdict) {
    return problem
        .leader()
        .objective()
        .map(o -> (o.maximize() ? -verdict.cost() : verdict.cost()) + 0.0)
        .orElse(Double.NaN);
  }

  private String message(Verdict verdict) {
    if (verdict.status() == AnswerStatus.FOLLOWER_UNBOUNDED) {
      return verdict.flaw() + " Is one of its bounds or constraints missing?";
    }
    if (verdict.is(Proof.INFEASIBLE)) {
      return "No point meets the constraints with every response optimal: that is proved. "
          + verdict.flaw();
    }
    if (verdict.status() == AnswerStatus.SOLVED && problem.isGame()) {
      return "No player gains by moving alone from this point. There may be other such points."
          + (verdict.is(Proof.RESPONSE)
              ? ""
              : " The proof of a response ran out of budget, so that was only searched.");
    }
    String advice =
        verdict.status() == AnswerStatus.NOT_SOLVED && verdict.isFeasible()
            ? " There may be no equilibrium."
            : "";
    return Summary.message(problem, verdict, starts, objective(verdict)) + advice;
  }
}
