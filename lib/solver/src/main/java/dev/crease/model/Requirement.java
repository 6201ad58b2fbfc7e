package dev.crease.model;

import dev.crease.common.Internal;

/**
 * A constraint as it stands in a problem.
 *
 * @param name the user's name for it, or empty
 * @param line its line in the model text, or 0
 */
public record Requirement(Constraint constraint, String name, int line) {
  /** Its name if it has one, else the constraint written out. */
  @Internal
  public String label() {
    return name.isEmpty() ? constraint.toString() : name;
  }

  @Override
  public String toString() {
    return name.isEmpty() ? constraint.toString() : name + ": " + constraint;
  }
}
