package dev.crease.gallery;

import dev.crease.common.Numbers;
import dev.crease.common.Report;
import dev.crease.common.Spelling;
import dev.crease.model.Problem;
import java.util.List;
import java.util.function.Predicate;

/** An ordered collection of examples. Each model is read only when it is asked for. */
public final class ProblemSet implements Report.Source {
  private static final int MOST_LISTED = 30;

  private final List<Example> examples;

  ProblemSet(List<Example> examples) {
    this.examples = List.copyOf(examples);
  }

  /** The examples in order. */
  public List<Example> examples() {
    return examples;
  }

  /** The example of this name. */
  public Example example(String name) {
    return examples.stream()
        .filter(example -> example.name().equals(name))
        .findFirst()
        .orElseThrow(
            () -> Spelling.unknown("problem", name, examples.stream().map(Example::name).toList()));
  }

  /** The problem of this name. */
  public Problem problem(String name) {
    return example(name).problem();
  }

  /** All of the problems, as a study takes them. */
  public List<Problem> problems() {
    return examples.stream().map(Example::problem).toList();
  }

  /** The examples that pass the test. */
  public ProblemSet where(Predicate<Example> test) {
    return new ProblemSet(examples.stream().filter(test).toList());
  }

  @Override
  public Report report() {
    List<Report.Fact> facts =
        examples.stream()
            .limit(MOST_LISTED)
            .map(e -> new Report.Fact(e.name(), e.answer()))
            .toList();
    return new Report(
        Numbers.count(examples.size(), "problem"),
        Report.Tone.NEUTRAL,
        examples.size() > MOST_LISTED ? "The first " + MOST_LISTED + " are listed." : "",
        List.of(new Report.Section("Known answers", facts)));
  }

  @Override
  public String toString() {
    return report().toString();
  }
}
