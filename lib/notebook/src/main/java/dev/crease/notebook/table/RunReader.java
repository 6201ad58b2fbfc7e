package dev.crease.notebook.table;

import dev.crease.common.InputException;
import dev.crease.study.profile.Attempt;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Row;

/**
 * Finds the runs in tables that are long (a row for each run) or wide (a column for each solver).
 */
final class RunReader {
  private static final String WIDE =
      " It has no column 'method' or 'solver', so each column was taken for the costs of one"
          + " solver.";

  /** What the user has said about the tables. */
  record Choices(
      Map<Role, String> columns,
      List<String> successes,
      @Nullable Predicate<Row> rule,
      List<String> solvers) {}

  private final Choices choices;
  private final Measure measure;
  private final Statuses statuses;
  private final List<Attempt> runs = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Map<String, String> spellings = new HashMap<>();
  private final Set<String> inTime = new HashSet<>();
  private final @Nullable Map<String, Double> sizes;
  private final boolean hasPerprof;

  /**
   * Reads the runs; {@code sizes} is told each problem's number of variables, if it is not null.
   */
  RunReader(
      List<Cells> sources, Choices choices, Measure measure, @Nullable Map<String, Double> sizes) {
    this.choices = choices;
    this.measure = measure;
    this.sizes = sizes;
    statuses = new Statuses(choices.successes());
    hasPerprof = sources.stream().anyMatch(cells -> cells.header().contains(Perprof.VERDICT));
    sources.forEach(this::read);
    notes.addAll(statuses.notes(runs.stream().anyMatch(Attempt::solved)));
    if (hasPerprof) {
      dropLateProblems();
    }
  }

  private void dropLateProblems() {
    List<String> late =
        runs.stream().map(Attempt::problem).filter(p -> !inTime.contains(p)).distinct().toList();
    if (!late.isEmpty()) {
      runs.removeIf(run -> !inTime.contains(run.problem()));
      notes.add("Left out, as every run reached maxtime: " + Labels.quoted(late) + ".");
    }
  }

  List<Attempt> runs() {
    return runs;
  }

  /** What was taken for what. */
  List<String> notes() {
    return notes.stream().distinct().toList();
  }

  /** A name as it was first written. For perprof-py, an underscore is a hyphen. */
  String spelling(String name) {
    String plain = Labels.plain(name);
    return spellings.computeIfAbsent(hasPerprof ? plain.replace('_', '-') : plain, key -> plain);
  }

  private void read(Cells source) {
    if (source.rows() == 0) {
      throw new InputException(source.name() + " has no runs.");
    }
    notes.addAll(source.notes());
    RunColumns found = new RunColumns(source, choices.columns(), measure);
    boolean wide = found.isWide();
    if (runs.size() + (long) source.rows() * (wide ? source.header().size() - 1 : 1)
        > TableFile.MOST_RUNS) {
      throw new InputException(
          "With %s there are more than the limit of %s runs."
              .formatted(source.name(), TableFile.MOST_RUNS));
    }
    OptionalInt problem = found.problem();
    OptionalInt status = wide ? OptionalInt.empty() : found.status(statuses);
    Cells cells =
        problem.isEmpty()
            ? source
            : StatisticRows.without(
                source,
                problem.getAsInt(),
                row ->
                    status.isPresent()
                        && !NumberReader.isNothing(source.text(status.getAsInt(), row)),
                notes);
    RunColumns columns = new RunColumns(cells, choices.columns(), measure);
    note(columns, problem, Role.PROBLEM, "the problem", "problem", Sheet.LABELS);
    OptionalInt start = columns.find(Role.START);
    List<String> problems = names(cells, problem);
    List<String> starts =
        start.isPresent()
            ? cells.texts(start.getAsInt()).stream().map(Labels::plain).toList()
            : names(cells, start);
    if (sizes != null) {
      double[] values = variables(columns);
      for (int row = 0; row < values.length; row++) {
        if (!Double.isNaN(values[row])
            && sizes.merge(problems.get(row), values[row], (old, next) -> old) != values[row]) {
          throw new InputException(
              cells.origin(row) + ": the problem had another number of variables before.");
        }
      }
    }
    if (wide) {
      readWide(columns, problems, starts);
    } else {
      readLong(columns, status, problems, starts);
    }
  }

  /** A saved study has no such column, but its points, such as [9 3], tell. */
  private double[] variables(RunColumns columns) {
    Cells cells = columns.cells();
    int point = cells.header().indexOf("point");
    OptionalInt size = columns.find(Role.VARIABLES);
    note(columns, size, Role.VARIABLES, "the number of variables", "variables");
    return point >= 0 && size.isEmpty()
        ? cells.texts(point).stream()
            .mapToDouble(p -> 1 + p.chars().filter(c -> c == ' ').count())
            .toArray()
        : cells.numbers(columns.require(Role.VARIABLES));
  }

