package dev.crease.search.presolve;

import dev.crease.common.Internal;
import dev.crease.expression.Graph;
import dev.crease.expression.SparseFunction;
import dev.crease.expression.Sparsity;
import dev.crease.system.Evaluator;
import java.util.function.Supplier;

/** Functions of the user's own variables, with their derivatives. */
@Internal
public record Functions(Sparsity pattern, Supplier<Evaluator> evaluators) {
  /** The functions that these nodes are, of so many inputs. */
  public static Functions of(Graph graph, int size, int[] nodes) {
    SparseFunction function = SparseFunction.of(graph, size, nodes);
    return new Functions(function.pattern(), () -> Evaluator.of(function));
  }
}
