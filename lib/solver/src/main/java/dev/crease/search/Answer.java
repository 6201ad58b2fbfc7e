package dev.crease.search;

import dev.crease.common.Numbers;
import dev.crease.common.Report;
import dev.crease.common.Report.Fact;
import dev.crease.common.Report.Section;
import dev.crease.model.Point;
import dev.crease.model.Problem;
import java.util.ArrayList;
import java.util.List;

/** What {@code solve} found, and what it checked. Unless it is solved, the point is no answer. */
public final class Answer implements Report.Source {
  private final Problem problem;
  private final double objective;
  private final double followerObjective;
  private final AnswerStatus status;
  private final String message;
  private final Point point;
  private final Violation violation;
  private final Violation followerViolation;
  private final Evidence evidence;
  private final Point multipliers;
  private final List<LocalAnswer> others;
  private final int starts;
  private final double seconds;

  Answer(
      Problem problem,
      List<Double> constants,
      AnswerStatus status,
      String message,
      Finding finding,
      List<Finding> others,
      int starts,
      double seconds) {
    this.problem = problem;
    this.objective = Statement.objective(problem, constants, 0, finding.cost());
    this.followerObjective =
        Statement.objective(problem, constants, 1, finding.inspection().followerCost());
    this.status = status;
    this.message = message;
    this.point = new Point(problem.layout(), finding.x(), 0);
    this.violation = finding.inspection().leader().toViolation();
    this.followerViolation = finding.inspection().follower().toViolation();
    this.evidence =
        status == AnswerStatus.SOLVED ? finding.evidence() : Evidence.of(Evidence.Kind.NONE);
    this.multipliers = finding.multipliers();
    this.others =
        others.stream()
            .map(
                other ->
                    new LocalAnswer(
                        new Point(problem.layout(), other.x(), 0),
                        Statement.objective(problem, constants, 0, other.cost())))
            .toList();
    this.starts = starts;
    this.seconds = seconds;
  }

  /** For a search that ended before the model was set up. */
  static Answer untried(Problem problem, Clock clock) {
    double[] start = problem.start().toArray();
    Inspection.Worst unknown = new Inspection.Worst(null, Double.NaN, Double.NaN);
    Finding finding =
        Finding.unchecked(start, start, new Inspection(Double.NaN, Double.NaN, unknown, unknown));
    String message =
        "No point was tried: the model was still being set up. " + clock.interruption();
    return new Answer(
        problem,
        List.of(),
        AnswerStatus.NOT_SOLVED,
        message,
        finding,
        List.of(),
        0,
        clock.seconds());
  }

  /** The problem that was solved. */
  public Problem problem() {
    return problem;
  }

  /** What the search came to. */
  public AnswerStatus status() {
    return status;
  }

  /** Whether the point passed every check. */
  public boolean solved() {
    return status == AnswerStatus.SOLVED;
  }

  /** The status in a sentence or two, with what fails and what to try. */
  public String message() {
    return message;
  }

  /** The answer's variables by name; if it is not solved, those of the closest point. */
  public Point point() {
    return point;
  }

  /** The (leader's) objective in the user's own sign; NaN if there is none. */
  public double objective() {
    return objective;
  }

  /** The follower's objective in the user's own sign; NaN if there is no follower. */
  public double followerObjective() {
    return followerObjective;
  }

  /**
   * The follower's multipliers {@code nu_hat} and {@code nu_hat_eq}; for a single level, {@code mu}
   * and {@code mu_eq}. They belong to the Lagrangian cost + Σ multiplier·(left − right), where an
   * inequality is read as left ≤ right and a maximized objective is negated.
   */
  public Point multipliers() {
    return multipliers;
  }

  /** The worst violation among the constraints of the leader, or of the only level. */
  public Violation violation() {
    return violation;
  }

  /** The worst violation among the follower's constraints. */
  public Violation followerViolation() {
    return followerViolation;
  }

  /** Why the point is optimal for the follower, or stationary, or a root. */
  public Evidence evidence() {
    return evidence;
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
    List<Fact> objectives = new ArrayList<>();
    if (problem.leader().objective().isPresent()) {
      objectives.add(new Fact(bilevel ? "leader" : "value", Numbers.brief(objective())));
    }
    List<Fact> checks = new ArrayList<>();
    checks.add(new Fact(bilevel ? "leader's violation" : "violation", violation().toString()));
    if (bilevel) {
      objectives.add(new Fact("follower", Numbers.brief(followerObjective())));
      checks.add(new Fact("follower's violation", followerViolation().toString()));
    }
    if (solved()) {
      checks.add(new Fact("evidence", evidence.toString()));
    }
    List<Section> sections =
        List.of(
            new Section(solved() ? "Values" : "Point shown", point.facts()),
            new Section(bilevel ? "Objectives" : "Objective", objectives),
            new Section("Checks", checks),
            new Section(bilevel ? "Follower's multipliers" : "Multipliers", multipliers.facts()),
            new Section("Other local answers", others.stream().map(Answer::fact).toList()));
    return new Report(
        problem.name() + ": " + status.label(),
        solved() ? Report.Tone.GOOD : Report.Tone.BAD,
        message,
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
