package dev.crease.search.convexity;

import dev.crease.common.Internal;
import dev.crease.expression.Expression;
import dev.crease.expression.Operator;
import dev.crease.expression.Variable;
import dev.crease.model.Constraint;
import dev.crease.model.Level;
import dev.crease.model.Problem;
import dev.crease.model.Requirement;
import dev.crease.search.descent.Limits;
import java.util.IdentityHashMap;
import java.util.List;

/** Applies the rules of composition, with the leader's variables as numbers. */
@Internal
public final class Convexity {
  private static final int MOST_PRODUCT_TERMS = 100;

  private final Level follower;
  private final List<Variable> variables;
  private final int firstOfFollower;
  private final Limits box;

  /** The box holds the follower's own bounds, within which its functions must be convex. */
  public Convexity(Problem problem, Limits box) {
    this.follower = problem.follower().orElseThrow();
    this.variables = problem.variables();
    this.firstOfFollower = problem.leader().variables().size();
    this.box = box;
  }

  /** Whether, for the leader's part of this point, the follower's program is convex. */
  public boolean holdsAt(double[] point) {
    IdentityHashMap<Expression, Shape> known = new IdentityHashMap<>();
    for (int j = 0; j < variables.size(); j++) {
      known.put(
          variables.get(j),
          j < firstOfFollower
              ? Shape.of(point[j])
              : Shape.variable(j, new Interval(box.lower(j), box.upper(j))));
    }
    if (!follower.objective().orElseThrow().cost().fold(known, Convexity::shape).isConvex()) {
      return false;
    }
    for (Requirement requirement : follower.requirements()) {
      List<Expression> sides = requirement.constraint().sides();
      Shape gap = sides.get(0).minus(sides.get(1)).fold(known, Convexity::shape);
      boolean equality = requirement.constraint() instanceof Constraint.Equality;
      if (!gap.isConvex() || (equality && !gap.isConcave())) {
        return false;
      }
    }
    return true;
  }

  private static Shape shape(Expression part, List<Shape> x) {
    if (part.isConstant()) {
      return Shape.of(part.constantValue());
    }
    if (x.stream().allMatch(Shape::isConstant)) {
      return Shape.of(part.operator().apply(x.stream().mapToDouble(Shape::constant).toArray()));
    }
    Shape a = x.get(0);
    return switch (part.operator()) {
      case SUM -> Shape.sum(x);
      case NEGATE -> a.times(-1);
      case TIMES -> product(a, x.get(1));
      case OVER ->
          product(
              a, x.get(1).isConstant() ? Shape.of(1 / x.get(1).constant()) : power(x.get(1), -1));
      case POWER -> power(a, x.get(1));
      case EXP -> exp(a);
      case LOG -> Shape.curved(false, a.isConcave(), Interval.ALL);
      case SQRT -> power(a, 0.5);
      case ABS, NORM -> norm(x);
      case MAX, MIN -> extreme(x, part.operator() == Operator.MAX ? 1 : -1);
      default -> Shape.UNKNOWN;
    };
  }

  private static Shape product(Shape a, Shape b) {
    if (a.isConstant() || b.isConstant()) {
      return a.isConstant() ? b.times(a.constant()) : a.times(b.constant());
    }
    return a.isAffine() && b.isAffine() && isShortProduct(a, b)
        ? Shape.product(a, b, Interval.ALL)
        : Shape.UNKNOWN;
  }

  private static boolean isShortProduct(Shape a, Shape b) {
    int shorter = Math.min(a.linear().size(), b.linear().size());
    return shorter == 1 || (long) a.linear().size() * b.linear().size() <= MOST_PRODUCT_TERMS;
  }

  private static Shape exp(Shape a) {
    Interval range = new Interval(Math.exp(a.range().low()), Math.exp(a.range().high()));
    return Shape.curved(a.isConvex(), false, range);
  }

  private static Shape power(Shape base, Shape exponent) {
    if (exponent.isConstant()) {
      return power(base, exponent.constant());
    }
    return base.isConstant() && base.constant() > 0
        ? exp(exponent.times(Math.log(base.constant())))
        : Shape.UNKNOWN;
  }

  private static Shape power(Shape base, double p) {
    if (p == 0 || p == 1) {
      return p == 0 ? Shape.of(1) : base;
    }
    Interval size = base.range().magnitude();
    Interval range = Interval.between(Math.pow(size.low(), p), Math.pow(size.high(), p));
    if (p == 2 && base.isAffine() && isShortProduct(base, base)) {
      return Shape.product(base, base, range);
    }
    if (p > 0 && p % 2 == 0) {
      return Shape.curved(hasConvexMagnitude(base), false, range);
    }
    // A fractional power exists only for a base of at least 0; that set must be convex too.
    boolean nonNegative = base.range().low() >= 0 || (p % 1 != 0 && base.isConcave());
    if (!nonNegative) {
      return Shape.UNKNOWN;
    }
    boolean convex = p > 1 ? base.isConvex() : p < 0 && base.isConcave();
    return Shape.curved(convex, p > 0 && p < 1 && base.isConcave(), range);
  }

  private static boolean hasConvexMagnitude(Shape a) {
    return a.isAffine()
        || (a.range().low() >= 0 && a.isConvex())
        || (a.range().high() <= 0 && a.isConcave());
  }

  private static Shape norm(List<Shape> x) {
    boolean convex = x.stream().allMatch(Convexity::hasConvexMagnitude);
    return Shape.curved(convex, false, new Interval(0, Double.POSITIVE_INFINITY));
  }

  /** The maximum for the sign 1, and the minimum for −1. */
  private static Shape extreme(List<Shape> x, double sign) {
    List<Shape> signed = x.stream().map(shape -> shape.times(sign)).toList();
    double low = signed.stream().mapToDouble(shape -> shape.range().low()).max().orElseThrow();
    boolean convex = signed.stream().allMatch(Shape::isConvex);
    return Shape.curved(convex, false, new Interval(low, Double.POSITIVE_INFINITY)).times(sign);
  }
}
