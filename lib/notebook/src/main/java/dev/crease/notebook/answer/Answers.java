package dev.crease.notebook.answer;

import dev.crease.common.InputException;
import dev.crease.common.Spelling;
import dev.crease.model.Point;
import dev.crease.notebook.figure.Figure;
import dev.crease.notebook.figure.Figures;
import dev.crease.notebook.figure.Look;
import dev.crease.notebook.figure.Panels;
import dev.crease.notebook.table.Columns;
import dev.crease.search.Answer;
import dev.crease.search.Sweep;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Answers and sweeps as tables and figures. A notebook has all of these imported. */
public final class Answers {
  private static final int MOST_COLUMNS = 200;
  private static final int MOST_CURVES = 8;
  private static final double LOG_SPAN = 300;

  private Answers() {}

  /** One row for each variable. The table's name says whether the point is solved. */
  public static Table table(Answer answer) {
    Map<String, Double> values = answer.point().toMap();
    return Table.create(
        answer.problem().name() + ": " + answer.status().label(),
        StringColumn.create("variable", values.keySet()),
        DoubleColumn.create("value", values.values()));
  }

  /**
   * One row for each value of the parameter: the status, the objectives, and up to 200 variables.
   * The numbers of a row that is not solved are missing.
   */
  public static Table table(Sweep sweep) {
    List<Sweep.Entry> entries = sweep.entries();
    Table table = Table.create("Sweep over " + sweep.parameter());
    Columns.add(table, DoubleColumn.create(sweep.parameter(), values(entries)));
    Columns.add(
        table,
        StringColumn.create("status", entries.stream().map(e -> e.answer().status().label())));
    if (hasObjective(entries)) {
      Columns.add(table, DoubleColumn.create("objective", solved(entries, Answer::objective)));
    }
    if (entries.stream().anyMatch(e -> e.answer().problem().follower().isPresent())) {
      double[] objectives = solved(entries, Answer::followerObjective);
      Columns.add(table, DoubleColumn.create("follower's objective", objectives));
    }
    for (String name : names(entries).stream().limit(MOST_COLUMNS).toList()) {
      Columns.add(table, DoubleColumn.create(name, variable(entries, name)));
    }
    return table;
  }

  /**
   * The objective and the variables against the parameter, with a gap where it is not solved.
   *
   * @param variables single ones or families; by default the first eight variables
   */
  public static Panels plot(Sweep sweep, String... variables) {
    List<Sweep.Entry> entries =
        sweep.entries().stream().sorted(Comparator.comparingDouble(Sweep.Entry::value)).toList();
    if (entries.stream().noneMatch(entry -> entry.answer().solved())) {
      throw new InputException("No value of this sweep was solved, so there is nothing to draw.");
    }
    double[] x = values(entries);
    Figure axes = Figures.figure().xLabel(sweep.parameter());
    axes = x[0] > 0 && x[x.length - 1] > LOG_SPAN * x[0] ? axes.logX() : axes;
    List<String> names = chosen(entries, variables);
    Figure curves = axes.yLabel(names.size() == 1 ? names.get(0) : "value");
    for (int k = 0; k < names.size(); k++) {
      curves = curve(curves, names.get(k), x, variable(entries, names.get(k)), Look.number(k));
    }
    if (!hasObjective(entries)) {
      return Figures.panels(1, curves);
    }
    double[] objectives = solved(entries, Answer::objective);
    return Figures.panels(
        2, curve(axes.yLabel("objective"), "", x, objectives, Look.BLACK), curves);
  }

  /** With markers, or a solved value between two gaps would not show. */
  private static Figure curve(Figure axes, String name, double[] x, double[] y, Look look) {
    return axes.line(name, x, y, look).markers(name, x, y, look);
  }

  private static List<String> chosen(List<Sweep.Entry> entries, String... wanted) {
    List<String> all = names(entries);
    if (wanted.length == 0) {
      return all.stream().limit(MOST_CURVES).toList();
    }
    List<String> chosen = new ArrayList<>();
    for (String name : wanted) {
      String bare = name.replace(" ", "");
      List<String> matches =
          all.stream().filter(one -> one.equals(bare) || one.startsWith(bare + "[")).toList();
      if (matches.isEmpty()) {
        throw Spelling.unknown("variable", name, entries.get(0).answer().point().families());
      }
      chosen.addAll(matches);
    }
    return chosen;
  }

  /** The names in any entry, since a parameter can set the size of a family. */
  private static List<String> names(List<Sweep.Entry> entries) {
    Set<String> names = new LinkedHashSet<>();
    entries.forEach(entry -> names.addAll(entry.answer().point().toMap().keySet()));
    return List.copyOf(names);
  }

  private static boolean hasObjective(List<Sweep.Entry> entries) {
    return entries.stream().anyMatch(e -> e.answer().problem().leader().objective().isPresent());
  }

  private static double[] values(List<Sweep.Entry> entries) {
    return entries.stream().mapToDouble(Sweep.Entry::value).toArray();
  }

  private static double[] variable(List<Sweep.Entry> entries, String name) {
    return solved(entries, answer -> valueOrNaN(answer.point(), name));
  }

  private static double valueOrNaN(Point point, String name) {
    try {
      return point.get(name);
    } catch (InputException outsideThisFamily) {
      return Double.NaN;
    }
  }

  private static double[] solved(List<Sweep.Entry> entries, ToDoubleFunction<Answer> number) {
    return entries.stream()
        .map(Sweep.Entry::answer)
        .mapToDouble(answer -> answer.solved() ? number.applyAsDouble(answer) : Double.NaN)
        .toArray();
  }
}
