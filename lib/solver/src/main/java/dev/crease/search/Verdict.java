package dev.crease.search;

import dev.crease.common.Numbers;
import dev.crease.model.Problem;
import dev.crease.model.ProblemKind;
import dev.crease.model.Undefined;
import dev.crease.system.NonsmoothSystem;
import java.util.List;
import java.util.Optional;

/** Weighs what the hunts of one search found, and words the answer. */
final class Verdict {
  private final Statement statement;
  private final Problem problem;
  private Finding shown;
  private List<Finding> others = List.of();
  private int attempts;
  private boolean fresh = true;

  Verdict(Scaling scaling) {
    this.statement = scaling.statement;
    this.problem = statement.problem();
    this.shown = Finding.unchecked(scaling.centre, scaling);
  }

  /** The best point so far, or the nearest miss. */
  Finding shown() {
    return shown;
  }

  void replace(Finding amended) {
    shown = amended;
  }

  /** Takes back all that was found in other units than these. */
  void retract(Scaling next) {
    shown = Finding.unchecked(shown.x(), next);
    others = List.of();
    fresh = true;
  }

  void add(Board board, int moreAttempts) {
    boolean first = fresh;
    fresh = false;
    attempts += moreAttempts;
    boolean followerRan = shown.sign() == Finding.Sign.FOLLOWER_RUNS_AWAY;
    Optional<Finding> best =
        board.best().filter(found -> !followerRan || (found.isInReach() && !found.runsAway()));
    if (best.isPresent() && (!shown.passes() || best.get().rank(0) <= shown.rank(0))) {
      // Far out, rounding stops a descent. Only one that ends by itself shows that there is an end.
      shown =
          shown.passes() && shown.runsAway() && !(best.get().local() && best.get().isInReach())
              ? best.get().runningAway()
              : best.get();
      others = board.others().stream().filter(Finding::confirmed).toList();
    } else if (!shown.passes()) {
      shown =
          board
              .nearestMiss()
              .filter(miss -> board.best().isEmpty())
              .filter(miss -> first || Board.isNearer(miss, shown) || bothRunAway(miss))
              .orElse(shown);
    }
  }

  private boolean bothRunAway(Finding miss) {
    return miss.sign() == Finding.Sign.FOLLOWER_RUNS_AWAY && miss.sign() == shown.sign();
  }

  Answer toAnswer(Clock clock) {
    String starts = Numbers.count(attempts, "start");
    AnswerStatus status;
    String why;
    if (shown.sign() == Finding.Sign.FOLLOWER_RUNS_AWAY) {
      status = AnswerStatus.FOLLOWER_UNBOUNDED;
      why =
          "The follower has no best response: at the point shown its objective was still"
              + " improving. Is a bound or a constraint of the follower missing?";
    } else if (!shown.passes()) {
      status = AnswerStatus.NOT_SOLVED;
      why = "No point passed the checks, from " + starts + ". " + explainMiss();
    } else if (shown.runsAway()) {
      status = AnswerStatus.UNBOUNDED;
      why =
          "The objective had reached %s at a feasible point, and was still improving. Is a bound or a constraint missing?"
              .formatted(Numbers.brief(statement.objective(0, shown.cost())));
    } else {
      status = AnswerStatus.SOLVED;
      why =
          statement.costRows().isEmpty()
              ? "Every condition holds at this point."
              : "The best checked point from " + starts + ". A better one may exist.";
    }
    return new Answer(
        problem,
        statement.costConstants(),
        status,
        (why + " " + clock.interruption()).strip(),
        shown,
        status == AnswerStatus.SOLVED ? others : List.of(),
        attempts,
        clock.seconds());
  }

  private String explainMiss() {
    Inspection inspection = shown.inspection();
    if (Double.isInfinite(inspection.excess())) {
      List<String> causes =
          problem.callbacks().isPresent()
              ? NonsmoothSystem.of(problem).undefinedAt(shown.x())
              : Undefined.at(problem, shown.x());
      return "The model was undefined wherever it was tried"
          + causes.stream().findFirst().map(cause -> ": " + cause).orElse("")
          + ". Give a start inside its domain.";
    }
    if (inspection.passes()) {
      if (statement.costRows().isEmpty()) {
        return "At the closest the residual is tiny, but no root is near: it only tends to 0.";
      }
      return "The closest point meets the constraints, but could not be shown to be "
          + (problem.kind() == ProblemKind.BILEVEL ? "optimal for the follower." : "stationary.");
    }
    Violation worst =
        (inspection.suitsFollower() ? inspection.leader() : inspection.follower()).toViolation();
    return "At the closest, %s fails by %s. There may be no solution; if there is, try a start near it, or more effort."
        .formatted(worst.constraint(), Numbers.rounded(worst.amount(), 3));
  }
}
