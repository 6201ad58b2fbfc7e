package dev.crease.notebook.table;

import dev.crease.common.Internal;
import dev.crease.common.Numbers;
import dev.crease.notebook.table.Printout.Cell;
import dev.crease.notebook.text.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** A table on the screen: its middle is left out when it is long or wide. */
@Internal
public record Preview(String html, String plain) {
  /** Stands for the rows or columns that are left out. */
  public static final int GAP = -1;

  private static final int MOST_ROWS = 30;
  private static final int MOST_COLUMNS = 16;

  /** With numbers to six digits. */
  public static Preview of(Table table) {
    TableCells cells = new TableCells(table);
    return of(
        cells.title(),
        table.rowCount(),
        table.columnCount(),
        (row, column) -> {
          if (row == 0) {
            return Cell.words(table.column(column).name());
          }
          String text = cells.text(column, row - 1);
          if (table.column(column) instanceof NumericColumn<?> numbers) {
            boolean whole = text.chars().allMatch(c -> c == '-' || Character.isDigit(c));
            return new Cell(whole ? text : Numbers.brief(numbers.getDouble(row - 1)), true, false);
          }
          return Cell.words(text);
        });
  }

  static Preview of(Printout all) {
    List<List<Cell>> rows = all.rows();
    return rows.isEmpty()
        ? of(all.title(), 0, 0, (row, column) -> Cell.words(""))
        : of(all.title(), rows.size() - 1, rows.get(0).size(), (r, c) -> rows.get(r).get(c));
  }

  /** Row 0 is the header. */
  private static Preview of(
      String title, int rows, int columns, BiFunction<Integer, Integer, Cell> cell) {
    List<List<Cell>> shown = new ArrayList<>();
    for (int row : shown(rows + 1, MOST_ROWS + 1, 9, 4)) {
      List<Cell> line = new ArrayList<>();
      for (int column : shown(columns, MOST_COLUMNS, 12, 2)) {
        Cell full =
            row == GAP || column == GAP
                ? Cell.words(row == GAP ? "⋮" : "…")
                : cell.apply(row, column);
        line.add(new Cell(Printout.cut(full.text()), full.number(), full.bold()));
      }
      shown.add(line);
    }
    List<String> parts = new ArrayList<>(title.isEmpty() ? List.of() : List.of(title));
    if (rows > MOST_ROWS || columns > MOST_COLUMNS || rows == 0) {
      parts.add(Numbers.count(rows, "row") + " × " + Numbers.count(columns, "column"));
    }
    String caption = String.join(": ", parts);
    Printout printout = new Printout(title, shown);
    if (caption.isEmpty()) {
      return new Preview(printout.html(), printout.plain());
    }
    return new Preview(
        "<div class=\"tex2jax_ignore mathjax_ignore\" style=\"opacity:0.75;font-size:90%\">"
            + Markup.html(caption)
            + "</div>\n"
            + printout.html(),
        caption + "\n" + printout.plain());
  }

  /** All indices if there are at most {@code most}; else the first, a {@link #GAP} and the last. */
  public static List<Integer> shown(int count, int most, int first, int last) {
    if (count <= most) {
      return IntStream.range(0, count).boxed().toList();
    }
    return IntStream.range(0, first + 1 + last)
        .mapToObj(i -> i < first ? i : i == first ? GAP : count - (first + 1 + last - i))
        .toList();
  }
}
