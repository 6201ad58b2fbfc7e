package dev.crease.system;

import dev.crease.expression.Expression;
import dev.crease.expression.Graph;
import dev.crease.expression.Routine;
import dev.crease.expression.Translator;
import dev.crease.expression.Variable;
import java.util.List;
import java.util.function.BinaryOperator;

/** A complementarity function that the user gave as an expression. */
final class FormulaFunction implements ComplementarityFunction {
  private final String name;

  @SuppressWarnings("ThreadLocalUsage") // The buffers belong to this formula, and go with it.
  private final ThreadLocal<Routine.Call> valueAndSlopes;

  FormulaFunction(String name, BinaryOperator<Expression> formula) {
    Variable a = Variable.named("a");
    Variable b = Variable.named("b");
    Graph graph = new Graph();
    int value = new Translator(graph, List.of(a, b), graph::input).node(formula.apply(a, b));
    int[] slopes = graph.gradient(value, 0, 2);
    this.name = name;
    this.valueAndSlopes =
        ThreadLocal.withInitial(new Routine(graph, value, slopes[0], slopes[1])::newCall);
  }

  @Override
  public double value(double a, double b) {
    return at(a, b)[0];
  }

  @Override
  public double slopeInFirst(double a, double b) {
    return at(a, b)[1];
  }

  @Override
  public double slopeInSecond(double a, double b) {
    return at(a, b)[2];
  }

  @Override
  public String label() {
    return name;
  }

  private double[] at(double a, double b) {
    return valueAndSlopes.get().at(new double[] {a, b});
  }
}
