package dev.crease.notebook.table;

import dev.crease.notebook.text.Markup;
import dev.crease.notebook.text.Script;
import dev.crease.notebook.text.Tex;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table whose cells are final text, in each language that it can be written in.
 *
 * @param rows the header first
 */
record Printout(String title, List<List<Cell>> rows) {
  private static final int LONGEST_QUOTED = 60;

  /** A number is aligned to the right and typeset. */
  record Cell(String text, boolean number, boolean bold) {
    static Cell words(String text) {
      return new Cell(text, false, false);
    }

    private String printed() {
      return number ? Script.typeset(text) : text;
    }
  }

  /** Short enough for a message or a cell on the screen. */
  static String cut(String text) {
    return cut(text, LONGEST_QUOTED);
  }

  static String cut(String text, int most) {
    return Markup.oneLine(text.length() > most ? text.substring(0, most - 1) + "…" : text);
  }

  Printout transposed() {
    return new Printout(
        title, columns().mapToObj(c -> rows.stream().map(row -> row.get(c)).toList()).toList());
  }

  String latex() {
    List<String> lines = new ArrayList<>(List.of("% Needs \\usepackage{booktabs}."));
    if (!title.isEmpty()) {
      lines.add("% " + Markup.oneLine(title));
    }
    lines.add("\\begin{tabular}{" + join(c -> isNumeric(c) ? "r" : "l", "") + "}");
    lines.add("\\toprule");
    for (int r = 0; r < rows.size(); r++) {
      List<Cell> row = rows.get(r);
      lines.add(join(c -> latex(row.get(c)), " & ") + " \\\\" + (r == 0 ? "\n\\midrule" : ""));
    }
    lines.add("\\bottomrule\n\\end{tabular}\n");
    return String.join("\n", lines);
  }

  String markdown() {
    StringBuilder out = new StringBuilder();
    for (int r = 0; r < rows.size(); r++) {
      List<Cell> row = rows.get(r);
      out.append("| ").append(join(c -> markdown(row.get(c)), " | ")).append(" |\n");
      if (r == 0) {
        out.append('|').append(join(c -> isNumeric(c) ? "---:" : ":---", "|")).append("|\n");
      }
    }
    return out.toString();
  }

  /** The classes keep MathJax from reading a dollar sign as mathematics. */
  String html() {
    StringBuilder out = new StringBuilder("<table class=\"tex2jax_ignore mathjax_ignore\">\n");
    List<String> sides = columns().mapToObj(c -> isNumeric(c) ? "right" : "left").toList();
    for (int r = 0; r < rows.size(); r++) {
      List<Cell> row = rows.get(r);
      String tag = r == 0 ? "th" : "td";
      String cells =
          join(
              c ->
                  "<%s style=\"text-align:%s\">%s</%s>"
                      .formatted(tag, sides.get(c), html(row.get(c)), tag),
              "");
      out.append(r == 0 ? "<thead><tr>" : "<tr>").append(cells);
      out.append(r == 0 ? "</tr></thead>\n<tbody>\n" : "</tr>\n");
    }
    return out.append("</tbody>\n</table>\n").toString();
  }

  String plain() {
    int[] widths =
        columns()
            .map(c -> rows.stream().mapToInt(row -> row.get(c).text().length()).max().orElse(0))
            .toArray();
    List<String> lines = new ArrayList<>();
    for (List<Cell> row : rows) {
      Function<Integer, String> padded =
          c -> {
            String gap = " ".repeat(widths[c] - row.get(c).text().length());
            return isNumeric(c) ? gap + row.get(c).text() : row.get(c).text() + gap;
          };
      lines.add(join(padded, "  ").stripTrailing());
    }
    return String.join("\n", lines);
  }

  private static String latex(Cell cell) {
    String text = Tex.text(cell.printed());
    return cell.bold() ? "{\\boldmath\\textbf{" + text + "}}" : text;
  }

  private static String markdown(Cell cell) {
    String text = Markup.markdown(cell.text());
    return cell.bold() ? "**" + text + "**" : text;
  }

  private static String html(Cell cell) {
    String text = Markup.html(cell.text());
    return cell.bold() ? "<b>" + text + "</b>" : text;
  }

  private boolean isNumeric(int column) {
    return rows.size() > 1 && rows.get(1).get(column).number();
  }

  private IntStream columns() {
    return IntStream.range(0, rows.isEmpty() ? 0 : rows.get(0).size());
  }

  private String join(Function<Integer, String> cell, String separator) {
    return columns().boxed().map(cell).collect(Collectors.joining(separator));
  }
}
