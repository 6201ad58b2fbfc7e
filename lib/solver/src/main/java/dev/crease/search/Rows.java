package dev.crease.search;

import dev.crease.expression.SparseFunction;
import dev.crease.expression.Sparsity;
import dev.crease.system.Evaluator;
import java.util.function.Supplier;

/** Functions of the user's own variables, with their derivatives. */
record Rows(Sparsity pattern, Supplier<Evaluator> evaluators) {
  static Rows of(SparseFunction function) {
    return new Rows(function.pattern(), () -> Evaluator.of(function));
  }
}
