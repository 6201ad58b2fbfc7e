package dev.crease.system;

import dev.crease.expression.Routine;
import dev.crease.expression.SparseFunction;
import dev.crease.expression.Sparsity;
import dev.crease.model.Problem;
import dev.crease.model.Undefined;
import java.util.List;

/** A system's functions, derived from a problem's expressions. */
record CompiledFunctions(Problem problem, SparseFunction function, int pairs) implements Functions {
  static final double[] NO_PARAMETERS = {};

  @Override
  public Sparsity pattern() {
    return function.pattern();
  }

  @Override
  public Evaluator newEvaluator() {
    Routine.Call values = function.values().newCall();
    Routine.Call derivative = function.derivative().newCall();
    return new Evaluator() {
      @Override
      public double[] sides(double[] z) {
        return values.at(z, NO_PARAMETERS);
      }

      @Override
      public double[] slopes(double[] z) {
        return derivative.at(z, NO_PARAMETERS);
      }
    };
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
