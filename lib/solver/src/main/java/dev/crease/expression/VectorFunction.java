package dev.crease.expression;

import dev.crease.common.InputException;
import java.util.List;
import org.la4j.Matrix;
import org.la4j.Vector;

/** Expressions compiled as a function of a vector, with exact first and second derivatives. */
public final class VectorFunction {
  private final List<Expression> rows;
  private final List<Variable> variables;
  private final SparseFunction compiled;

  private VectorFunction(
      Graph graph, int[] nodes, List<Expression> rows, List<Variable> variables) {
    this.rows = rows;
    this.variables = variables;
    this.compiled = SparseFunction.of(graph, variables.size(), nodes);
  }

  /** The function whose values are the rows, and whose arguments are the variables in order. */
  public static VectorFunction of(List<? extends Expression> rows, List<Variable> variables) {
    Graph graph = new Graph();
    Translator translator = new Translator(graph, variables, graph::input);
    int[] nodes = rows.stream().mapToInt(translator::node).toArray();
    return new VectorFunction(graph, nodes, List.copyOf(rows), List.copyOf(variables));
  }

  /** The values at z. */
  public Vector value(Vector z) {
    return Vector.fromArray(call(compiled.values(), z));
  }

  /** The Newton-derivative at z, which is the Jacobian away from kinks. */
  public Matrix derivative(Vector z) {
    return compiled.pattern().toMatrix(call(compiled.derivative(), z));
  }

  /** The second derivative of one row, counted from 0. It is derived anew at each call. */
  public Matrix hessian(int row, Vector z) {
    if (row < 0 || row >= rows.size()) {
      throw new InputException("There is no row " + row + " among 0.." + (rows.size() - 1) + ".");
    }
    Graph graph = new Graph();
    int node = new Translator(graph, variables, graph::input).node(rows.get(row));
    SparseFunction gradient =
        SparseFunction.of(graph, variables.size(), graph.gradient(node, 0, variables.size()));
    return gradient.pattern().toMatrix(call(gradient.derivative(), z));
  }

  private double[] call(Routine routine, Vector z) {
    if (z.length() != variables.size()) {
      throw new InputException(
          "The vector has " + z.length() + " entries, for " + variables.size() + " variables.");
    }
    return routine.newCall().at(z.toDenseVector().toArray());
  }
}
