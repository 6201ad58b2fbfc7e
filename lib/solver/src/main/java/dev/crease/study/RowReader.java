package dev.crease.study;

import dev.crease.common.InputException;
import dev.crease.common.Numbers;
import dev.crease.files.Csv;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the rows of runs.csv, and checks each against the study's provenance. */
final class RowReader {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
  private static final Pattern COUNT = Pattern.compile("(\\d{1,18})([.,]0{1,2})?");
  private static final int MOST_SHOWN = 40;

  private static final int MOST_TITLE_LINES = 20;

  private final String source;
  private final Provenance provenance;
  private final boolean endsMidLine;
  private final Map<String, Map<String, Integer>> places = new HashMap<>();
  private final Csv csv;
  private final boolean commaSeparated;
  private final List<String> header;
  private List<String> cells = List.of();
  private int line;

  /** The first number with a fraction, whose decimal mark the others must share. */
  private String firstFraction = "";

  private RowReader(String text, String source, Provenance provenance) {
    this.source = source;
    this.provenance = provenance;
    this.endsMidLine = !text.endsWith("\n") && !text.endsWith("\r");
    for (String problem : provenance.problems()) {
      places.put(problem, NamedValues.placesOf(provenance.variables(problem)));
    }
    // A spreadsheet may have changed the separator, and its user may have added a title.
    Header best = Header.find(text, ',', source);
    for (char separator : new char[] {';', '\t'}) {
      Header other = Header.find(text, separator, source);
      best = other.known() > best.known() ? other : best;
    }
    csv = new Csv(text, best.separator(), source);
    while (csv.line() <= best.line()) {
      csv.next();
    }
    commaSeparated = best.separator() == ',';
    header = best.names();
    line = best.line();
  }

  /** A row that may be the header, with its names as Crease writes them. */
  private record Header(char separator, int line, List<String> names) {
    long known() {
      return RowWriter.COLUMNS.stream().filter(names::contains).count();
    }

    static Header find(String text, char separator, String source) {
      Csv csv = new Csv(text, separator, source);
      Header best = new Header(separator, 1, List.of());
      try {
        while (csv.hasNext()
            && csv.line() <= MOST_TITLE_LINES
            && best.known() < RowWriter.COLUMNS.size()) {
          Header next =
              new Header(separator, csv.line(), csv.next().stream().map(Header::plain).toList());
          best = next.known() > best.known() ? next : best;
        }
      } catch (InputException e) {
        // Under a wrong separator quotation marks need not pair up.
      }
      return best;
    }

    private static String plain(String name) {
      return name.strip().toLowerCase(Locale.ROOT).replaceAll("[\\s\\p{Z}-]+", "_");
    }
  }

  /** All rows but a last one that a crash has cut short. */
  static List<StudyRow> read(String text, String source, Provenance provenance) {
    if (text.isBlank()) {
      throw new InputException(source + " is empty.");
    }
    RowReader reader = new RowReader(text, source, provenance);
    reader.checkHeader();
    return reader.readRows();
  }

  private void checkHeader() {
    for (String column : RowWriter.COLUMNS) {
      if (!header.contains(column)) {
        throw fault(
            "there is no column '"
                + column
                + "'. For a table that is not a whole saved study, use compare(file)");
      }
    }
    // Continuing the study rewrites the file, which would lose what such columns hold.
    if (header.stream().filter(name -> !name.isEmpty()).count() > RowWriter.COLUMNS.size()) {
      throw fault("columns have been added. Use compare(file) for such a table");
    }
  }

  private List<StudyRow> readRows() {
    List<StudyRow> rows = new ArrayList<>();
    Map<RunKey, Integer> lines = new HashMap<>();
    while (csv.hasNext()) {
      line = csv.line();
      StudyRow row;
      try {
        cells = List.of();
        cells = csv.next();
        if (cells.stream().allMatch(String::isEmpty)) {
          continue;
        }
        row = row();
      } catch (InputException e) {
        if (endsMidLine && isCutShort()) {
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

  /** A crash leaves a prefix of one line, without the bracket that ends it. */
  private boolean isCutShort() {
    boolean whole = cells.size() >= header.size() && text("point").endsWith("]");
    return !whole && !csv.hasNext() && csv.line() <= line + (cells.isEmpty() ? 0 : 1);
  }

  private StudyRow row() {
    int last = Math.max(cells.size(), header.size());
    for (int i = 0; i < last; i++) {
      boolean named = i < header.size() && !header.get(i).isEmpty();
      if (named ? i >= cells.size() : i < cells.size() && !cells.get(i).isEmpty()) {
        throw fault(
            "the row has "
                + Numbers.count(cells.size(), "cell")
                + ", not "
                + RowWriter.COLUMNS.size());
      }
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
    Matcher count = COUNT.matcher(text);
    if (!count.matches() || Long.parseLong(count.group(1)) > most) {
      throw notA("count in plain digits", text, column);
    }
    return Long.parseLong(count.group(1));
  }

  private double number(String column) {
    String text = text(column);
    double number = number(commaSeparated ? text : text.replace(',', '.'), column);
    if (firstFraction.isEmpty() && (text.contains(",") || text.contains("."))) {
      firstFraction = text;
    } else if (text.contains(firstFraction.contains(",") ? "." : ",")) {
      throw fault("'%s' and '%s' have different decimal marks".formatted(firstFraction, text));
    }
    return number;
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
        bracketed
            ? text.substring(1, text.length() - 1).split(" ", names.size() + 1)
            : new String[0];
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
