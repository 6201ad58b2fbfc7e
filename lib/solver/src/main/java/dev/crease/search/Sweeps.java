package dev.crease.search;

import dev.crease.common.InputException;
import dev.crease.common.Numbers;
import dev.crease.common.Progress;
import dev.crease.common.Report;
import dev.crease.common.Require;
import dev.crease.model.Parameter;
import dev.crease.model.Problem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** Solves a model for several values of its parameters, each warm-started from a neighbour. */
final class Sweeps {

  /** A screenful; the table has all. */
  private static final int MOST_SHOWN = 25;

  private Sweeps() {}

  static Sweep over(
      Search search, Progress bar, Problem problem, String parameter, double... values) {
    require(parameter, values);
    List<Answer> answers =
        solve(
            search,
            bar,
            values.length,
            k -> problem.with(Parameter.of(parameter, values[k])),
            k -> k - 1);
    List<Sweep.Entry> entries = new ArrayList<>();
    answers.forEach(answer -> entries.add(new Sweep.Entry(values[entries.size()], answer)));
    return new Sweep(parameter, entries);
  }

  static SweepGrid over(
      Search search, Problem problem, String first, double[] xs, String second, double[] ys) {
    require(first, xs);
    require(second, ys);
    if (first.replace(" ", "").equals(second.replace(" ", ""))) {
      throw new InputException("The two parameters of a sweep are both '" + first + "'.");
    }
    int row = xs.length;
    List<Answer> answers =
        solve(
            search,
            Progress.standard(),
            Math.multiplyExact(row, ys.length),
            k -> problem.with(Parameter.of(first, xs[k % row]), Parameter.of(second, ys[k / row])),
            k -> k % row == 0 ? k - row : k - 1);
    List<SweepGrid.Entry> entries = new ArrayList<>();
    for (int k = 0; k < answers.size(); k++) {
      entries.add(new SweepGrid.Entry(xs[k % row], ys[k / row], answers.get(k)));
    }
    return new SweepGrid(first, second, entries);
  }

  /** A sentence if the parameter is an array, whose entries all took each value. */
  static List<String> notes(String parameter, List<Answer> answers) {
    int entries = answers.stream().mapToInt(a -> a.problem().entriesOf(parameter)).max().orElse(0);
    return entries < 2
        ? List.of()
        : List.of("All %s entries of %s were set to each value.".formatted(entries, parameter));
  }

  static Report report(
      String over,
      String noun,
      List<Answer> answers,
      List<String> notes,
      IntFunction<String> label) {
    long solved = answers.stream().filter(Answer::solved).count();
    List<Report.Fact> facts = new ArrayList<>();
    for (int k = 0; k < Math.min(MOST_SHOWN, answers.size()); k++) {
      Answer answer = answers.get(k);
      String outcome = answer.solved() ? answer.point().toString() : answer.status().label();
      facts.add(new Report.Fact(label.apply(k), outcome));
    }
    String count = solved + " of " + Numbers.count(answers.size(), noun) + " solved. ";
    String heading = facts.size() < answers.size() ? "First answers" : "Answers";
    return new Report(
        "Sweep over " + over,
        solved == answers.size() ? Report.Tone.GOOD : Report.Tone.BAD,
        (count + String.join(" ", notes)).strip(),
        List.of(new Report.Section(heading, facts)));
  }

  /** Before any time is spent on the values that come first. */
  private static void require(String parameter, double[] values) {
    Require.atLeast("The number of values in a sweep", 1, values.length);
    for (double value : values) {
      Require.finite("Each value of the parameter '" + parameter + "'", value);
    }
  }

  /** Problem k starts from the answer to its neighbour, or else from where that one started. */
  private static List<Answer> solve(
      Search search,
      Progress bar,
      int count,
      IntFunction<Problem> problems,
      IntUnaryOperator neighbour) {
    List<Answer> answers = new ArrayList<>();
    List<Search> after = new ArrayList<>();
    Clock whole = new Clock(Duration.ofDays(Integer.MAX_VALUE), bar);
    try {
      for (int k = 0; k < count && !Thread.currentThread().isInterrupted(); k++) {
        double done = k;
        Progress part =
            (share, text) ->
                whole.goesOn((done + share) / count, answers.size() + " of " + count + " values");
        part.update(0, "");
        Search next = k == 0 ? search : after.get(neighbour.applyAsInt(k));
        Answer answer = next.solve(problems.apply(k), part);
        answers.add(answer);
        after.add(answer.solved() ? search.warmStart(answer) : next);
      }
    } finally {
      bar.finish();
    }
    return answers;
  }
}
