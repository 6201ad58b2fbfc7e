package dev.crease.search;

import dev.crease.expression.Expression;
import dev.crease.expression.Variable;
import java.util.IdentityHashMap;
import java.util.List;

/** How much the arguments of a kink change over a unit step, which sets how widely to round it. */
final class KinkSizes {
  private final IdentityHashMap<Expression, Double> atCentre = new IdentityHashMap<>();
  private final IdentityHashMap<Expression, Double> oneStepAway = new IdentityHashMap<>();

  KinkSizes(Scaling scaling) {
    List<Variable> variables = scaling.statement.problem().variables();
    for (int j = 0; j < variables.size(); j++) {
      // Unequal steps, so that a difference of two variables changes too.
      double step = scaling.unit[j] * (1 + 0.5 * Math.sin(3.0 * j));
      atCentre.put(variables.get(j), scaling.centre[j]);
      oneStepAway.put(variables.get(j), scaling.centre[j] + step);
    }
  }

  double of(Expression kink) {
    double size = 0;
    for (Expression argument : kink.operands()) {
      double change = Math.abs(value(argument, oneStepAway) - value(argument, atCentre));
      size = Double.isFinite(change) ? Math.max(size, change) : size;
    }
    return size > 0 ? size : 1;
  }

  private static double value(Expression expression, IdentityHashMap<Expression, Double> known) {
    return expression.fold(
        known,
        (part, operands) ->
            part.isConstant()
                ? part.constantValue()
                : part.operator().apply(operands.stream().mapToDouble(x -> x).toArray()));
  }
}
