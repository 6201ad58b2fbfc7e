package dev.crease.search;

import dev.crease.common.Numbers;
import dev.crease.common.Report;
import dev.crease.model.Layout;
import dev.crease.model.Objective;
import dev.crease.model.Point;
import dev.crease.model.Problem;
import dev.crease.model.Undefined;
import dev.crease.search.multistart.BlockSearch;
import dev.crease.search.presolve.Condition;
import dev.crease.search.presolve.StandardForm;
import dev.crease.search.verify.Verdict;
import dev.crease.search.verify.Verifier;
import dev.crease.system.NonsmoothSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Puts a verdict into the user's names, signs and words. */
final class Summary {
  private Summary() {}

  /** The answer from what a search has published. */
  static Answer answer(Problem problem, Driver.@Nullable State state, Clock clock) {
    if (state == null) {
      return new Answer(
          problem,
          Verdict.untried(problem.start().toArray()),
          new double[] {Double.NaN, Double.NaN},
          "No point was tried: the model was still being set up. " + clock.interruption(),
          new Point(new Layout(List.of()), new double[0], 0),
          List.of(),
          0,
          clock.seconds());
    }
    List<Driver.Part> parts = state.snapshot();
    List<Verdict> verdicts = new ArrayList<>();
    for (int b = 0; b < parts.size(); b++) {
      StandardForm form = state.blocks().get(b).form();
      verdicts.add(
          Objects.requireNonNullElseGet(
              parts.get(b).verdict(), () -> Verifier.untested(form, form.start(), "")));
    }
    Verdict verdict = Verdict.of(state.whole(), state.blocks(), verdicts);
    List<LocalAnswer> others = new ArrayList<>();
    for (int b = 0;
        b < parts.size()
            && verdict.status() == AnswerStatus.SOLVED
            && others.size() < BlockSearch.MOST_OTHERS;
        b++) {
      for (Verdict other : parts.get(b).others()) {
        double[] x = verdict.point();
        state.blocks().get(b).put(other.point(), x);
        others.add(
            new LocalAnswer(
                new Point(problem.layout(), x, 0), objectives(problem, state.whole(), x)[0]));
      }
    }
    others.sort(Comparator.comparingDouble(other -> sign(problem, 0) * other.objective()));
    int starts = parts.stream().mapToInt(Driver.Part::starts).max().orElse(0);
    String message =
        message(problem, verdict, starts, objectives(problem, state.whole(), verdict.point())[0]);
    if (verdict.status() == AnswerStatus.SOLVED
        && parts.stream().anyMatch(Driver.Part::sawBetter)) {
      message += " A better feasible point was seen, but it could not be shown to be a minimum.";
    }
    message +=
        parts.stream()
            .map(Driver.Part::note)
            .filter(note -> !note.isEmpty())
            .findFirst()
            .map(note -> " " + note)
            .orElse("");
    return answer(
        problem,
        state.whole(),
        verdict,
        (message + " " + clock.interruption()).strip(),
        others.stream().limit(BlockSearch.MOST_OTHERS).toList(),
        starts,
        clock);
  }

  static Answer answer(
      Problem problem,
      StandardForm whole,
      Verdict verdict,
      String message,
      List<LocalAnswer> others,
      int starts,
      Clock clock) {
    List<Condition> lowest =
        whole.conditions.stream().filter(c -> c.level() == whole.costs - 1).toList();
    Point named = multipliers(whole.costs == 2 ? "nu_hat" : "mu", lowest, verdict);
    return new Answer(
        problem,
        verdict,
        objectives(problem, whole, verdict.point()),
        message,
        named,
        others,
        starts,
        clock.seconds());
  }

  /** Those of the inequalities under this name, and then those of the equalities. */
  static Point multipliers(String name, List<Condition> conditions, Verdict verdict) {
    List<Layout.Group> groups = new ArrayList<>();
    DoubleStream.Builder multipliers = DoubleStream.builder();
    for (Condition.Type type : List.of(Condition.Type.AT_MOST_ZERO, Condition.Type.ZERO)) {
      List<Condition> rows = conditions.stream().filter(c -> c.type() == type).toList();
      if (!rows.isEmpty() && verdict.status() == AnswerStatus.SOLVED) {
        groups.add(
            Layout.Group.of(
                name + (type == Condition.Type.ZERO ? "_eq" : ""),
                rows.stream().map(Condition::origin).toList()));
        rows.forEach(row -> multipliers.add(verdict.multiplier(row)));
      }
    }
    return new Point(new Layout(groups), multipliers.build().toArray(), 0);
  }

  /** What an answer's message says of the exact engine, with a space before it; or nothing. */
  static String onEngine(Answer answer) {
    return Arrays.stream(answer.message().split("(?<=\\.) "))
        .filter(sentence -> sentence.contains("exact engine"))
        .map(sentence -> " " + sentence)
        .findFirst()
        .orElse("");
  }

  /** For the progress bar. */
  static String progress(Problem problem, Driver.@Nullable State state) {
    if (state == null) {
      return "setting up";
    }
    List<Driver.Part> parts = state.snapshot();
    String starts =
        Numbers.count(parts.stream().mapToInt(Driver.Part::starts).max().orElse(0), "start");
    double[] x = new double[state.whole().size()];
    double gap = 0;
    for (int b = 0; b < parts.size(); b++) {
      Verdict verdict = parts.get(b).verdict();
      if (verdict == null || verdict.status() != AnswerStatus.SOLVED) {
        return starts;
      }
      state.blocks().get(b).put(verdict.point(), x);
      gap += state.blocks().get(b).form().costs == 0 ? 0 : verdict.gap();
    }
    double objective = objectives(problem, state.whole(), x)[0];
    String bound =
        Double.isFinite(gap)
            ? ", bound %s, gap %s"
                .formatted(Numbers.brief(objective - sign(problem, 0) * gap), gap(objective, gap))
            : "";
    return starts
        + (Double.isNaN(objective)
            ? ", solved"
            : ", best so far " + Numbers.brief(objective) + bound);
  }

