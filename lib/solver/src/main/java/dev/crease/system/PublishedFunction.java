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
      return Arithmetic.fischerBurmeister(a, b);
    }

    @Override
    public double slopeInFirst(double a, double b) {
      return Arithmetic.fischerBurmeisterSlope(a, b);
    }

    @Override
    public double slopeInSecond(double first, double second) {
      return Arithmetic.fischerBurmeisterSlope(second, first);
    }

    @Override
    public String label() {
      return "Fischer-Burmeister";
    }
  }
}
