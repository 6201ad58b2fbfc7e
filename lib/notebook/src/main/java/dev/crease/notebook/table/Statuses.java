package dev.crease.notebook.table;

import dev.crease.common.InputException;
import dev.crease.method.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells from the words or codes of other solvers whether a run succeeded, and keeps account. */
final class Statuses {
  /** Words that need no note. */
  private static final Set<String> PLAIN =
      keys("converged solved success successful succeeded true yes");

  // A line each: common words, JuliaSmoothOptimizers, JuMP, SciML, Ipopt, MATLAB.
  private static final Set<String> SUCCESSES =
      keys(
          """
          optimal ok c
          first_order small_residual
          LOCALLY_SOLVED
          StalledSuccess ExactSolutionLeft ExactSolutionRight FloatingPointLimit
          Solve_Succeeded Feasible_Point_Found Optimal_Solution_Found
          OptimalSolution SolverConvergedSuccessfully EquationSolved
          """);
  private static final Set<String> FAILURES =
      keys(
          """
          d false no diverged infeasible not_solved unsolved unbounded
          exception max_eval max_iter max_time neg_pred not_desc small_step user unknown
          DUAL_INFEASIBLE LOCALLY_INFEASIBLE INFEASIBLE_OR_UNBOUNDED NORM_LIMIT OBJECTIVE_LIMIT \
            SLOW_PROGRESS NUMERICAL_ERROR
          MaxIters Unstable DtLessThanMin InitialFailure ConvergenceFailure InternalLineSearchFailed \
            ShrinkThresholdExceeded
          Infeasible_Problem_Detected Search_Direction_Becomes_Too_Small Diverging_Iterates \
            User_Requested_Stop Maximum_Iterations_Exceeded Restoration_Failed Error_In_Step_Computation \
            Maximum_CpuTime_Exceeded Maximum_WallTime_Exceeded Not_Enough_Degrees_Of_Freedom \
            Invalid_Problem_Definition Invalid_Option Invalid_Number_Detected Unrecoverable_Exception \
            Insufficient_Memory Internal_Error
          SolverLimitExceeded NoFeasiblePointFound
          """);

  private static final Pattern SCIPY_SUCCESS =
      Pattern.compile(
          "(optimizationterminatedsuccessfully|thesolutionconverged|convergence:).*|.*terminationconditions?(is|are)satisfied");
  private static final Pattern SCIPY_FAILURE =
      Pattern.compile(
          "(themaximumnumberof|maximumnumberof|desirederrornot|nanresult|abnormal|stop:total).*");
  private static final Pattern DECORATION = Pattern.compile("^:|^([A-Za-z]+\\.)+(?=[A-Z])|\\.0*$");
  private static final Pattern CODE = Pattern.compile("[-−]?\\d{1,9}(\\.0*)?");

  private final Set<String> told;
  private final SortedSet<String> taken = new TreeSet<>();
  private final SortedSet<String> unknown = new TreeSet<>();
  private final SortedSet<String> conventions = new TreeSet<>();

  /** With the user's own words for success, if there are any. */
  Statuses(List<String> successes) {
    told = successes.stream().map(Statuses::key).collect(Collectors.toSet());
  }

  /** Whether the column has numbers where others have words. */
  static boolean areCodes(List<String> cells) {
    return cells.stream()
            .allMatch(cell -> CODE.matcher(cell).matches() || NumberReader.isNothing(cell))
        && !cells.stream().allMatch(NumberReader::isNothing);
  }

  /**
   * Whether most cells are statuses, and not just letters or truth values, which could be anything.
   */
  static boolean areWords(List<String> cells) {
    Set<String> known =
        cells.stream()
            .distinct()
            .filter(cell -> isSuccess(key(cell)) || isFailure(key(cell)))
            .filter(cell -> !key(cell).matches("true|false|yes|no|."))
            .collect(Collectors.toSet());
    return 2 * cells.stream().filter(known::contains).count() >= cells.size();
  }

