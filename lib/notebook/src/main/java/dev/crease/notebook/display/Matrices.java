package dev.crease.notebook.display;

import dev.crease.common.Numbers;
import dev.crease.expression.Latex;
import dev.crease.notebook.table.Preview;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import org.la4j.Matrix;
import org.la4j.Vector;

/** Vectors and matrices, typeset. The middle of a large one is left out. */
final class Matrices {
  private static final int MOST_SHOWN = 12;
  private static final String GAP = "…";

  private Matrices() {}

  static View vector(Vector vector) {
    List<String> cells = cells(1, vector.length(), (i, j) -> vector.get(j)).get(0);
    String size = vector.length() > MOST_SHOWN ? vector.length() + " values" : "";
    String latex = cells.stream().map(Matrices::latex).collect(Collectors.joining(",\\; "));
    return sized("\\left(" + latex + "\\right)", "[" + String.join(", ", cells) + "]", size);
  }

  static View matrix(Matrix matrix) {
    List<List<String>> cells = cells(matrix.rows(), matrix.columns(), matrix::get);
    int width = cells.stream().flatMap(List::stream).mapToInt(String::length).max().orElse(0);
    List<String> typeset = new ArrayList<>();
    List<String> plain = new ArrayList<>();
    for (List<String> row : cells) {
      typeset.add(row.stream().map(Matrices::latex).collect(Collectors.joining(" & ")));
      plain.add(
          row.stream()
              .map(c -> " ".repeat(width - c.length()) + c)
              .collect(Collectors.joining("  ")));
    }
    String latex =
        "\\left[\\begin{array}{%s}%s\\end{array}\\right]"
            .formatted(
                "r".repeat(cells.isEmpty() ? 1 : Math.max(1, cells.get(0).size())),
                String.join(" \\\\ ", typeset));
    boolean cut = Math.max(matrix.rows(), matrix.columns()) > MOST_SHOWN;
    return sized(
        latex, String.join("\n", plain), cut ? matrix.rows() + " by " + matrix.columns() : "");
  }

  private static View sized(String latex, String plain, String size) {
    return size.isEmpty()
        ? View.mathematics(latex, plain)
        : View.mathematics(latex + "\\quad\\text{(" + size + ")}", plain + "\n(" + size + ")");
  }

  private static List<List<String>> cells(
      int rows, int columns, ToDoubleBiFunction<Integer, Integer> entry) {
    List<List<String>> cells = new ArrayList<>();
    for (int i : Preview.shown(rows, MOST_SHOWN, 6, 2)) {
      cells.add(
          Preview.shown(columns, MOST_SHOWN, 6, 2).stream()
              .map(
                  j ->
                      i == Preview.GAP || j == Preview.GAP
                          ? GAP
                          : Numbers.brief(entry.applyAsDouble(i, j)))
              .toList());
    }
    return cells;
  }

  private static String latex(String cell) {
    return switch (cell) {
      case GAP -> "\\cdots";
      case "NaN" -> "\\text{NaN}";
      case "Inf", "-Inf" -> cell.replace("Inf", "\\infty");
      default -> Latex.number(Double.parseDouble(cell));
    };
  }
}
