package dev.crease.model;

import dev.crease.common.InputException;
import dev.crease.common.Internal;
import dev.crease.common.Numbers;
import dev.crease.common.Require;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.la4j.Matrix;
import org.la4j.Vector;

/**
 * States a problem by the user's own functions on la4j vectors. Without derivatives, central
 * differences stand in. A study or a search calls the functions from several threads at once.
 */
public final class Callbacks {
  // The derivative of a callback is held as a full matrix.
  private static final int MOST_UNKNOWNS = 5000;

  private final int free;
  private final int paired;
  private final List<Mapping> mappings;

  private Callbacks(int free, int paired, List<Mapping> mappings) {
    if ((long) free + paired > MOST_UNKNOWNS) {
      throw new InputException(
          "Callbacks serve at most %s unknowns, not %s. State a larger problem as a model or with Problem.builder, whose derivatives are sparse."
              .formatted(MOST_UNKNOWNS, (long) free + paired));
    }
    this.free = free;
    this.paired = paired;
    this.mappings = mappings;
  }

  /** F(z) = 0, in the variables {@code z[1..unknowns]}. F has at least that many values. */
  public static Callbacks residual(int unknowns, Function<Vector, Vector> residual) {
    Require.atLeast("The number of unknowns", 1, unknowns);
    return new Callbacks(unknowns, 0, List.of(new Mapping("F", residual, null)));
  }

  /**
   * H(w, ξ) = 0 and G(w, ξ) ≤ 0 ⊥ ξ ≥ 0, in the variables {@code w[1..free]} and {@code
   * xi[1..paired]}. G has one value for each ξ, and H at least one for each w.
   */
  public static Callbacks complementarity(
      int free,
      int paired,
      BiFunction<Vector, Vector, Vector> h,
      BiFunction<Vector, Vector, Vector> g) {
    Require.atLeast("The length of w", 0, free);
    Require.atLeast("The length of xi", 1, paired);
    return new Callbacks(
        free,
        paired,
        List.of(new Mapping("H", joined(h, free), null), new Mapping("G", joined(g, free), null)));
  }

  /** With a Newton-derivative of F: a row for each value, a column for each unknown. */
  public Callbacks derivative(Function<Vector, Matrix> derivative) {
    if (paired > 0) {
      throw new InputException("A complementarity system takes derivatives(ofH, ofG).");
    }
    return new Callbacks(free, paired, List.of(mappings.get(0).withDerivative(derivative)));
  }

  /** With the derivatives of H and G; their columns are those of w and then those of ξ. */
  public Callbacks derivatives(
      BiFunction<Vector, Vector, Matrix> ofH, BiFunction<Vector, Vector, Matrix> ofG) {
    if (paired == 0) {
      throw new InputException("A residual has one derivative: use derivative(ofF).");
    }
    return new Callbacks(
        free,
        paired,
        List.of(
            mappings.get(0).withDerivative(joined(ofH, free)),
            mappings.get(1).withDerivative(joined(ofG, free))));
  }

  /** The problem, starting at 0. See {@link Problem#startingAt} and {@link Problem#named}. */
  public Problem problem() {
    ProblemBuilder names = Problem.builder("callbacks");
    List<Family> families =
        paired == 0
            ? List.of(names.level().family("z", new Range(1, free)))
            : List.of(
                names.level().family("w", new Range(1, free)),
                names.level().family("xi", new Range(1, paired)));
    ProblemKind kind = paired == 0 ? ProblemKind.EQUATIONS : ProblemKind.COMPLEMENTARITY;
    return Problem.of(kind, new Level(families, Optional.empty(), List.of()), this);
  }

  /** F; or H and G. Each takes the whole of z. */
  @Internal
  public List<Mapping> mappings() {
    return mappings;
  }

  /** How many values F or H has, as a call at the problem's start shows. */
  @Internal
  public int equations(double[] start) {
    Mapping first = mappings.get(0);
    int rows = first.values(start).length;
    if (rows < free) {
      String sizes =
          "returned %s for %s in %s"
              .formatted(
                  Numbers.count(rows, "value"),
                  Numbers.count(free, "unknown"),
                  paired == 0 ? "z" : "w");
      throw first.fault(
          sizes,
          start,
          " It needs at least one value for each; add zeros if you mean to have fewer equations.");
    }
    if ((long) (rows + paired) * start.length > (long) MOST_UNKNOWNS * MOST_UNKNOWNS) {
      throw first.fault(
          "returned " + rows + " values",
          start,
          " Its derivative would be too large to hold in full: state the problem as a model or with"
              + " Problem.builder.");
    }
    return rows;
  }

  /** The length of ξ, which is the end of z. */
  @Internal
  public int paired() {
    return paired;
  }

  private static <T> Function<Vector, T> joined(BiFunction<Vector, Vector, T> function, int free) {
    return z -> function.apply(z.sliceLeft(free), z.sliceRight(free));
  }
}
