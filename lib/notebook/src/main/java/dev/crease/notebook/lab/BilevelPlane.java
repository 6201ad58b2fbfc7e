package dev.crease.notebook.lab;

import dev.crease.common.InputException;
import dev.crease.expression.Expression;
import dev.crease.expression.Graph;
import dev.crease.expression.Routine;
import dev.crease.expression.Translator;
import dev.crease.model.Constraint;
import dev.crease.model.Level;
import dev.crease.model.Point;
import dev.crease.model.Problem;
import dev.crease.model.Requirement;
import dev.crease.search.Answer;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** A bilevel program with one variable at each level, as functions of (x, y). For one thread. */
final class BilevelPlane {
  private static final int SAMPLES = 121;
  private static final double FARTHEST = 5;
  private static final double IF_UNBOUNDED = 0.6;

  final Problem problem;
  final Player leader;
  final Player follower;

  /** One level: a cost to minimize, inequalities that are ≤ 0 and equalities that are 0. */
  record Player(
      DoubleBinaryOperator cost,
      List<DoubleBinaryOperator> inequalities,
      List<DoubleBinaryOperator> equalities) {
    /** At most 0 where all inequalities hold, and NaN where one of them is undefined. */
    double excess(double x, double y) {
      double worst = Double.NEGATIVE_INFINITY;
      for (DoubleBinaryOperator inequality : inequalities) {
        worst = Math.max(worst, inequality.applyAsDouble(x, y));
      }
      return worst;
    }
  }

  BilevelPlane(Problem problem) {
    List<Integer> sizes = problem.levels().stream().map(l -> l.variables().size()).toList();
    if (!sizes.equals(List.of(1, 1))) {
      String actual =
          sizes.size() == 1
              ? "is a " + problem.kind().label()
              : "has " + sizes.get(0) + " and " + sizes.get(1);
      throw new InputException(
          "Responses can be drawn for a bilevel program with one variable at each level, and '%s' %s. For runs in any two variables, use meritContours."
              .formatted(problem.name(), actual));
    }
    this.problem = problem;
    this.leader = player(problem.levels().get(0));
    this.follower = player(problem.levels().get(1));
  }

  private Player player(Level level) {
    List<DoubleBinaryOperator> inequalities = new ArrayList<>();
    List<DoubleBinaryOperator> equalities = new ArrayList<>();
    for (Requirement requirement : level.requirements()) {
      if (requirement.constraint() instanceof Constraint.Inequality inequality) {
        inequalities.add(compiled(inequality.excess()));
      } else if (requirement.constraint() instanceof Constraint.Equality equality) {
        equalities.add(compiled(equality.difference()));
      }
    }
    Expression cost = level.objective().orElseThrow().cost();
    return new Player(compiled(cost), inequalities, equalities);
  }

  private DoubleBinaryOperator compiled(Expression expression) {
    Graph graph = new Graph();
    int node = new Translator(graph, problem.variables(), graph::input).node(expression);
    Routine.Call call = new Routine(graph, node).newCall();
    return (x, y) -> call.at(new double[] {x, y})[0];
  }

  /** The feasible region where it is bounded, and some way around the answers where it is not. */
  Window windowAround(Answer answer) {
    List<Point> points = new ArrayList<>(List.of(answer.point()));
    answer.others().forEach(other -> points.add(other.point()));
    Extent across = new Extent(points, 0);
    Extent up = new Extent(points, 1);
    // First x, since a region that is cut off in x may turn out to be bounded in y.
    across.fit(feasible(across, up, (x, y) -> x));
    up.fit(feasible(across, up, (x, y) -> y));
    return Window.around(across.shown(), up.shown());
  }

  private DoubleSummaryStatistics feasible(
      Extent across, Extent up, DoubleBinaryOperator coordinate) {
    var values = new DoubleSummaryStatistics();
    for (int i = 0; i < SAMPLES; i++) {
      for (int j = 0; j < SAMPLES; j++) {
        double x = across.at(i);
        double y = up.at(j);
        if (leader.excess(x, y) <= 0 && follower.excess(x, y) <= 0) {
          values.accept(coordinate.applyAsDouble(x, y));
        }
      }
    }
    return values;
  }

  /** The range of one variable: at first far around the answers, then fitted to the region. */
  private static final class Extent {
    private final DoubleSummaryStatistics answers;
    private final double size;
    private double low;
    private double high;

    Extent(List<Point> points, int variable) {
      answers = points.stream().mapToDouble(p -> p.toArray()[variable]).summaryStatistics();
      size = Math.max(2, Math.max(Math.abs(answers.getMin()), Math.abs(answers.getMax())));
      low = answers.getMin() - FARTHEST * size;
      high = answers.getMax() + FARTHEST * size;
    }

    double at(int sample) {
      return sample == SAMPLES - 1 ? high : low + (high - low) * sample / (SAMPLES - 1);
    }

    void fit(DoubleSummaryStatistics feasible) {
      boolean none = feasible.getCount() == 0;
      double step = (high - low) / (SAMPLES - 1);
      boolean openBelow = none || feasible.getMin() == low;
      boolean openAbove = none || feasible.getMax() == high;
      low = openBelow ? answers.getMin() - IF_UNBOUNDED * size : feasible.getMin() - step / 2;
      high = openAbove ? answers.getMax() + IF_UNBOUNDED * size : feasible.getMax() + step / 2;
    }

    DoubleSummaryStatistics shown() {
      var all = new DoubleSummaryStatistics();
      all.combine(answers);
      all.accept(low);
      all.accept(high);
      return all;
    }
  }
}
