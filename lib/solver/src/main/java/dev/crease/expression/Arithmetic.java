package dev.crease.expression;

import dev.crease.common.Internal;

/** The few operations that interpreted and generated code both call. */
@Internal
public final class Arithmetic {
  private Arithmetic() {}

  /** √(a² + b²) without overflow or underflow; {@link Math#hypot} is slow, so only where needed. */
  public static double hypot(double a, double b) {
    double square = a * a + b * b;
    boolean safe = (square > 1e-280 && square < 1e280) || (a == 0 && b == 0);
    return safe ? Math.sqrt(square) : Math.hypot(a, b);
  }

  static double gated(double gate, double factor) {
    return gate == 0 ? 0 : gate * factor;
  }

  static double select(double a, double b, double ifAtLeast, double otherwise) {
    return a >= b ? ifAtLeast : otherwise;
  }
}
