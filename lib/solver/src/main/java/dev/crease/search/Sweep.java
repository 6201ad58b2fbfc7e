package dev.crease.search;

import dev.crease.common.Numbers;
import dev.crease.common.Report;
import java.util.List;

/** The answers to one model for several values of a parameter; fewer if it was stopped. */
public record Sweep(String parameter, List<Entry> entries) implements Report.Source {
  private static final int MOST_SHOWN = 25;

  /** Keeps its own copy of the entries. */
  public Sweep {
    entries = List.copyOf(entries);
  }

  /** The answer for one value. */
  public record Entry(double value, Answer answer) {}

  @Override
  public Report report() {
    long solved = entries.stream().filter(entry -> entry.answer().solved()).count();
    List<Report.Fact> facts =
        entries.stream()
            .limit(MOST_SHOWN)
            .map(
                entry ->
                    new Report.Fact(
                        parameter + " = " + Numbers.brief(entry.value()),
                        entry.answer().solved()
                            ? entry.answer().point().toString()
                            : entry.answer().status().label()))
            .toList();
    return new Report(
        "Sweep over " + parameter,
        solved == entries.size() ? Report.Tone.GOOD : Report.Tone.BAD,
        solved + " of " + Numbers.count(entries.size(), "value") + " solved.",
        List.of(
            new Report.Section(
                facts.size() < entries.size() ? "First answers" : "Answers", facts)));
  }

  @Override
  public String toString() {
    return report().toString();
  }
}
