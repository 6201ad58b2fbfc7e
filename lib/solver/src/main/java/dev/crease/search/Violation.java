package dev.crease.search;

import dev.crease.common.Numbers;

/**
 * The constraint of a level that is furthest from holding, relative to its tolerance.
 *
 * @param constraint its name or its text, with its line; empty if all hold exactly
 * @param amount by how much it fails, in the model's own units
 */
public record Violation(String constraint, double amount) {
  @Override
  public String toString() {
    return Numbers.rounded(amount, 3)
        + (amount == 0 || constraint.isEmpty() ? "" : " in " + constraint);
  }
}