  /** As a share of the objective, unless it is the larger. */
  private static String gap(double objective, double gap) {
    return gap < Math.abs(objective)
        ? Numbers.rounded(100 * gap / Math.abs(objective), 2) + "%"
        : Numbers.rounded(gap, 3);
  }

  /** One line for each proof that applies: what it shows, or what was done in its place. */
  static List<Report.Fact> proofs(Answer answer, Verdict verdict) {
    List<Report.Fact> facts = new ArrayList<>();
    String by = verdict.branched() ? ", by branch and bound" : ", by convexity";
    String engine = verdict.byEngine() ? ", by the exact engine" : "";
    if (verdict.is(Proof.INFEASIBLE)) {
      facts.add(new Report.Fact("infeasible", "proved: no point meets the constraints" + engine));
    } else if (answer.solved() && answer.problem().isGame()) {
      facts.add(response(answer, "no player can do better"));
    } else if (answer.solved() && answer.problem().leader().objective().isEmpty()) {
      String within =
          verdict.gap() == 0
              ? "this point is an exact root"
              : "a root lies within " + Numbers.rounded(1.1 * verdict.gap(), 2);
      facts.add(
          new Report.Fact(
              "root",
              verdict.is(Proof.ROOT)
                  ? "proved: " + within
                  : "not proved: the point was only checked"));
    } else if (answer.solved()) {
      boolean bilevel = answer.problem().follower().isPresent();
      if (bilevel) {
        facts.add(
            response(
                answer,
                answer.problem().players().size() > 1
                    ? "no follower can do better"
                    : "the follower can do no better"));
      }
      String bound =
          Double.isFinite(answer.bound())
              ? "no point is better than %s, a gap of %s"
                  .formatted(Numbers.brief(answer.bound()), gap(answer.objective(), answer.gap()))
              : "no bound was reached";
      facts.add(
          new Report.Fact(
              "optimum",
              verdict.is(Proof.OPTIMUM)
                  ? "proved: no feasible point is better"
                      + (bilevel || verdict.byEngine() ? engine : by)
                  : "not proved: " + bound));
    }
    return facts;
  }

  private static Report.Fact response(Answer answer, String claim) {
    String searched =
        "not proved: only searched, from " + Numbers.count(answer.evidence().starts(), "start");
    return new Report.Fact(
        "response", answer.proved().contains(Proof.RESPONSE) ? "proved: " + claim : searched);
  }

  static String message(Problem problem, Verdict verdict, int starts, double objective) {
    String from = Numbers.count(starts, "start");
    return switch (verdict.status()) {
      case FOLLOWER_UNBOUNDED ->
          "The follower has no best response: at the point shown its objective was still improving."
              + " Is a bound or a constraint of the follower missing?";
      case UNBOUNDED ->
          "The objective had reached %s at a feasible point, and was still improving. Is a bound or a constraint missing?"
              .formatted(Numbers.brief(objective));
      case SOLVED -> {
        if (Double.isNaN(objective)) {
          yield "Every condition holds at this point.";
        }
        boolean searched = verdict.evidence().kind() == Evidence.Kind.SEARCHED;
        yield verdict.is(Proof.OPTIMUM)
            ? "This point is proved optimal."
            : "The best checked point from "
                + from
                + ". A better one may exist."
                + (searched
                    ? " The proof of the follower's response ran out of budget, so that was only"
                        + " searched."
                    : "");
      }
      case NOT_SOLVED -> {
        if (verdict.is(Proof.INFEASIBLE)) {
          yield "No point meets the constraints: that is proved. " + flaw(problem, verdict);
        }
        String advice =
            verdict.isDefined() && !verdict.isFeasible()
                ? " There may be no solution; if there is, try a start near it, or more effort."
                : "";
        yield "No point passed the checks, from " + from + ". " + flaw(problem, verdict) + advice;
      }
    };
  }

  private static String flaw(Problem problem, Verdict verdict) {
    if (verdict.isDefined()) {
      return verdict.flaw();
    }
    double[] x = verdict.point();
    List<String> causes =
        problem.callbacks().isPresent()
            ? NonsmoothSystem.of(problem).undefinedAt(x)
            : Undefined.at(problem, x);
    return "The model was undefined wherever it was tried"
        + causes.stream().findFirst().map(cause -> ": " + cause).orElse("")
        + (verdict.is(Proof.INFEASIBLE) ? "." : ". Give a start inside its domain.");
  }

  /** Each level's objective in the user's own sign; NaN where there is none. */
  private static double[] objectives(Problem problem, StandardForm whole, double[] x) {
    double[] objectives = {Double.NaN, Double.NaN};
    double[] slots = whole.costs == 0 ? x : whole.formulas().values(x);
    for (int level = 0; level < whole.costs; level++) {
      objectives[level] =
          sign(problem, level) * slots[whole.formulas().slot(whole.sides + level)] + 0.0;
    }
    return objectives;
  }

  private static int sign(Problem problem, int level) {
    return problem.levels().get(level).objective().filter(Objective::maximize).isPresent() ? -1 : 1;
  }
}
