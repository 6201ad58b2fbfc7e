package dev.crease.notebook.table;

import dev.crease.common.InputException;
import dev.crease.method.Status;
import dev.crease.study.profile.Attempt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Row;

/**
 * Finds the runs in tables that are long (a row for each run) or wide (a column for each solver).
 */
final class RunReader {
  /** A column of "true" and "false" from a reader that has applied a success rule of its own. */
  static final String VERDICT = "(solved)";

  private static final Set<String> SUCCESSES =
      Set.of(
          "converged",
          "solved",
          "success",
          "successful",
          "succeeded",
          "optimal",
          "ok",
          "c",
          "true",
          "yes",
          "firstorder",
          "locallysolved",
          "solvesucceeded");
  private static final Set<String> FAILURES =
      Set.of(
          "d",
          "false",
          "no",
          "diverged",
          "infeasible",
          "notsolved",
          "unsolved",
          "maxiter",
          "maxtime");

  private static final Set<String> TOTALS = Set.of("total", "totals", "sum", "mean", "average");

  private final Map<Role, String> named;
  private final Set<String> successes;
  private final @Nullable Predicate<Row> rule;
  private final boolean told;
  private final Map<String, Boolean> verdicts = new HashMap<>();
  private long count;
  private final SortedSet<String> unknownStatuses = new TreeSet<>();

  RunReader(Map<Role, String> named, List<String> successes, @Nullable Predicate<Row> rule) {
    this.named = named;
    this.told = !successes.isEmpty();
    this.successes =
        told ? successes.stream().map(RunReader::key).collect(Collectors.toSet()) : SUCCESSES;
    this.rule = rule;
  }

  /** Those met so far that count as failures only because nothing says otherwise. */
  SortedSet<String> unknownStatuses() {
    return unknownStatuses;
  }

  /** The runs; {@code sizes} is told each problem's number of variables, if it is not null. */
  List<Attempt> read(Cells cells, Measure measure, @Nullable Map<String, Double> sizes) {
    if (cells.rows() == 0) {
      throw new InputException(cells.name() + " has no runs.");
    }
    boolean oneSolver =
        column(cells, Role.STATUS).isPresent()
            || cells.find(List.of(measure.label(), "seconds", "time")).isPresent();
    boolean wide = column(cells, Role.SOLVER).isEmpty() && !oneSolver;
    count += (long) cells.rows() * (wide ? cells.header().size() - 1 : 1);
    if (count > TableFile.MOST_RUNS) {
      throw new InputException(
          "With %s there are more than the limit of %s runs."
              .formatted(cells.name(), TableFile.MOST_RUNS));
    }
    OptionalInt start = column(cells, Role.START);
    OptionalInt problem = column(cells, Role.PROBLEM);
    if (problem.isEmpty() && start.isEmpty()) {
      if (!wide || cells.texts(0).stream().allMatch(NumberReader::isValue)) {
        throw new InputException(
            "%s has no column 'problem', by which runs are matched. Add one, or name it with problemColumn(…) or --problem. The columns are %s."
                .formatted(cells.name(), columnList(cells)));
      }
      problem = OptionalInt.of(0);
    }
    List<String> problems = names(cells, problem);
    List<String> starts = start.isPresent() ? cells.texts(start.getAsInt()) : names(cells, start);
    if (sizes != null) {
      double[] values = variables(cells);
      for (int row = 0; row < values.length; row++) {
        if (!Double.isNaN(values[row])
            && sizes.merge(problems.get(row), values[row], (old, next) -> old) != values[row]) {
          throw new InputException(
              cells.origin(row) + ": the problem had another number of variables before.");
        }
      }
    }
    if (!wide) {
      return ofLong(cells, measure, problems, starts);
    }
    // A solver may well be called "n", so that column is the size only where one is needed.
    OptionalInt size =
        sizes != null || named.containsKey(Role.VARIABLES) || cells.header().contains("variables")
            ? column(cells, Role.VARIABLES)
            : OptionalInt.empty();
    return ofWide(cells, measure, problems, starts, List.of(problem, start, size));
  }

  /** A saved study has no such column, but its points, such as [9 3], tell. */
  private double[] variables(Cells cells) {
    int point = cells.header().indexOf("point");
    return point >= 0 && column(cells, Role.VARIABLES).isEmpty()
        ? cells.texts(point).stream()
            .mapToDouble(p -> 1 + p.chars().filter(c -> c == ' ').count())
            .toArray()
        : cells.numbers(cells.require(names(Role.VARIABLES)));
  }

