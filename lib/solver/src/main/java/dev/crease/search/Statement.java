package dev.crease.search;

import dev.crease.expression.Graph;
import dev.crease.expression.IntList;
import dev.crease.expression.SparseFunction;
import dev.crease.model.Problem;
import dev.crease.model.Requirement;
import dev.crease.search.descent.Limits;
import dev.crease.search.descent.ProgramBuilder;
import dev.crease.system.LevelForm;
import dev.crease.system.NonsmoothSystem;
import dev.crease.system.SystemBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * A problem in the user's own units, as the checks see it. Its unknowns are the problem's variables
 * and then one slack for each box.
 *
 * @param rows the costs and the sides of the constraints
 * @param costRows the row of each level's cost; empty without an objective
 * @param costConstants what those rows leave out, so that it cannot round differences away
 * @param slopesOfCosts the gradients of the costs, whose zeros hint at where answers lie
 * @param box the bounds on single variables, of any level
 * @param followerBox those among them that bind the follower
 */
record Statement(
    Problem problem,
    Rows rows,
    List<Integer> costRows,
    List<Double> costConstants,
    List<Condition> conditions,
    List<Rows> slopesOfCosts,
    Limits box,
    Limits followerBox,
    Domain domain) {

  int size() {
    return rows.pattern().columns();
  }

  /** The number of the leader's variables in a bilevel program; else 0. */
  int firstOfFollower() {
    return firstOfFollower(problem);
  }

  private static int firstOfFollower(Problem problem) {
    return problem.follower().isPresent() ? problem.leader().variables().size() : 0;
  }

  double[] start() {
    return Arrays.copyOf(problem.start().toArray(), size());
  }

  /** A level's objective as the user wrote it, from the value of its cost row; NaN if none. */
  double objective(int level, double cost) {
    return objective(problem, costConstants, level, cost);
  }

  static double objective(Problem problem, List<Double> constants, int level, double cost) {
    if (level >= constants.size()) {
      return Double.NaN;
    }
    boolean maximize = problem.levels().get(level).objective().orElseThrow().maximize();
    return (maximize ? -1 : 1) * (cost + constants.get(level)) + 0.0;
  }

  static LevelForm withoutConstant(LevelForm form, Graph graph) {
    int cost = graph.affine(1, form.cost(), -constantOf(form, graph));
    return new LevelForm(cost, form.inequalities(), form.equalities(), form.pairs());
  }

  private static double constantOf(LevelForm form, Graph graph) {
    // Only a multiple is sure to be a node that has an offset.
    return graph.offset(graph.scaled(2, form.cost())) / 2;
  }

  /** A problem without an objective, from its system. */
  static Statement of(NonsmoothSystem system) {
    Problem problem = system.problem();
    List<Requirement> origins = SystemBuilder.originsOfRows(problem);
    List<Condition> conditions = new ArrayList<>();
    for (int row = 0; row < system.equations() + system.pairs(); row++) {
      boolean paired = row >= system.equations();
      int number = 1 + (paired ? row - system.equations() : row);
      String function = paired ? "G" : system.pairs() > 0 ? "H" : "F";
      Supplier<String> label =
          origins.isEmpty() ? () -> "entry " + number + " of " + function : label(origins.get(row));
      Condition.Type type = paired ? Condition.Type.PAIR : Condition.Type.ZERO;
      conditions.add(new Condition(type, row, row + system.pairs(), 0, label));
    }
    Limits open = new ProgramBuilder(new Graph(), system.size(), 0).box();
    Rows rows = new Rows(system.sidePattern(), system::newEvaluator);
    return new Statement(
        problem,
        rows,
        List.of(),
        List.of(),
        conditions,
        List.of(),
        open,
        open,
        new Domain(problem));
  }

  /** A problem with an objective. */
  static Statement of(Problem problem) {
    Graph graph = new Graph();
    int size = problem.layout().size() + LevelForm.boxes(problem.leader()).size();
    List<LevelForm> forms = SystemBuilder.stated(problem, graph);
    IntList nodes = new IntList();
    List<Integer> costRows = new ArrayList<>();
    List<Double> constants = new ArrayList<>();
    List<Condition> conditions = new ArrayList<>();
    List<Rows> slopes = new ArrayList<>();
    ProgramBuilder box = new ProgramBuilder(graph, size, 0);
    ProgramBuilder followerBox = new ProgramBuilder(graph, size, firstOfFollower(problem));
    for (int level = 0; level < forms.size(); level++) {
      constants.add(constantOf(forms.get(level), graph));
      LevelForm form = withoutConstant(forms.get(level), graph);
      LevelForm numbered =
          form.map(
              node -> {
                nodes.add(node);
                return nodes.size() - 1;
              });
      costRows.add(numbered.cost());
      addConditions(numbered, level, conditions);
      int[] gradient = graph.gradient(form.cost(), level * firstOfFollower(problem), size);
      slopes.add(Rows.of(SparseFunction.of(graph, size, gradient)));
      addBounds(form, box);
      if (level == 1) {
        addBounds(form, followerBox);
      }
    }
    Rows rows = Rows.of(SparseFunction.of(graph, size, nodes.toArray()));
    return new Statement(
        problem,
        rows,
        costRows,
        constants,
        conditions,
        slopes,
        box.box(),
        followerBox.box(),
        new Domain(problem));
  }

  private static void addBounds(LevelForm form, ProgramBuilder box) {
    form.inequalities().forEach(row -> box.atMostZero(row.node()));
    form.equalities().forEach(row -> box.zero(row.node()));
    for (LevelForm.Pair pair : form.pairs()) {
      box.atMostZero(pair.first());
      box.atMostZero(pair.second());
    }
  }

  private static void addConditions(LevelForm rows, int level, List<Condition> all) {
    for (LevelForm.Row row : rows.inequalities()) {
      all.add(
          new Condition(Condition.Type.AT_MOST_ZERO, row.node(), -1, level, label(row.origin())));
    }
    for (LevelForm.Row row : rows.equalities()) {
      all.add(new Condition(Condition.Type.ZERO, row.node(), -1, level, label(row.origin())));
    }
    for (LevelForm.Pair pair : rows.pairs()) {
      all.add(
          new Condition(
              Condition.Type.PAIR, pair.first(), pair.second(), level, label(pair.origin())));
    }
  }

  private static Supplier<String> label(Requirement origin) {
    return () -> origin.label() + (origin.line() > 0 ? " (line " + origin.line() + ")" : "");
  }
}
