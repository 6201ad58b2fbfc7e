package dev.crease.common;

import java.util.List;

/**
 * What a result has to say, as plain text in a fixed shape, so that one renderer shows them all.
 *
 * @param headline the verdict in a few words
 * @param tone whether the verdict is good news
 * @param summary one or more sentences under the headline
 * @param sections the details
 */
public record Report(String headline, Tone tone, String summary, List<Section> sections) {
  /** Keeps its own copy of the sections. */
  public Report {
    sections = List.copyOf(sections);
  }

  /** A result that can describe itself. */
  public interface Source {
    /** The short report that a notebook shows and that {@code toString} prints. */
    Report report();
  }

  /** How a headline should be read. */
  public enum Tone {
    GOOD,
    NEUTRAL,
    BAD
  }

  /** A titled list of facts. */
  public record Section(String title, List<Fact> facts) {
    /** Keeps its own copy of the facts. */
    public Section {
      facts = List.copyOf(facts);
    }
  }

  /** One line of a section. */
  public record Fact(String label, String value) {}

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(headline);
    if (!summary.isEmpty()) {
      text.append('\n').append(summary);
    }
    for (Section section : sections) {
      text.append("\n\n").append(section.title());
      int width = section.facts().stream().mapToInt(f -> f.label().length()).max().orElse(0);
      for (Fact fact : section.facts()) {
        String gap = " ".repeat(width - fact.label().length() + 2);
        text.append("\n  ").append(fact.label()).append(gap).append(fact.value());
      }
    }
    return text.toString();
  }
}