  boolean isTold() {
    return !told.isEmpty();
  }

  /** Whether the user has named one of these as a success. */
  boolean isToldOf(List<String> cells) {
    return isTold() && cells.stream().distinct().map(Statuses::key).anyMatch(told::contains);
  }

  /** For each row, whether its status means success. */
  boolean[] read(Cells cells, int column) {
    String title = cells.header().get(column);
    List<String> statuses = cells.texts(column);
    boolean codes = !isTold() && areCodes(statuses);
    if (codes) {
      requireConvention(cells.name(), title, statuses);
    }
    Map<String, Boolean> seen = new HashMap<>();
    boolean[] solved = new boolean[statuses.size()];
    for (int row = 0; row < solved.length; row++) {
      solved[row] =
          seen.computeIfAbsent(
              statuses.get(row),
              status -> codes ? key(status).matches("0*[1-9]\\d*") : judge(status, title));
    }
    return solved;
  }

  /** SciPy's minimize and Ipopt succeed with 0, but least_squares and MATLAB fail with it. */
  private void requireConvention(String file, String title, List<String> codes) {
    List<String> found = codes.stream().distinct().sorted().toList();
    if (Cells.key(title).equals("exitflag")) {
      conventions.add("Taken for success, as in MATLAB: a positive '" + title + "'.");
    } else if (Cells.key(title).matches(".*(solved|converged|success).*")
        && found.stream()
            .allMatch(code -> key(code).matches("[01]") || NumberReader.isNothing(code))) {
      conventions.add("Taken for success: 1 in '" + title + "'.");
    } else {
      throw new InputException(file + ", column '" + title + "': " + question(found));
    }
  }

  private boolean judge(String status, String title) {
    String key = key(status);
    if (isTold()) {
      return told.contains(key);
    }
    // For SciML a callback's stop is a success. Elsewhere the word may mean that a run was killed.
    boolean terminated = key.equals("terminated") && Cells.key(title).equals("retcode");
    if (!isSuccess(key) && !terminated) {
      if (!isFailure(key)) {
        unknown.add(status);
      }
      return false;
    }
    if (!PLAIN.contains(key)) {
      taken.add(status);
    }
    return true;
  }

  /** What was taken for what. If nothing was solved, the unknown words must hold the success. */
  List<String> notes(boolean anySolved) {
    if (!unknown.isEmpty() && !anySolved) {
      throw new InputException(question(List.copyOf(unknown)));
    }
    List<String> notes = new ArrayList<>(conventions);
    if (!taken.isEmpty()) {
      notes.add("Statuses taken for success: " + Labels.quoted(List.copyOf(taken)) + ".");
    }
    if (!unknown.isEmpty()) {
      notes.add("Statuses taken for failure: " + Labels.quoted(List.copyOf(unknown)) + ".");
    }
    return notes;
  }

  private static String question(List<String> statuses) {
    return "Which of the statuses "
        + Labels.quoted(statuses)
        + " mean success? Name them with successes(…), or --success on the command line.";
  }

  private static boolean isSuccess(String key) {
    return PLAIN.contains(key) || SUCCESSES.contains(key) || SCIPY_SUCCESS.matcher(key).matches();
  }

  private static boolean isFailure(String key) {
    return FAILURES.contains(key)
        || NumberReader.isFailure(key)
        || SCIPY_FAILURE.matcher(key).matches()
        || Arrays.stream(Status.values()).anyMatch(ours -> Cells.key(ours.label()).equals(key));
  }

  /** Without Julia's colon or module, a full stop or pandas' ".0". The codes 1 and -1 differ. */
  private static String key(String status) {
    String bare = status.length() > 200 ? status.substring(0, 200) : status;
    return (bare.startsWith("-") ? "-" : "")
        + Cells.key(DECORATION.matcher(bare).replaceAll("")).replace('−', '-');
  }

  private static Set<String> keys(String words) {
    return Stream.of(words.split("\\s+")).map(Cells::key).collect(Collectors.toUnmodifiableSet());
  }
}
