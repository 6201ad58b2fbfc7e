package dev.crease.notebook.table;

import dev.crease.common.InputException;
import dev.crease.model.Parameter;
import tech.tablesaw.api.Table;

/** Turns a table of numbers into a model's parameter. */
final class ModelData {
  private ModelData() {}

  static Parameter parameter(String name, Table table) {
    TableCells cells = new TableCells(table);
    int first = table.columnCount() > 0 && hasLabels(cells) ? 1 : 0;
    if (table.rowCount() == 0 || table.columnCount() == first) {
      throw new InputException(cells.name() + " has no numbers for the parameter '" + name + "'.");
    }
    double[][] rows = new double[table.rowCount()][table.columnCount() - first];
    for (int column = first; column < table.columnCount(); column++) {
      double[] values = cells.numbers(column);
      for (int row = 0; row < values.length; row++) {
        if (!Double.isFinite(values[row])) {
          throw new InputException(
              "%s, column '%s': the parameter '%s' needs a finite number here."
                  .formatted(cells.origin(row), cells.header().get(column), name));
        }
        rows[row][column - first] = values[row];
      }
    }
    return Parameter.of(name, rows);
  }

  /** A column with even one number is data with a slip, which must not vanish as labels. */
  private static boolean hasLabels(TableCells cells) {
    return cells.header().get(0).equals(Sheet.LABELS)
        || (!cells.isNumeric(0) && cells.texts(0).stream().noneMatch(DecimalMark::isNumber));
  }
}
