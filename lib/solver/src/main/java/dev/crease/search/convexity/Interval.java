package dev.crease.search.convexity;

/** Contains every value that an expression takes within the bounds of its variables. */
record Interval(double low, double high) {
  static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  Interval {
    low = Double.isNaN(low) ? Double.NEGATIVE_INFINITY : low;
    high = Double.isNaN(high) ? Double.POSITIVE_INFINITY : high;
  }

  static Interval between(double a, double b) {
    return new Interval(Math.min(a, b), Math.max(a, b));
  }

  Interval plus(Interval other) {
    return new Interval(low + other.low, high + other.high);
  }

  Interval times(double factor) {
    return between(factor * low, factor * high);
  }

  Interval magnitude() {
    return new Interval(Math.max(0, Math.max(low, -high)), Math.max(-low, high));
  }
}
