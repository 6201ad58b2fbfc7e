package dev.crease.diagnosis;

import static dev.crease.linear.Vectors.dot;

import dev.crease.common.Report.Fact;
import dev.crease.diagnosis.MultiplierRows.Fit;
import dev.crease.diagnosis.RootFinding.Kind;
import dev.crease.diagnosis.SignedFit.Sign;
import dev.crease.model.Problem;
import dev.crease.system.NonsmoothSystem;
import dev.crease.system.Setting;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * For which λ a point is a root of the article's system. They form a half-line, since ν can make up
 * for any rise of λν̂. With w = λν̂ the system is that of λ = 1, but for the follower's rows λ∇_y f
 * + g′_yᵀw = 0, and so is linear in λ and all multipliers together.
 */
final class ArticleRoots {
  private static final int MOST_STEPS = 100;

  /** Puts what cannot hold into the leader's rows, since the follower's alone can hold. */
  private static final double FOLLOWER_FIRST = 1e5;

  final MultiplierRows rows;

  /** For the least λ; or why there is none. */
  final RootFinding finding;

  /** Infinite if there is none. */
  final double leastLambda;

  private final Problem problem;
  private final double[] point;
  private final double tolerance;
  private final int equations;

  /** ∇_y f in the follower's rows and 0 in the others, without the point's error. */
  private double[] followerGradient = {};

  private record Least(double lambda, RootFinding finding) {}

  ArticleRoots(NonsmoothSystem para, double[] point, double tolerance) {
    this.problem = para.problem();
    this.point = point;
    this.tolerance = tolerance;
    this.equations = para.equations();
    this.rows = new MultiplierRows(para, equations, point, tolerance);
    RootFinding obstacle = obstacle();
    Least least = obstacle == null ? search() : new Least(Double.POSITIVE_INFINITY, obstacle);
    this.finding = least.finding();
    this.leastLambda = least.lambda();
  }

  /** The finding for Para with this λ. */
  RootFinding at(double lambda) {
    if (!finding.isRoot()) {
      return finding;
    }
    NonsmoothSystem system = NonsmoothSystem.of(problem, Setting.para(lambda));
    return explained(new MultiplierRows(system, equations, point, tolerance), constants(1));
  }

  /** The follower's rows alone, with ν̂ at 0 for these unknowns and where it is only error. */
  Fit followerFit(List<Integer> barred) {
    List<Sign> signs = rows.signs();
    barred.forEach(j -> signs.set(j, Sign.ZERO));
    Fit fit = rows.fit(signs, rows.constants, emphasis(0, 1));
    for (int j : followerMultipliers()) {
      double[] terms = Dense.scaled(fit.unknowns()[j], rows.column(j));
      if (followerRows().allMatch(row -> rows.isZero(row, terms[row]))) {
        fit.unknowns()[j] = 0;
      }
    }
    return fit;
  }

  /** The places of ν̂, those of equalities first. */
  int[] followerMultipliers() {
    return IntStream.concat(rows.places("nu_hat_eq"), rows.places("nu_hat")).toArray();
  }

  IntStream followerRows() {
    return IntStream.range(point.length, point.length + RootFinding.responses(problem));
  }

  private @Nullable RootFinding obstacle() {
    if (!rows.isFinite()) {
      String cause =
          rows.system.undefinedAt(Arrays.copyOf(point, rows.system.size())).stream()
              .findFirst()
              .orElse("a derivative is not finite");
      return new RootFinding(Kind.UNDEFINED, point, List.of(new Fact("undefined", cause)));
    }
    List<Fact> violations = RootFinding.violations(rows);
    if (!violations.isEmpty()) {
      return new RootFinding(Kind.INFEASIBLE, point, violations);
    }
    Fit fit = followerFit(List.of());
    if (!fit.holds()) {
      return RootFinding.of(rows, rows.signs(), fit, Kind.FOLLOWER);
    }
    followerGradient = new double[equations];
    for (int j : followerMultipliers()) {
      followerRows()
          .forEach(row -> followerGradient[row] -= fit.unknowns()[j] * rows.column(j)[row]);
    }
    return null;
  }

  /** Newton's method on the distance from a root, which is convex in λ: no step goes too far. */
  private Least search() {
    double lambda = 0;
    for (int step = 0; step < MOST_STEPS; step++) {
      Fit fit = rows.fit(rows.signs(), constants(lambda), emphasis(1, 1));
      if (fit.holds()) {
        return new Least(lambda, RootFinding.of(rows, rows.signs(), fit, Kind.LEADER));
      }
      double[] left = MultiplierRows.weighted(fit.left(), fit.weights());
      double[] change = MultiplierRows.weighted(followerGradient, fit.weights());
      double fall = -dot(left, change);
      if (!(fall > tolerance * Dense.norm(left) * Dense.norm(change))) {
        RootFinding reason = explained(rows, constants(lambda));
        return new Least(reason.isRoot() ? lambda : Double.POSITIVE_INFINITY, reason);
      }
      lambda += dot(left, left) / fall;
    }
    return new Least(Double.POSITIVE_INFINITY, explained(rows, constants(lambda)).undecided());
  }

  private RootFinding explained(MultiplierRows of, double[] constants) {
    Fit fit = of.fit(of.signs(), constants, emphasis(1, 1));
    if (!fit.holds()) {
      fit = of.fit(of.signs(), constants, emphasis(1, FOLLOWER_FIRST));
    }
    return RootFinding.of(of, of.signs(), fit, Kind.LEADER);
  }

  private double[] constants(double lambda) {
    double[] constants = Arrays.copyOf(rows.constants, equations);
    followerRows().forEach(row -> constants[row] = lambda * followerGradient[row]);
    return constants;
  }

  private double[] emphasis(double ofLeader, double ofFollower) {
    double[] emphasis = new double[equations];
    Arrays.fill(emphasis, 0, point.length, ofLeader);
    followerRows().forEach(row -> emphasis[row] = ofFollower);
    return emphasis;
  }
}
