package dev.crease.notebook.table;

import dev.crease.common.InputException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a column as numbers. Where 1,234 could mean two things and nothing tells, it refuses. */
final class NumberReader {
  private static final Set<String> NOTHING =
      Set.of("", "–", "—", "nan", "na", "n/a", "#n/a", "null", "none", "missing");
  private static final Set<String> FAILURE =
      Set.of("f", "fail", "failed", "failure", "error", "timeout", "timelimit", "dnf");

  private final Cells cells;
  private final DecimalMark usual;
  private final boolean certain;
  private @Nullable Set<DecimalMark> shownElsewhere;

  /** {@code usual} is the mark that goes with the separator, or the one that the user named. */
  NumberReader(Cells cells, DecimalMark usual, boolean certain) {
    this.cells = cells;
    this.usual = usual;
    this.certain = certain;
  }

  static boolean isNothing(String cell) {
    return NOTHING.contains(Cells.key(cell));
  }

  /** Whether the cell can stand in a column of numbers. */
  static boolean isValue(String cell) {
    return DecimalMark.isNumber(cell) || isNothing(cell) || isFailure(cell);
  }

  static boolean isFailure(String cell) {
    return FAILURE.contains(Cells.key(cell));
  }

  /** Whether the column has a number, and otherwise only empty cells. */
  boolean isNumeric(int column) {
    return cells.texts(column).stream().allMatch(c -> DecimalMark.isNumber(c) || isNothing(c))
        && cells.texts(column).stream()
            .anyMatch(c -> DecimalMark.isNumber(c) || Cells.key(c).equals("nan"));
  }

  double[] read(int column) {
    DecimalMark mark = certain ? usual : markOf(column);
    double[] values = new double[cells.rows()];
    for (int row = 0; row < values.length; row++) {
      String cell = cells.text(column, row);
      OptionalDouble value = mark.parse(cell);
      if (value.isEmpty() && !isNothing(cell) && !isFailure(cell)) {
        String reason =
            DecimalMark.isNumber(cell) ? " with the decimal mark '" + mark.sign + "'" : "";
        throw new InputException(place(column, row) + " is not a number" + reason + ".");
      }
      values[row] = value.orElse(Double.NaN);
    }
    return values;
  }

  private DecimalMark markOf(int column) {
    Map<DecimalMark, Integer> shown = evidence(column);
    if (shown.size() > 1) {
      throw new InputException(
          "%s has a decimal comma, but %s has a decimal point. Use one of them throughout."
              .formatted(
                  place(column, shown.getOrDefault(DecimalMark.COMMA, 0)),
                  place(column, shown.getOrDefault(DecimalMark.POINT, 0))));
    }
    if (shown.size() == 1) {
      return shown.keySet().iterator().next();
    }
    DecimalMark mark = usual;
    for (int row = 0; row < cells.rows(); row++) {
      String cell = cells.text(column, row);
      if (hasMark(cell) && DecimalMark.isNumber(cell)) {
        DecimalMark written = cell.indexOf('.') >= 0 ? DecimalMark.POINT : DecimalMark.COMMA;
        Set<DecimalMark> others = shownElsewhere();
        mark = others.size() == 1 ? others.iterator().next() : usual;
        // To take the mark for a thousands separator needs both the other columns and the custom.
        if (mark != written && (mark != usual || others.size() != 1)) {
          throw new InputException(
              place(column, row)
                  + " could have a decimal mark or a thousands separator. Name the decimal mark:"
                  + " readTable(file, ',') or '.', or --decimal on the command line.");
        }
      }
    }
    return mark;
  }

  /** For each mark, the first row whose number can only be read with it. */
  private Map<DecimalMark, Integer> evidence(int column) {
    Map<DecimalMark, Integer> shown = new EnumMap<>(DecimalMark.class);
    for (int row = 0; row < cells.rows(); row++) {
      String cell = cells.text(column, row);
      boolean nothingNew = shown.containsKey(DecimalMark.POINT) && cell.indexOf(',') < 0;
      if (hasMark(cell) && !nothingNew) {
        boolean point = DecimalMark.POINT.parse(cell).isPresent();
        if (point != DecimalMark.COMMA.parse(cell).isPresent()) {
          shown.putIfAbsent(point ? DecimalMark.POINT : DecimalMark.COMMA, row);
        }
      }
    }
    return shown;
  }

  private Set<DecimalMark> shownElsewhere() {
    Set<DecimalMark> marks = shownElsewhere;
    if (marks == null) {
      marks = EnumSet.noneOf(DecimalMark.class);
      for (int column :
          IntStream.range(0, cells.header().size()).filter(this::isNumeric).toArray()) {
        marks.addAll(evidence(column).keySet());
      }
      shownElsewhere = marks;
    }
    return marks;
  }

  private static boolean hasMark(String cell) {
    return cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0;
  }

  private String place(int column, int row) {
    return "%s, column '%s': '%s'"
        .formatted(
            cells.origin(row), cells.header().get(column), Printout.cut(cells.text(column, row)));
  }
}
