package dev.crease.search;

import dev.crease.expression.Expression;
import dev.crease.expression.Graph;
import dev.crease.expression.Operator;
import dev.crease.expression.Translator;
import dev.crease.model.Problem;
import dev.crease.system.LevelForm;
import dev.crease.system.SystemBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.IntUnaryOperator;

/** Writes a problem into a graph in scaled units, with its kinks sharp or rounded. */
final class ScaledModel {
  private final Scaling scaling;
  private final Problem problem;
  private final Graph graph;
  private final Lazy<KinkSizes> kinkSizes;
  private boolean kinked;

  ScaledModel(Scaling scaling, Graph graph) {
    this.scaling = scaling;
    this.problem = scaling.statement.problem();
    this.graph = graph;
    this.kinkSizes = new Lazy<>(() -> new KinkSizes(scaling));
  }

  /** With Newton-derivatives at the kinks, for the article's systems. */
  List<LevelForm> sharp() {
    return forms(graph::input, (part, x) -> graph.apply(part.operator(), x));
  }

  /**
   * With each kink rounded over the width in parameter 0, which a descent takes to nearly 0: at a
   * sharp kink no Newton step goes downhill, and no single gradient shows that a point is optimal.
   *
   * @param scaledVariable the node of each scaled variable
   */
  List<LevelForm> rounded(IntUnaryOperator scaledVariable) {
    return forms(scaledVariable, this::round);
  }

  /** Whether a kink has been rounded. */
  boolean isKinked() {
    return kinked;
  }

  private List<LevelForm> forms(IntUnaryOperator scaledVariable, Translator.Rule rule) {
    IntUnaryOperator variable =
        j -> graph.affine(scaling.unit[j], scaledVariable.applyAsInt(j), scaling.centre[j]);
    Translator translator = new Translator(graph, problem.variables(), variable, rule);
    PrimitiveIterator.OfDouble weights = Arrays.stream(scaling.weights).iterator();
    return SystemBuilder.forms(problem, graph, translator, variable).stream()
        .map(form -> Statement.withoutConstant(form, graph))
        .map(form -> form.map(node -> graph.scaled(weights.nextDouble(), node)))
        .toList();
  }

  private int round(Expression part, int[] x) {
    Operator operator = part.operator();
    if (!List.of(Operator.ABS, Operator.NORM, Operator.MIN, Operator.MAX).contains(operator)) {
      return graph.apply(operator, x);
    }
    kinked = true;
    int width = graph.scaled(kinkSizes.get().of(part), graph.parameter(0));
    if (operator == Operator.ABS || operator == Operator.NORM) {
      int[] padded = Arrays.copyOf(x, x.length + 1);
      padded[x.length] = width;
      return graph.norm(padded);
    }
    double sign = operator == Operator.MAX ? 1 : -1;
    return Arrays.stream(x)
        .reduce(
            (a, b) -> {
              int spread = graph.scaled(sign, graph.norm(graph.minus(a, b), width));
              return graph.scaled(0.5, graph.sum(a, b, spread));
            })
        .orElseThrow();
  }
}
