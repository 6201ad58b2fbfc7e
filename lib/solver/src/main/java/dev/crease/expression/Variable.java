package dev.crease.expression;

import dev.crease.common.InputException;

/** An unknown. Two variables are the same only if they are the same object. */
public final class Variable extends Expression {
  private final String name;

  private Variable(String name) {
    this.name = name;
  }

  /** A new variable that belongs to no problem; a problem's come from its builder. */
  public static Variable named(String name) {
    if (name.isBlank()) {
      throw new InputException("A variable needs a name.");
    }
    return new Variable(name);
  }

  /** Such as {@code x} or {@code y[1,2]}. */
  public String name() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }
}
