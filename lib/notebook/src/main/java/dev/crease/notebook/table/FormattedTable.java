package dev.crease.notebook.table;

import dev.crease.common.InputException;
import dev.crease.common.Internal;
import dev.crease.files.Csv;
import dev.crease.files.OutputFiles;
import dev.crease.notebook.table.Printout.Cell;
import dev.crease.notebook.text.Markup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import tech.tablesaw.api.Table;

/**
 * A table as it is to be printed: rounded, with its best entries in bold. Immutable.
 *
 * <p>The columns of {@code summary} and {@code standings} know which way is best.
 */
public final class FormattedTable {
  private static final int LOWEST = -1;
  private static final int HIGHEST = 1;
  private static final Map<String, Integer> USUAL_BEST =
      Map.of(
          Summaries.MEAN_ITERATIONS, LOWEST,
          Summaries.MEAN_SECONDS, LOWEST,
          Summaries.SHIFTED_MEAN, LOWEST,
          Summaries.CONVERGED, HIGHEST,
          Summaries.AT_BEST, HIGHEST,
          Summaries.WINS, HIGHEST,
          Summaries.SHARE_SOLVED, HIGHEST);
  private static final int MOST_DIGITS = 17;

  private final TableCells cells;
  private final Map<String, Integer> best;
  private final int digits;
  private final boolean transposed;

  FormattedTable(Table table) {
    this(new TableCells(table.copy()), USUAL_BEST, 3, false);
  }

  private FormattedTable(
      TableCells cells, Map<String, Integer> best, int digits, boolean transposed) {
    this.cells = cells;
    this.best = best;
    this.digits = digits;
    this.transposed = transposed;
  }

  /** With the lowest entry of each of these columns in bold. */
  public FormattedTable lowestBest(String... columns) {
    return marking(columns, LOWEST);
  }

  /** With the highest entry of each of these columns in bold. */
  public FormattedTable highestBest(String... columns) {
    return marking(columns, HIGHEST);
  }

  /** With at least so many significant digits, from 1 to 17. The default is 3. */
  public FormattedTable digits(int significant) {
    if (significant < 1 || significant > MOST_DIGITS) {
      throw new InputException("The digits must be from 1 to 17, but are " + significant + ".");
    }
    return new FormattedTable(cells, best, significant, transposed);
  }

  /** With rows and columns exchanged, so that the first column becomes the header. */
  public FormattedTable transposed() {
    return new FormattedTable(cells, best, digits, !transposed);
  }

  /** Saves as .tex (booktabs), .md, .html or .csv, and returns this. CSV keeps every digit. */
  public FormattedTable save(String file) {
    Path path = OutputFiles.path(file);
    OutputFiles.write(
        path,
        switch (OutputFiles.extension(path)) {
          case "tex" -> printout(false).latex();
          case "md" -> printout(false).markdown();
          case "html" -> page();
          case "csv" -> csv();
          default ->
              throw new InputException(
                  "The name of a table's file ends in .tex, .md, .html or .csv, but this is '"
                      + file
                      + "'.");
        });
    return this;
  }

  /** HTML for a notebook. */
  @Internal
  public String preview() {
    return Preview.of(printout(false)).html();
  }

  @Override
  public String toString() {
    return Preview.of(printout(false)).plain();
  }

  private FormattedTable marking(String[] columns, int sense) {
    Map<String, Integer> changed = new HashMap<>(best);
    for (String name : columns) {
      int column = cells.require(List.of(name));
      if (!cells.isNumeric(column)) {
        throw new InputException("The column '" + name + "' holds text, so it has no best entry.");
      }
      changed.put(cells.header().get(column), sense);
    }
    return new FormattedTable(cells, changed, digits, transposed);
  }

  private String page() {
    return """
    <!DOCTYPE html>
    <meta charset="utf-8">
    <title>%s</title>
    <style>
    table { border-collapse: collapse; border-block: 2px solid; }
    th { border-bottom: 1px solid; }
    th, td { padding: 0.2em 0.6em; }
    </style>
    %s\
    """
        .formatted(Markup.html(cells.title()), printout(false).html());
  }

  private String csv() {
    return printout(true).rows().stream()
        .map(
            row ->
                row.stream()
                    .map(cell -> cell.number() ? cell.text() : Csv.cell(cell.text()))
                    .collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }

  private Printout printout(boolean exact) {
    List<List<Cell>> columns = new ArrayList<>();
    for (int c = 0; c < cells.header().size(); c++) {
      List<Cell> column = new ArrayList<>(List.of(Cell.words(cells.header().get(c))));
      boolean numeric = cells.isNumeric(c);
      column.addAll(
          numeric && !exact
              ? rounded(c)
              : cells.texts(c).stream().map(text -> new Cell(text, numeric, false)).toList());
      columns.add(column);
    }
    Printout turned = new Printout(cells.title(), columns);
    return transposed ? turned : turned.transposed();
  }

  /** Entries that print like the best one are bold too, unless all do. */
  private List<Cell> rounded(int column) {
    double[] values = cells.numbers(column);
    DoubleFunction<String> style = NumberStyle.of(values, digits);
    int sense = best.getOrDefault(cells.header().get(column), 0);
    String top =
        style.apply(
            sense
                * Arrays.stream(values)
                    .filter(v -> !Double.isNaN(v))
                    .map(v -> sense * v)
                    .max()
                    .orElse(Double.NaN));
    List<String> texts = Arrays.stream(values).mapToObj(style).toList();
    boolean marks = sense != 0 && !texts.stream().allMatch(top::equals);
    return texts.stream().map(text -> new Cell(text, true, marks && text.equals(top))).toList();
  }
}
