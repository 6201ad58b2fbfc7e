package dev.crease.system;

import dev.crease.expression.SparseFunction;
import dev.crease.expression.Sparsity;
import dev.crease.model.Problem;
import dev.crease.model.Undefined;
import java.util.List;

/** A system's functions, derived from a problem's expressions. */
record CompiledFunctions(Problem problem, SparseFunction function, int pairs) implements Functions {
  @Override
  public Sparsity pattern() {
    return function.pattern();
  }

  @Override
  public Evaluator newEvaluator() {
    return Evaluator.of(function);
  }

  @Override
  public void compile() {
    function.values().compile();
    function.derivative().compile();
  }

  @Override
  public List<String> undefinedAt(double[] z) {
    return Undefined.at(problem, z);
  }
}
