package dev.crease.notebook.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows of means and totals, which spreadsheets and pandas put among the problems. */
final class StatisticRows {
  private static final Pattern SURE =
      Pattern.compile(
          "((grand|sub)?totals?|sum|average|avg|median|(shifted)?(geo|geom|geometric|arithmetic)?\\.?mean|sgm|std\\.?(dev)?|stdev|standarddeviation|variance)[.:]?");

  /** A problem may well be called so. These count only beside one that is sure. */
  private static final Pattern POSSIBLE =
      Pattern.compile(
          "(min|max|minimum|maximum|count|sd|var|wins|solved|failures|best|\\d\\d%)[.:]?");

  private StatisticRows() {}

  static boolean isStatistic(String name) {
    return SURE.matcher(Cells.key(name)).matches();
  }

  /** The table without them. A row that {@code isRun} accepts stays, whatever its name. */
  static Cells without(Cells cells, int nameColumn, IntPredicate isRun, List<String> notes) {
    List<String> names = cells.texts(nameColumn);
    Set<String> suspect = new HashSet<>(names);
    suspect.removeIf(name -> !isStatistic(name));
    Set<String> sure =
        IntStream.range(0, suspect.isEmpty() ? 0 : names.size())
            .filter(row -> suspect.contains(names.get(row)) && !isRun.test(row))
            .mapToObj(names::get)
            .collect(Collectors.toSet());
    if (sure.isEmpty()) {
      return cells;
    }
    IntPredicate dropped =
        row ->
            !isRun.test(row)
                && (sure.contains(names.get(row))
                    || POSSIBLE.matcher(Cells.key(names.get(row))).matches());
    int[] kept = IntStream.range(0, names.size()).filter(dropped.negate()).toArray();
    if (kept.length == 0) {
      return cells;
    }
    List<String> left =
        IntStream.range(0, names.size()).filter(dropped).mapToObj(names::get).distinct().toList();
    notes.add("Rows taken for statistics, and not for problems: " + Labels.quoted(left) + ".");
    return cells.select(kept);
  }
}
