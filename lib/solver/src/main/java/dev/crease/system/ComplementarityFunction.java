package dev.crease.system;

import dev.crease.expression.Expression;
import java.util.function.BinaryOperator;

/**
 * A function φ(a, b) that is 0 exactly when a ≤ 0, b ≤ 0 and ab = 0, with a Newton-derivative. This
 * is the article's sign; most other texts use the mirror image.
 */
public interface ComplementarityFunction {
  /** max(a, b), with the derivative (1, 0) if a ≥ b and (0, 1) otherwise. */
  static ComplementarityFunction maximum() {
    return PublishedFunction.MAXIMUM;
  }

  /** a + b + √(a² + b²), with the derivative (1 + √2/2, 1 + √2/2) at the origin. */
  static ComplementarityFunction fischerBurmeister() {
    return PublishedFunction.FISCHER_BURMEISTER;
  }

  /** A formula, differentiated for you: {@code of("FB", (a, b) -> a.plus(b).plus(norm(a, b)))}. */
  static ComplementarityFunction of(String name, BinaryOperator<Expression> formula) {
    return new FormulaFunction(name, formula);
  }

  /** φ(a, b). */
  double value(double a, double b);

  /** The Newton-derivative in a. */
  double slopeInFirst(double a, double b);

  /** The Newton-derivative in b. */
  double slopeInSecond(double a, double b);

  /** The name under which a method's options record it. */
  default String label() {
    return "custom";
  }
}