  private List<Attempt> ofLong(
      Cells cells, Measure measure, List<String> problems, List<String> starts) {
    OptionalInt solver = column(cells, Role.SOLVER);
    List<String> solvers = names(cells, solver);
    String only = cells instanceof TableCells table ? table.title() : TableFile.stem(cells.name());
    double[] costs = measure.values(cells);
    boolean[] solved = solved(cells, costs);
    List<Attempt> runs = new ArrayList<>();
    for (int row = 0; row < costs.length; row++) {
      String name = solver.isPresent() ? solvers.get(row) : only;
      runs.add(
          new Attempt(
              problems.get(row),
              starts.get(row),
              name,
              solved[row],
              costs[row],
              cells.origin(row)));
    }
    return runs;
  }

  private List<Attempt> ofWide(
      Cells cells,
      Measure measure,
      List<String> problems,
      List<String> starts,
      List<OptionalInt> keys) {
    String reading =
        " It has no column 'method' or 'solver', so each column was taken for the costs of one"
            + " solver.";
    if (rule != null || !measure.isColumn) {
      throw new InputException(
          cells.name() + " has no row for each run, which a function of a row needs." + reading);
    }
    int last = problems.size() - 1;
    if (TOTALS.contains(Cells.key(problems.get(last)))) {
      throw new InputException(
          "%s: is '%s' a problem? Remove the row if it sums up the others, or else rename it."
              .formatted(cells.origin(last), problems.get(last)));
    }
    List<Attempt> runs = new ArrayList<>();
    for (int column = 0; column < cells.header().size(); column++) {
      String solver = cells.header().get(column);
      if (keys.contains(OptionalInt.of(column)) || solver.equals(Sheet.LABELS)) {
        continue;
      }
      double[] costs;
      try {
        costs = cells.numbers(column);
      } catch (InputException e) {
        throw new InputException(e.getMessage() + reading, e);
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
    if (runs.isEmpty()) {
      throw new InputException(
          cells.name()
              + " has no column of costs. Separate columns by commas, semicolons or tabs.");
    }
    return runs;
  }

  private boolean[] solved(Cells cells, double[] costs) {
    Predicate<Row> test = rule;
    double[] ruled =
        test == null ? null : ofEachRow(cells, "The success rule", row -> test.test(row) ? 1 : 0);
    int verdict = cells.header().indexOf(VERDICT);
    OptionalInt status = verdict >= 0 ? cells.find(List.of("status")) : column(cells, Role.STATUS);
    boolean[] solved = new boolean[costs.length];
    for (int row = 0; row < solved.length; row++) {
      if (ruled != null) {
        solved[row] = ruled[row] == 1;
      } else if (verdict >= 0 && (!told || cells.text(verdict, row).equals("true"))) {
        solved[row] = cells.text(verdict, row).equals("true");
      } else if (status.isPresent()) {
        solved[row] = verdicts.computeIfAbsent(cells.text(status.getAsInt(), row), this::isSuccess);
      } else {
        solved[row] = Double.isFinite(costs[row]);
      }
    }
    return solved;
  }

  private boolean isSuccess(String status) {
    String key = key(status);
    if (successes.contains(key)) {
      return true;
    }
    boolean known =
        FAILURES.contains(key)
            || NumberReader.isFailure(key)
            || Arrays.stream(Status.values()).anyMatch(ours -> key(ours.label()).equals(key));
    if (!known && !told) {
      unknownStatuses.add(status);
    }
    return false;
  }

  /** The exit codes 1 and -1 differ. */
  private static String key(String status) {
    return (status.startsWith("-") ? "-" : "") + Cells.key(status);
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
                .formatted(cells.origin(index), what, e, columnList(cells)),
            e);
      }
    }
    return values;
  }

  private static String columnList(Cells cells) {
    return Printout.cut(String.join(", ", cells.header()), 200);
  }

  private OptionalInt column(Cells cells, Role role) {
    return named.containsKey(role)
        ? OptionalInt.of(cells.require(names(role)))
        : cells.find(role.names());
  }

  private List<String> names(Role role) {
    String name = named.get(role);
    return name == null ? role.names() : List.of(name);
  }

  /**
   * The cells of a column that names things, so that none may be empty; blanks if there is none.
   */
  private static List<String> names(Cells cells, OptionalInt column) {
    if (column.isEmpty()) {
      return Collections.nCopies(cells.rows(), "");
    }
    List<String> names = cells.texts(column.getAsInt());
    if (names.contains("")) {
      throw new InputException(
          "%s: the column '%s' is empty."
              .formatted(cells.origin(names.indexOf("")), cells.header().get(column.getAsInt())));
    }
    return names;
  }
}