  private void readLong(
      RunColumns columns, OptionalInt status, List<String> problems, List<String> starts) {
    Cells cells = columns.cells();
    OptionalInt solver = columns.find(Role.SOLVER);
    note(columns, solver, Role.SOLVER, "the solver", "method", "solver");
    List<String> solvers = names(cells, solver);
    String only = cells instanceof TableCells table ? table.title() : TableFile.stem(cells.name());
    double[] costs = measure.values(cells);
    columns.note(cells.find(measure.columns), "the cost", List.of(measure.label(), "time"), notes);
    boolean[] solved = solved(columns, status, costs);
    int verdict = cells.header().indexOf(Perprof.VERDICT);
    for (int row = 0; row < costs.length; row++) {
      String name = solver.isPresent() ? solvers.get(row) : spelling(only);
      runs.add(
          new Attempt(
              problems.get(row),
              starts.get(row),
              name,
              solved[row],
              costs[row],
              cells.origin(row)));
      if (hasPerprof && (verdict < 0 || !cells.text(verdict, row).equals(Perprof.LATE))) {
        inTime.add(problems.get(row));
      }
    }
  }

  private void readWide(RunColumns columns, List<String> problems, List<String> starts) {
    Cells cells = columns.cells();
    if (choices.rule() != null || measure.columns.isEmpty()) {
      throw new InputException(
          cells.name() + " has no row for each run, which a function of a row needs." + WIDE);
    }
    List<Integer> solvers =
        columns.solvers(choices.solvers().stream().map(Labels::plain).toList(), notes);
    if (solvers.isEmpty()) {
      throw new InputException(
          cells.name()
              + " has no column of costs. Separate columns by commas, semicolons, tabs or blanks.");
    }
    for (int column : solvers) {
      String solver = spelling(cells.header().get(column));
      double[] costs;
      try {
        costs = cells.numbers(column);
      } catch (InputException e) {
        throw new InputException(e.getMessage() + WIDE, e);
      }
      for (int row = 0; row < costs.length; row++) {
        runs.add(
            new Attempt(
                problems.get(row),
                starts.get(row),
                solver,
                Double.isFinite(costs[row]),
                costs[row],
                cells.origin(row)));
      }
    }
    inTime.addAll(problems);
  }

  private boolean[] solved(RunColumns columns, OptionalInt status, double[] costs) {
    Cells cells = columns.cells();
    Predicate<Row> rule = choices.rule();
    int verdict = cells.header().indexOf(Perprof.VERDICT);
    boolean[] solved = new boolean[costs.length];
    if (rule != null) {
      double[] ruled = ofEachRow(cells, "The success rule", row -> rule.test(row) ? 1 : 0);
      for (int row = 0; row < solved.length; row++) {
        solved[row] = ruled[row] == 1;
      }
    } else if (status.isEmpty()) {
      notes.add("No column tells the status, so each finite cost counts as solved.");
      for (int row = 0; row < solved.length; row++) {
        solved[row] = Double.isFinite(costs[row]);
      }
    } else {
      note(columns, status, Role.STATUS, "the status", "status");
      solved = verdict < 0 || statuses.isTold() ? statuses.read(cells, status.getAsInt()) : solved;
      for (int row = 0; verdict >= 0 && row < solved.length; row++) {
        solved[row] |= cells.text(verdict, row).equals("true");
      }
    }
    return solved;
  }

  static double[] ofEachRow(Cells cells, String what, ToDoubleFunction<Row> function) {
    double[] values = new double[cells.rows()];
    for (Row row : cells.table()) {
      int index = row.getRowNumber();
      try {
        values[index] = function.applyAsDouble(row);
      } catch (RuntimeException e) {
        throw new InputException(
            "%s: %s failed with %s. Read numbers with row.getNumber(\"name\"). The columns are %s."
                .formatted(cells.origin(index), what, e, cells.columnList()),
            e);
      }
    }
    return values;
  }

  private void note(
      RunColumns columns, OptionalInt column, Role role, String meaning, String... evident) {
    if (!choices.columns().containsKey(role)) {
      columns.note(column, meaning, List.of(evident), notes);
    }
  }

  /**
   * The cells of a column that names things, so that none may be empty; blanks if there is none.
   */
  private List<String> names(Cells cells, OptionalInt column) {
    if (column.isEmpty()) {
      return Collections.nCopies(cells.rows(), "");
    }
    List<String> names = new ArrayList<>(cells.texts(column.getAsInt()));
    names.replaceAll(this::spelling);
    if (names.contains("")) {
      throw new InputException(
          "%s: the column '%s' is empty."
              .formatted(cells.origin(names.indexOf("")), cells.header().get(column.getAsInt())));
    }
    return names;
  }
}
