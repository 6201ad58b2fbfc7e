package dev.crease.study;

import dev.crease.common.InputException;
import dev.crease.common.Numbers;
import dev.crease.common.Report;
import dev.crease.files.OutputFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The finished runs of a study, with the options and models that they came from. */
public final class Results implements Report.Source {
  final Provenance provenance;
  private final List<StudyRow> rows;

  Results(List<StudyRow> rows, Provenance provenance) {
    this.rows = List.copyOf(rows);
    this.provenance = provenance;
  }

  /** One row a run, by problem, then start, then method. */
  public List<StudyRow> rows() {
    return rows;
  }

  /** The rows of one method. */
  public List<StudyRow> rows(String method) {
    requireKnown(method);
    return rows.stream().filter(row -> row.method().equals(method)).toList();
  }

  /** The names of the methods, in the study's order. */
  public List<String> methods() {
    return provenance.methods();
  }

  /** The names of the problems, in the study's order. */
  public List<String> problems() {
    return provenance.problems();
  }

  /** The setting and the options of one method. */
  public Map<String, String> options(String method) {
    requireKnown(method);
    return Collections.unmodifiableMap(provenance.options(method));
  }

  /** Whether every run is here, which is not so after a stop or a crash. */
  public boolean isComplete() {
    return rows.size() == provenance.plannedRuns();
  }

  /** See {@link #save(Path)}. */
  public Results save(String csvFile) {
    return save(OutputFiles.path(csvFile));
  }

  /**
   * Writes the rows to a CSV file, and the seed, options, model hashes and versions to
   * NAME.csv.meta beside it. {@link Studies#readResults} reads them back, and {@link Study#savedTo}
   * continues them.
   */
  public Results save(Path csvFile) {
    SavedStudy target = new SavedStudy(csvFile);
    StudyLock lock = StudyLock.acquire(target);
    try (lock) {
      target.write(provenance, rows.stream().map(RowWriter::line));
    }
    return this;
  }

  private void requireKnown(String method) {
    if (!methods().contains(method)) {
      throw new InputException(
          "The study has no method '%s'. It has %s."
              .formatted(method, String.join(", ", methods())));
    }
  }

  @Override
  public Report report() {
    List<Report.Section> sections = new ArrayList<>();
    sections.add(new Report.Section("Runs", methods().stream().map(this::endings).toList()));
    List<StudyRow> failed = rows.stream().filter(r -> r.status().equals(StudyRow.FAILED)).toList();
    if (!failed.isEmpty()) {
      Report.Fact first =
          new Report.Fact(RunKey.of(failed.get(0)).toString(), failed.get(0).message());
      sections.add(new Report.Section("The first failure", List.of(first)));
    }
    String summary =
        "%s on %s.%s"
            .formatted(
                Numbers.count(methods().size(), "method"),
                problems().size() == 1 ? problems().get(0) : problems().size() + " problems",
                isComplete() ? "" : " A study with savedTo(file) goes on where it stopped.");
    String headline =
        isComplete()
            ? Numbers.count(rows.size(), "run")
            : "Stopped after " + rows.size() + " of " + provenance.plannedRuns() + " runs";
    boolean sound = isComplete() && failed.isEmpty();
    return new Report(headline, sound ? Report.Tone.NEUTRAL : Report.Tone.BAD, summary, sections);
  }

  private Report.Fact endings(String method) {
    Map<String, Long> counts =
        rows(method).stream()
            .collect(Collectors.groupingBy(StudyRow::status, TreeMap::new, Collectors.counting()));
    String text =
        counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey())
            .collect(Collectors.joining(", "));
    return new Report.Fact(method, text.isEmpty() ? "none" : text);
  }

  @Override
  public String toString() {
    return report().toString();
  }
}
