package dev.crease.model;

import dev.crease.expression.Expression;

/**
 * What a level wants.
 *
 * @param expression in the user's own sign
 * @param line its line in the model text, or 0
 */
public record Objective(Expression expression, boolean maximize, int line) {
  /** The expression whose minimum is wanted. */
  public Expression cost() {
    return maximize ? expression.negate() : expression;
  }

  @Override
  public String toString() {
    return (maximize ? "maximize " : "minimize ") + expression;
  }
}
