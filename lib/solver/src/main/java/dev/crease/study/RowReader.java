package dev.crease.study;

import dev.crease.common.Csv;
import dev.crease.common.InputException;
import dev.crease.common.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads the rows of runs.csv, and checks each against the study's provenance. */
final class RowReader {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
  private static final Pattern COUNT = Pattern.compile("\\d{1,18}");
  private static final int MOST_SHOWN = 40;

  private final Csv csv;
  private final String source;
  private final Provenance provenance;
  private final boolean endsMidLine;
  private final Map<String, Map<String, Integer>> places = new HashMap<>();
  private List<String> header = List.of();
  private List<String> cells = List.of();
  private int line = 1;

  private RowReader(String text, String source, Provenance provenance) {
    this.csv = new Csv(text, ',', source);
    this.source = source;
    this.provenance = provenance;
    this.endsMidLine = !text.endsWith("\n");
    for (String problem : provenance.problems()) {
      places.put(problem, NamedValues.placesOf(provenance.variables(problem)));
    }
  }

  /** All rows but a last one that a crash has cut short. */
  static List<StudyRow> read(String text, String source, Provenance provenance) {
    RowReader reader = new RowReader(text, source, provenance);
    reader.readHeader();
    return reader.readRows((int) text.chars().filter(c -> c == '\n').count() + 1);
  }

  private void readHeader() {
    header = csv.next().stream().map(n -> n.toLowerCase(Locale.ROOT).replace(' ', '_')).toList();
    for (String column : RowWriter.COLUMNS) {
      if (!header.contains(column)) {
        throw fault(
            "there is no column '"
                + column
                + "'. A saved study is read as Crease wrote it; for a table that another program"
                + " has saved, use compare(file)");
      }
    }
    if (header.size() != RowWriter.COLUMNS.size()) {
      throw fault("columns have been added. Use compare(file) for such a table");
    }
  }

  private List<StudyRow> readRows(int lastLine) {
    List<StudyRow> rows = new ArrayList<>();
    Map<RunKey, Integer> lines = new HashMap<>();
    while (csv.hasNext()) {
      line = csv.line();
      StudyRow row;
      try {
        cells = csv.next();
        if (cells.stream().allMatch(String::isEmpty)) {
          continue;
        }
        row = row();
      } catch (InputException e) {
        if (endsMidLine && line == lastLine) {
          break;
        }
        throw e;
      }
      Integer earlier = lines.putIfAbsent(RunKey.of(row), line);
      if (earlier != null) {
        throw fault("the run of " + RunKey.of(row) + " stands on line " + earlier + " already");
      }
      rows.add(row);
    }
    return rows;
  }

  private StudyRow row() {
    if (cells.size() != header.size()) {
      throw fault("the row has " + Numbers.count(cells.size(), "cell") + ", not " + header.size());
    }
    RunKey key = new RunKey(text("problem"), smallCount("start"), text("method"));
    Map<String, Integer> names = places.get(key.problem());
    if (names == null
        || key.start() < 1
        || key.start() > provenance.starts(key.problem(), key.method())
        || provenance.options(key.method()).isEmpty()) {
      throw fault("the study described beside this file has no run of " + key);
    }
    return new StudyRow(
        key.problem(),
        key.start(),
        key.method(),
        text("status"),
        smallCount("iterations"),
        smallCount("full_steps"),
        count("evaluations", Long.MAX_VALUE),
        number("seconds"),
        number("objective"),
        number("residual"),
        text("message"),
        point("start_point", names),
        point("point", names));
  }

  private String text(String column) {
    return cells.get(header.indexOf(column));
  }

  private int smallCount(String column) {
    return (int) count(column, Integer.MAX_VALUE);
  }

  private long count(String column, long most) {
    String text = text(column);
    if (!COUNT.matcher(text).matches() || Long.parseLong(text) > most) {
      throw notA("count", text, column);
    }
    return Long.parseLong(text);
  }

  private double number(String column) {
    return number(text(column), column);
  }

  private double number(String text, String column) {
    if (DECIMAL.matcher(text).matches()) {
      return Double.parseDouble(text);
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "nan" -> Double.NaN;
      case "inf", "infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> throw notA("number", text, column);
    };
  }

  private NamedValues point(String column, Map<String, Integer> names) {
    String text = text(column);
    boolean bracketed = text.startsWith("[") && text.endsWith("]");
    String[] parts =
        bracketed ? text.substring(1, text.length() - 1).split(" ", -1) : new String[0];
    if (parts.length != names.size()) {
      throw notA("list of " + Numbers.count(names.size(), "number"), text, column);
    }
    return new NamedValues(
        names, Arrays.stream(parts).mapToDouble(p -> number(p, column)).toArray());
  }

  private InputException notA(String wanted, String text, String column) {
    String shown = text.length() > MOST_SHOWN ? text.substring(0, MOST_SHOWN) + "…" : text;
    return fault("'" + shown + "' in the column " + column + " is not a " + wanted);
  }

  private InputException fault(String what) {
    return new InputException(source + ", line " + line + ": " + what + ".");
  }
}
