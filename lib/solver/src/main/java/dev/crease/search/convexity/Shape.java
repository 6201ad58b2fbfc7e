package dev.crease.search.convexity;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What is known of an expression in the follower's variables: it is a constant, plus linear and
 * quadratic terms, plus a rest that may be known to be convex or concave. Both means no rest.
 */
record Shape(
    double constant,
    Map<Integer, Double> linear,
    Quadratic quadratic,
    boolean restConvex,
    boolean restConcave,
    Interval range) {

  static final Shape UNKNOWN = curved(false, false, Interval.ALL);

  static Shape of(double value) {
    return Double.isFinite(value)
        ? new Shape(value, Map.of(), Quadratic.ZERO, true, true, new Interval(value, value))
        : UNKNOWN;
  }

  static Shape variable(int index, Interval range) {
    return new Shape(0, Map.of(index, 1.0), Quadratic.ZERO, true, true, range);
  }

  /** A function that is not a polynomial, and so never counts as both convex and concave. */
  static Shape curved(boolean convex, boolean concave, Interval range) {
    return new Shape(0, Map.of(), Quadratic.ZERO, convex, concave && !convex, range);
  }

  static Shape sum(List<Shape> shapes) {
    double constant = 0;
    Map<Integer, Double> linear = new HashMap<>();
    Map<Quadratic.Term, Double> quadratic = new HashMap<>();
    boolean convex = true;
    boolean concave = true;
    Interval range = new Interval(0, 0);
    for (Shape shape : shapes) {
      constant += shape.constant;
      shape.linear.forEach((j, value) -> linear.merge(j, value, Double::sum));
      shape.quadratic.terms().forEach((term, value) -> quadratic.merge(term, value, Double::sum));
      convex &= shape.restConvex;
      concave &= shape.restConcave;
      range = range.plus(shape.range);
    }
    return new Shape(constant, linear, new Quadratic(quadratic), convex, concave, range);
  }

  /** The product of two affine shapes. */
  static Shape product(Shape a, Shape b, Interval range) {
    Shape linear = sum(List.of(a.times(b.constant), b.times(a.constant)));
    Quadratic quadratic = Quadratic.product(a.linear, b.linear);
    return new Shape(a.constant * b.constant, linear.linear, quadratic, true, true, range);
  }

  Shape times(double factor) {
    if (factor == 0 || !Double.isFinite(factor)) {
      return of(factor);
    }
    return new Shape(
        factor * constant,
        scaled(linear, factor),
        new Quadratic(scaled(quadratic.terms(), factor)),
        factor > 0 ? restConvex : restConcave,
        factor > 0 ? restConcave : restConvex,
        range.times(factor));
  }

  boolean isAffine() {
    return restConvex && restConcave && quadratic.terms().isEmpty();
  }

  boolean isConstant() {
    return isAffine() && linear.isEmpty();
  }

  boolean isConvex() {
    return restConvex && quadratic.isSemidefinite(1);
  }

  boolean isConcave() {
    return restConcave && quadratic.isSemidefinite(-1);
  }

  private static <K> Map<K, Double> scaled(Map<K, Double> terms, double factor) {
    if (terms.isEmpty()) {
      return terms;
    }
    Map<K, Double> scaled = new HashMap<>(terms);
    scaled.replaceAll((key, value) -> factor * value);
    return scaled;
  }
}
