package dev.crease.study;

import dev.crease.common.Numbers;
import dev.crease.files.Csv;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Rows as lines of runs.csv. Every number reads back as the same double. */
final class RowWriter {
  /** The point comes last: its closing bracket shows that a line was written to its end. */
  static final List<String> COLUMNS =
      List.of(
          "problem",
          "start",
          "method",
          "status",
          "iterations",
          "full_steps",
          "evaluations",
          "seconds",
          "objective",
          "residual",
          "message",
          "start_point",
          "point");

  static final String HEADER = String.join(",", COLUMNS) + "\n";

  private RowWriter() {}

  static String line(StudyRow row) {
    return String.join(
            ",",
            Csv.cell(row.problem()),
            Integer.toString(row.start()),
            Csv.cell(row.method()),
            Csv.cell(row.status()),
            Integer.toString(row.iterations()),
            Integer.toString(row.fullSteps()),
            Long.toString(row.evaluations()),
            number(row.seconds()),
            number(row.objective()),
            number(row.residual()),
            Csv.cell(row.message()),
            point(row.startValues()),
            point(row.values()))
        + "\n";
  }

  private static String point(Map<String, Double> values) {
    return values.values().stream()
        .map(RowWriter::number)
        .collect(Collectors.joining(" ", "[", "]"));
  }

  private static String number(double value) {
    return Double.compare(value, -0.0) == 0 ? "-0" : Numbers.exact(value);
  }
}
