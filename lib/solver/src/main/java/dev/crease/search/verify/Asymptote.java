package dev.crease.search.verify;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Finds out a point that passes only by being large. Far enough out x² − y² = 1 and x = y both hold
 * to the tolerance, and so do x − y ≥ 1 and y − x ≥ 1. Such rows leave a valley in which they go on
 * holding, and further in they fail by a hair; where a true solution ends, they fail plainly.
 */
final class Asymptote {
  /** Each move inward takes three digits off the valley's variables. */
  private static final double INWARD = 1e-3;

  /** A variable has moved along the valley if the projection leaves it changed by this factor. */
  private static final double MOVED = 1.25;

  private Asymptote() {}

  /** The point itself; or if it passes only by being large, a smaller one that fails. */
  static Residuals exposed(Residuals given, Projection projection) {
    BitSet hiding = given.isFeasible() ? hiding(given) : new BitSet();
    if (hiding.isEmpty() || projection.absorbs(given, hiding)) {
      return given;
    }
    BitSet valley = valley(given, projection);
    for (Residuals at = given; !valley.isEmpty() && !suspects(at).isEmpty(); ) {
      Residuals inner = projection.leastSquares(scaled(at.x, valley, INWARD));
      // The damping that keeps to the valley also stalls on rows that are merely ill-conditioned.
      Residuals mended = inner.isFeasible() ? inner : projection.toFeasible(inner.x);
      if (mended == null || !hasShrunk(at, mended, valley)) {
        boolean soft = !inner.isFeasible() && missesUnder(Tolerances.BLURRED, inner);
        return soft && hasShrunk(given, inner, valley) && !hasRoom(given, inner) ? inner : given;
      }
      at = mended;
    }
    return given;
  }

  /**
   * Of the suspects, those that can be doubled while the rows hold; or halved, if a bound stops
   * that.
   */
  private static BitSet valley(Residuals at, Projection projection) {
    BitSet suspects = suspects(at);
    BitSet free = new BitSet();
    for (double factor : new double[] {2, 0.5}) {
      if (!suspects.isEmpty() && free.isEmpty()) {
        Residuals there = projection.leastSquares(scaled(at.x, suspects, factor));
        if (missesUnder(Tolerances.RELATIVE, there)) {
          suspects.stream()
              .filter(
                  j -> factor > 1 ? there.x[j] / at.x[j] > MOVED : there.x[j] / at.x[j] < 1 / MOVED)
              .forEach(free::set);
        }
      }
    }
    return free;
  }

  /** The sides whose tolerance can hide one of their terms. */
  private static BitSet hiding(Residuals at) {
    BitSet sides = new BitSet();
    double faint = at.faint();
    IntStream.range(0, at.form.sides)
        .filter(side -> at.hidesATerm(side, faint))
        .forEach(sides::set);
    return sides;
  }

  /** The nonzero variables of those sides. */
  private static BitSet suspects(Residuals at) {

    BitSet variables = new BitSet();
    hiding(at).stream()
        .flatMap(at::variables)
        .filter(j -> j >= at.form.fixed && at.x[j] != 0)
        .forEach(variables::set);
    return variables;
  }

  /** Whether no row misses by more than this share of its terms. */
  private static boolean missesUnder(double share, Residuals at) {
    return at.isDefined()
        && IntStream.range(0, at.form.conditions.size())
            .allMatch(
                row ->
                    at.holds(row)
                        || at.miss(row)
                            <= share
                                * Math.max(
                                    at.values.terms[row], at.values.terms[at.form.partner(row)]));
  }

  /** Whether a row that fails further in holds with room to spare at the point. */
  private static boolean hasRoom(Residuals at, Residuals inner) {
    return IntStream.range(0, at.form.conditions.size())
        .anyMatch(row -> !inner.holds(row) && !at.isZero(row) && !at.isZero(at.form.partner(row)));
  }

  private static boolean hasShrunk(Residuals from, Residuals to, BitSet variables) {
    return variables.stream()
        .anyMatch(
            j ->
                MOVED * Math.abs(to.x[j]) < Math.abs(from.x[j])
                    && Math.abs(from.x[j]) > 1 / Tolerances.HUGE);
  }

  private static double[] scaled(double[] x, BitSet variables, double factor) {
    double[] scaled = x.clone();
    variables.stream().forEach(j -> scaled[j] *= factor);
    return scaled;
  }
}
