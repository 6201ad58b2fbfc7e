package dev.crease.system;

import dev.crease.expression.Arithmetic;

/** The article's two complementarity functions. */
enum PublishedFunction implements ComplementarityFunction {
  MAXIMUM {
    @Override
    public double value(double a, double b) {
      return Math.max(a, b);
    }

    @Override
    public double slopeInFirst(double a, double b) {
      return a >= b ? 1 : 0;
    }

    @Override
    public double slopeInSecond(double a, double b) {
      return a >= b ? 0 : 1;
    }

    @Override
    public String label() {
      return "max";
    }
  },

  FISCHER_BURMEISTER {
    @Override
    public double value(double a, double b) {
      double root = Arithmetic.hypot(a, b);
      double sum = a + b;
      if (sum >= 0) {
        return sum + root;
      }
      // Here sum + root would cancel. Dividing the larger side first avoids overflow and underflow.
      return -Math.max(a, b) * (Math.min(a, b) / (0.5 * root - 0.5 * a - 0.5 * b));
    }

    @Override
    public double slopeInFirst(double a, double b) {
      double root = Arithmetic.hypot(a, b);
      return 1 + (root == 0 ? Math.sqrt(0.5) : a / root);
    }

    @Override
    public double slopeInSecond(double first, double second) {
      double root = Arithmetic.hypot(first, second);
      return 1 + (root == 0 ? Math.sqrt(0.5) : second / root);
    }

    @Override
    public String label() {
      return "Fischer-Burmeister";
    }
  }
}
