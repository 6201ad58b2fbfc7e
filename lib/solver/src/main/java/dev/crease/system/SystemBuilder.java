package dev.crease.system;

import dev.crease.common.Internal;
import dev.crease.expression.Graph;
import dev.crease.expression.IntList;
import dev.crease.expression.Routine;
import dev.crease.expression.SparseFunction;
import dev.crease.expression.Translator;
import dev.crease.model.Constraint;
import dev.crease.model.Layout;
import dev.crease.model.Level;
import dev.crease.model.Problem;
import dev.crease.model.Requirement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects the unknowns, equations and pairs of a system. The problem's variables come first. */
@Internal
public final class SystemBuilder {
  private final Problem problem;
  private final Graph graph;
  private final List<Layout.Group> added = new ArrayList<>();
  private final IntList equations = new IntList();
  private final IntList firstSides = new IntList();
  private final IntList secondSides = new IntList();
  private final List<LevelForm> levels = new ArrayList<>();
  private int size;

  /** Makes the forms of a problem's levels; the search does so in scaled variables. */
  @FunctionalInterface
  public interface Forms {
    /** One form for each level. The slacks of boxes are the inputs after the variables. */
    List<LevelForm> of(Graph graph);
  }

  /** For the problem as it was stated. */
  SystemBuilder(Problem problem) {
    this(problem, graph -> stated(problem, graph));
  }

  /** For the problem in the given form. */
  public SystemBuilder(Problem problem, Forms forms) {
    this.problem = problem;
    this.graph = new Graph();
    this.size = problem.layout().size();
    unknowns("slack", LevelForm.boxes(problem.leader()));
    levels.addAll(forms.of(graph));
  }

  /** The forms of a problem's levels as they were stated. */
  public static List<LevelForm> stated(Problem problem, Graph graph) {
    return forms(
        problem, graph, new Translator(graph, problem.variables(), graph::input), graph::input);
  }

  /** The forms of a problem's levels under a translation of its variables. */
  public static List<LevelForm> forms(
      Problem problem, Graph graph, Translator translator, IntUnaryOperator nodeOfSlack) {
    PrimitiveIterator.OfInt slacks =
        IntStream.iterate(problem.layout().size(), i -> i + 1).iterator();
    List<LevelForm> forms = new ArrayList<>();
    for (Level level : problem.levels()) {
      forms.add(
          LevelForm.of(level, graph, translator, () -> nodeOfSlack.applyAsInt(slacks.nextInt())));
    }
    return forms;
  }

  Problem problem() {
    return problem;
  }

  Graph graph() {
    return graph;
  }

  LevelForm level(int index) {
    return levels.get(index);
  }

  /** The number of unknowns so far. */
  int size() {
    return size;
  }

  /** One more unknown. */
  int unknown(String name) {
    added.add(Layout.Group.single(unused(name)));
    return graph.input(size++);
  }

  /** One more unknown for each constraint, under its name if it has one and else its position. */
  int[] unknowns(String name, List<Requirement> owners) {
    if (!owners.isEmpty()) {
      added.add(Layout.Group.of(unused(name), owners));
    }
    size += owners.size();
    return IntStream.range(size - owners.size(), size).map(graph::input).toArray();
  }

  int[] multipliers(String name, List<LevelForm.Row> rows) {
    return unknowns(name, rows.stream().map(LevelForm.Row::origin).toList());
  }

  int weighted(int[] weights, List<LevelForm.Row> rows) {
    return LevelForm.weighted(graph, weights, rows);
  }

  void equations(int... nodes) {
    equations.add(nodes);
  }

  void equations(List<LevelForm.Row> rows) {
    rows.forEach(row -> equations.add(row.node()));
  }

  /** first ≤ 0 ⊥ second ≤ 0. */
  void pair(int first, int second) {
    firstSides.add(first);
    secondSides.add(second);
  }

  /** rows ≤ 0 ⊥ multipliers ≥ 0. */
  void pairs(List<LevelForm.Row> rows, int[] multipliers) {
    for (int i = 0; i < multipliers.length; i++) {
      pair(rows.get(i).node(), graph.scaled(-1, multipliers[i]));
    }
  }

  /** The system for the problem's kind; only a bilevel program has a setting. */
  public NonsmoothSystem derive(@Nullable Setting setting) {
    int guard =
        problem.leader().objective().isPresent() ? graph.logarithmGuard() : graph.constant(0);
    if (problem.follower().isPresent()) {
      BilevelStationarity.add(this, setting == null ? Setting.para(1) : setting);
    } else if (problem.leader().objective().isPresent()) {
      ProgramStationarity.add(this);
    } else {
      addConditions();
    }
    IntList rows = new IntList();
    rows.add(equations.toArray());
    rows.add(firstSides.toArray());
    int[] nodes = rows.toArray();
    // An objective enters by its gradient alone, which may vanish where it has no value.
    nodes[0] = graph.isConstant(guard) ? nodes[0] : graph.plus(nodes[0], guard);
    SparseFunction function = SparseFunction.of(graph, size, nodes, secondSides.toArray());
    Routine objective =
        problem
            .leader()
            .objective()
            .map(o -> new Routine(graph, graph.scaled(o.maximize() ? -1 : 1, level(0).cost())))
            .orElse(null);
    return new NonsmoothSystem(
        problem,
        setting,
        new CompiledFunctions(problem, function, secondSides.size()),
        new Layout(added),
        objective);
  }

  private void addConditions() {
    LevelForm form = level(0);
    equations(form.equalities());
    for (LevelForm.Pair pair : form.pairs()) {
      // The article pairs G with a variable ξ, and G wins a tie in max.
      boolean variableFirst =
          graph.soleInput(pair.first()) >= 0 && graph.soleInput(pair.second()) < 0;
      pair(
          variableFirst ? pair.second() : pair.first(),
          variableFirst ? pair.first() : pair.second());
    }
    form.inequalities().forEach(row -> pair(row.node(), graph.constant(0)));
  }

  /** The constraint behind each row of the system of a problem without an objective. */
  public static List<Requirement> originsOfRows(Problem problem) {
    List<Requirement> equalities = new ArrayList<>();
    List<Requirement> pairs = new ArrayList<>();
    List<Requirement> inequalities = new ArrayList<>();
    for (Requirement origin : problem.leader().requirements()) {
      if (origin.constraint() instanceof Constraint.Equality) {
        equalities.add(origin);
      } else if (origin.constraint() instanceof Constraint.Inequality) {
        inequalities.add(origin);
      } else {
        pairs.addAll(
            Collections.nCopies(origin.constraint() instanceof Constraint.Box ? 2 : 1, origin));
      }
    }
    equalities.addAll(pairs);
    equalities.addAll(inequalities);
    return equalities;
  }

  private String unused(String name) {
    return problem.layout().has(name) ? unused(name + "'") : name;
  }
}
