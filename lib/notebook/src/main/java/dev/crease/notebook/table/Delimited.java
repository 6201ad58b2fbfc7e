package dev.crease.notebook.table;

import dev.crease.common.InputException;
import dev.crease.common.Numbers;
import dev.crease.files.Csv;
import dev.crease.notebook.table.Sheet.Line;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a CSV file as people save it, with any separator. */
final class Delimited {
  private static final String SEPARATORS = "\t;,|";
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\r\n])\"?[\r\n]");
  private static final String FENCE = "```";
  private static final int MOST_COLUMNS = 5000;

  private Delimited() {}

  static Sheet read(String name, String text, @Nullable DecimalMark mark) {
    Matcher declared = DECLARED.matcher(text);
    boolean told = declared.lookingAt();
    char separator = told ? declared.group(1).charAt(0) : separator(name, text);
    List<Line> lines = lines(name, text, separator, Integer.MAX_VALUE);
    lines.removeIf(line -> (told && line.number() == 1) || line.cells().get(0).startsWith(FENCE));
    if (lines.isEmpty()) {
      throw new InputException(name + " is empty.");
    }
    List<Line> table = lines.subList(HeaderLine.find(lines), lines.size());
    boolean headed = HeaderLine.isHeader(name, table);
    List<Line> body = table.subList(headed ? 1 : 0, table.size());
    List<String> header = header(name, table.get(0), headed);
    body.forEach(line -> check(name, line, table.get(0), separator));
    DecimalMark usual = separator == ';' ? DecimalMark.COMMA : DecimalMark.POINT;
    return new Sheet(name, header, body, mark == null ? usual : mark, mark != null);
  }

  /** The one that cuts the most lines into the same number of cells. */
  private static char separator(String name, String text) {
    char best = ',';
    int most = 0;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      Map<Integer, Integer> counts = new HashMap<>();
      for (Line line : sample(name, text, SEPARATORS.charAt(i))) {
        int count =
            line.cells().size() > 1 ? counts.merge(line.cells().size(), 1, Integer::sum) : 0;
        best = count > most ? SEPARATORS.charAt(i) : best;
        most = Math.max(most, count);
      }
    }
    return best == ',' && most > 0 && isOneColumn(sample(name, text, ';')) ? ';' : best;
  }

  private static List<Line> sample(String name, String text, char separator) {
    try {
      return lines(name, text, separator, HeaderLine.SAMPLE);
    } catch (InputException e) {
      // A wrong separator can leave a quote open. With the right one, reading will report it.
      return List.of();
    }
  }

  /** A header of one cell above numbers such as 1,5, which are not two cells each. */
  private static boolean isOneColumn(List<Line> lines) {
    int text = 0;
    while (text < lines.size() && !HeaderLine.isData(lines.get(text))) {
      text++;
    }
    return text > 0
        && text < lines.size()
        && !lines.get(text - 1).cells().get(0).contains(",")
        && lines.stream()
            .skip(text)
            .allMatch(
                l ->
                    l.cells().size() == 1 && DecimalMark.COMMA.parse(l.cells().get(0)).isPresent());
  }

  private static List<Line> lines(String name, String text, char separator, int most) {
    Csv reader = new Csv(text, separator, name);
    List<Line> lines = new ArrayList<>();
    long cells = 0;
    while (reader.hasNext() && lines.size() < most) {
      Line line = new Line(reader.line(), reader.next());
      if (line.width() > 0) {
        lines.add(line);
        cells += line.cells().size() + 2;
      }
      if (cells > TableFile.MOST_CELLS) {
        throw new InputException(
            "%s has more than the limit of about %s cells.".formatted(name, TableFile.MOST_CELLS));
      }
    }
    return lines;
  }

  private static List<String> header(String name, Line top, boolean headed) {
    if (top.width() > MOST_COLUMNS) {
      throw new InputException(
          "%s has %s columns, but the limit is %s.".formatted(name, top.width(), MOST_COLUMNS));
    }
    List<String> header = new ArrayList<>();
    for (int i = 0; i < top.width(); i++) {
      String title = headed ? top.cells().get(i).strip() : "";
      if (!title.isEmpty() && header.contains(title)) {
        throw new InputException(
            "%s, line %s: two columns are named '%s'. Is this line the header?"
                .formatted(name, top.number(), Printout.cut(title)));
      }
      header.add(!title.isEmpty() ? title : headed && i == 0 ? Sheet.LABELS : "column " + (i + 1));
    }
    return header;
  }

  private static void check(String name, Line line, Line top, char separator) {
    if (line.width() > top.width() || line.cells().size() < top.width()) {
      boolean more = line.width() > top.width();
      throw new InputException(
          "%s, line %s has %s, but line %s has %s.%s"
              .formatted(
                  name,
                  line.number(),
                  Numbers.count(more ? line.width() : line.cells().size(), "cell"),
                  top.number(),
                  top.width(),
                  more
                      ? " A cell that holds a '" + separator + "' needs quotation marks."
                      : " Is it cut short, or no part of the table?"));
    }
  }
}
