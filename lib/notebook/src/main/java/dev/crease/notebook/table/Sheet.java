package dev.crease.notebook.table;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The cells of a file, still as text. A column is read as numbers only when that is asked for. */
final class Sheet implements Cells {
  /** The name of a first column whose header is empty, as R and pandas write row labels. */
  static final String LABELS = "(label)";

  /** The cells that start on one line of the file. */
  record Line(int number, List<String> cells) {
    /** Up to the last cell that is not empty. */
    int width() {
      int width = cells.size();
      while (width > 0 && cells.get(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }

    boolean isComment() {
      return !cells.isEmpty() && cells.get(0).startsWith("#");
    }
  }

  private final String name;
  private final List<String> header;
  private final List<Line> lines;
  private final DecimalMark mark;
  private final boolean certain;
  private final List<String> notes;
  private final NumberReader reader;
  private final Map<Integer, List<String>> columns = new ConcurrentHashMap<>();

  Sheet(
      String name,
      List<String> header,
      List<Line> lines,
      DecimalMark mark,
      boolean certain,
      List<String> notes) {
    this.name = name;
    this.header = header;
    this.lines = lines;
    this.mark = mark;
    this.certain = certain;
    this.notes = notes;
    reader = new NumberReader(this, mark, certain);
  }

  /** The name of a column that has no header, counted from 0. */
  static String untitled(int column) {
    return "column " + (column + 1);
  }

  @Override
  public List<String> notes() {
    return notes;
  }

  @Override
  public Cells select(int[] rows) {
    return new Sheet(
        name, header, Arrays.stream(rows).mapToObj(lines::get).toList(), mark, certain, notes);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public int rows() {
    return lines.size();
  }

  @Override
  public String text(int column, int row) {
    List<String> cells = lines.get(row).cells();
    return column < cells.size() ? cells.get(column) : "";
  }

  /** Kept, as each guess at a column's meaning reads all of it. */
  @Override
  public List<String> texts(int column) {
    return columns.computeIfAbsent(column, Cells.super::texts);
  }

  @Override
  public double[] numbers(int column) {
    return reader.read(column);
  }

  @Override
  public String origin(int row) {
    return name + ", line " + lines.get(row).number();
  }

  @Override
  public Table table() {
    Table table = Table.create(TableFile.stem(name));
    for (int i = 0; i < header.size(); i++) {
      Columns.add(table, column(i));
    }
    return table;
  }

  private Column<?> column(int index) {
    String title = header.get(index);
    if (!reader.isNumeric(index)) {
      return StringColumn.create(title, texts(index));
    }
    double[] values = numbers(index);
    // Tablesaw takes the smallest int for a missing value.
    if (Arrays.stream(values).allMatch(v -> v == (int) v && v != Integer.MIN_VALUE)) {
      return IntColumn.create(title, Arrays.stream(values).mapToInt(v -> (int) v).toArray());
    }
    return DoubleColumn.create(title, values);
  }
}
