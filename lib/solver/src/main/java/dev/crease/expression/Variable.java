package dev.crease.expression;

import dev.crease.common.Require;

/** An unknown. Two variables are the same only if they are the same object. */
public final class Variable extends Expression {
  private final String name;

  private Variable(String name) {
    this.name = name;
  }

  /** A new variable that belongs to no problem; a problem's come from its builder. */
  public static Variable named(String name) {
    return new Variable(Require.name("A variable's name", name));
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
