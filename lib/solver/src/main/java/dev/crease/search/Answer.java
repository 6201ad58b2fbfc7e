package dev.crease.search;

import dev.crease.common.Numbers;
import dev.crease.common.Report;
import dev.crease.common.Report.Fact;
import dev.crease.common.Report.Section;
import dev.crease.fit.Fit;
import dev.crease.model.Point;
import dev.crease.model.Problem;
import dev.crease.search.verify.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What {@code solve} found, and what it checked. Unless it is solved, the point is no answer. */
public final class Answer implements Report.Source {

  /** More rows than these would bury the verdict. */
  private static final int MOST_PLAYERS_SHOWN = 12;

  private final Problem problem;
  private final Verdict verdict;
  private final double[] objectives;
  private final String message;
  private final Point point;
  private final Point multipliers;
  private final List<LocalAnswer> others;
  private final int starts;
  private final double seconds;

  Answer(
      Problem problem,
      Verdict verdict,
      double[] objectives,
      String message,
      Point multipliers,
      List<LocalAnswer> others,
      int starts,
      double seconds) {
    this.problem = problem;
    this.verdict = verdict;
    this.objectives = objectives;
    this.message = message;
    this.multipliers = multipliers;
    this.others = others;
    this.starts = starts;
    this.seconds = seconds;
    this.point = new Point(problem.layout(), verdict.point(), 0);
  }

  /** The problem that was solved. */
  public Problem problem() {
    return problem;
  }

  /** What the search came to. */
  public AnswerStatus status() {
    return verdict.status();
  }

  /** Whether the point passed every check. */
  public boolean solved() {
    return status() == AnswerStatus.SOLVED;
  }

  /** The status in a sentence or two, with what fails and what to try. */
  public String message() {
    return message;
  }

  /** The answer's variables by name; if it is not solved, those of the closest point. */
  public Point point() {
    return point;
  }

  /** The variables, and then the value of each {@code let}. */
  public Point values() {
    return point.followedBy(problem.definitions(verdict.point()));
  }

  /** The (leader's) objective in the user's own sign; NaN if there is none. */
  public double objective() {
    return objectives[0];
  }

  /** The follower's objective in the user's own sign; NaN unless there is exactly one. */
  public double followerObjective() {
    return objectives[1];
  }

  /**
   * The follower's multipliers {@code nu_hat} and {@code nu_hat_eq}; for a single level, {@code mu}
   * and {@code mu_eq}. They belong to the Lagrangian cost + Σ multiplier·(left − right), where an
   * inequality is read as left ≤ right and a maximized objective is negated.
   */
  public Point multipliers() {
    return multipliers;
  }

  /** The objective of each follower or player by name, in its own sign. */
  public Map<String, Double> objectives() {
    return problem.objectives(verdict.point());
  }

  /** This answer, unless the other is solved and better; with the time of both. */
  Answer orBetter(Answer other) {
    boolean beaten =
        other.solved()
            && (status() == AnswerStatus.NOT_SOLVED
                || (solved() && other.verdict.cost() < verdict.cost()));
    Answer best = beaten ? other : this;
    return new Answer(
        problem,
        best.verdict,
        best.objectives,
        best.message,
        best.multipliers,
        best.others,
        best.starts,
        seconds + other.seconds);
  }

  Verdict verdict() {
    return verdict;
  }

  /** The worst violation among the constraints of the leader, or of the only level. */
  public Violation violation() {
    return verdict.violation(0);
  }

  /** The worst violation among the follower's constraints. */
  public Violation followerViolation() {
    return verdict.violation(1);
  }

  /** Why the point is optimal for the follower, or stationary, or a root. */
  public Evidence evidence() {
    return verdict.evidence();
  }

  /** What was proved, and not only searched for or checked at the point. */
  public Set<Proof> proved() {
    return verdict.proved();
  }

  /**
   * A proved bound on the (leader's) objective, in the user's own sign: no feasible point is
   * better. It is infinite if none was proved, and NaN if there is no objective.
   */
  public double bound() {
    return problem
        .leader()
        .objective()
        .map(o -> o.maximize() ? 1 : -1)
        .map(
            sign -> solved() ? objective() + sign * verdict.gap() : sign * Double.POSITIVE_INFINITY)
        .orElse(Double.NaN);
  }

  /** How far the objective is from the {@link #bound}: at most this much can be gained. */
  public double gap() {
    return Double.isNaN(bound()) ? Double.NaN : solved() ? verdict.gap() : Double.POSITIVE_INFINITY;
  }

  /**
   * Standard errors and residuals, if a sum of squares was solved; they are computed at each call.
   */
  public Optional<Fit> fit() {
    return solved() ? Fit.of(problem, point) : Optional.empty();
  }

  /** Up to eight other distinct local answers, best first. */
  public List<LocalAnswer> others() {
    return others;
  }

  /** From how many starts the search set out. */
  public int starts() {
    return starts;
  }

  /** The wall-clock time of the search. */
  public double seconds() {
    return seconds;
  }

  @Override
  public Report report() {
    boolean bilevel = problem.follower().isPresent();
    List<Fact> values = new ArrayList<>();
    if (problem.leader().objective().isPresent()) {
      values.add(new Fact(bilevel ? "leader" : "value", Numbers.brief(objective())));
    }
    List<Fact> checks = new ArrayList<>();
    checks.add(new Fact(bilevel ? "leader's violation" : "violation", violation().toString()));
    objectives().entrySet().stream()
        .limit(MOST_PLAYERS_SHOWN)
        .forEach(own -> values.add(new Fact(own.getKey(), Numbers.brief(own.getValue()))));
    if (bilevel) {
      checks.add(new Fact("follower's violation", followerViolation().toString()));
    }
    if (solved()) {
      checks.add(new Fact("evidence", evidence().toString()));
    }
    Optional<Report> fit = fit().map(Fit::report);
    List<Section> sections =
        new ArrayList<>(
            List.of(
                new Section(solved() ? "Values" : "Point shown", values().facts()),
                new Section(bilevel || problem.isGame() ? "Objectives" : "Objective", values),
                new Section("Proofs", Summary.proofs(this, verdict)),
                new Section("Checks", checks),
                new Section(
                    bilevel ? "Follower's multipliers" : "Multipliers", multipliers.facts()),
                new Section("Other local answers", others.stream().map(Answer::fact).toList())));
    fit.ifPresent(statistics -> sections.addAll(2, statistics.sections()));
    return new Report(
        problem.name()
            + ": "
            + status().label()
            + (proved().isEmpty()
                ? ""
                : proved().stream()
                    .map(Proof::label)
                    .collect(Collectors.joining(" and ", ", ", " proved"))),
        solved() ? Report.Tone.GOOD : Report.Tone.BAD,
        (message + " " + fit.map(Report::summary).orElse("")).strip(),
        sections.stream().filter(section -> !section.facts().isEmpty()).toList());
  }

  private static Fact fact(LocalAnswer other) {
    String label =
        Double.isNaN(other.objective()) ? "also" : "objective " + Numbers.brief(other.objective());
    return new Fact(label, other.point().toString());
  }

  @Override
  public String toString() {
    return report().toString();
  }
}
