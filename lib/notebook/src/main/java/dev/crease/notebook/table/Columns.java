package dev.crease.notebook.table;

import dev.crease.common.Internal;
import java.util.List;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Columns of a Tablesaw table, with messages that name what is wrong. */
@Internal
public final class Columns {
  private Columns() {}

  /** The numbers of a column; NaN where one is missing. */
  public static double[] numbers(Table table, String column) {
    return new TableCells(table).numbers(column);
  }

  /** The cells of a column as text. */
  public static List<String> texts(Table table, String column) {
    Cells cells = new TableCells(table);
    return cells.texts(cells.require(List.of(column)));
  }

  /** Adds a column, as "x (2)" if the table has an "x" or an "X": Tablesaw ignores case. */
  public static void add(Table table, Column<?> column) {
    String name = column.name();
    for (int copy = 2;
        table.columnNames().stream().anyMatch(column.name()::equalsIgnoreCase);
        copy++) {
      column.setName(name + " (" + copy + ")");
    }
    table.addColumns(column);
  }
}
