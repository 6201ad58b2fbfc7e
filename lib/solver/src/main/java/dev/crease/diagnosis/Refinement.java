package dev.crease.diagnosis;

import dev.crease.common.Numbers;
import dev.crease.method.Method;
import dev.crease.method.Run;
import dev.crease.model.Start;
import dev.crease.system.NonsmoothSystem;
import java.util.List;
import org.la4j.Vector;

/**
 * A near solution, carried on as far as rounding allows.
 *
 * @param before the residual of the point that was given
 * @param moved the distance from that point
 */
record Refinement(Vector unknowns, double residual, double before, double moved) {
  private static final double NEAR = 1e-4;
  private static final int ITERATIONS = 100;

  static Refinement of(NonsmoothSystem system, double[] z, boolean converged) {
    Vector given = Vector.fromArray(z);
    double before = Dense.norm(Dense.array(system.residual(given)));
    Refinement best = new Refinement(given, before, before, 0);
    if (!(converged || before <= NEAR)) {
      return best;
    }
    // The article's damping keeps to a set of solutions; far less of it reaches a singular one.
    for (Method method :
        List.of(Method.fbLm(), Method.localLm().damping(state -> Math.pow(state.residual(), 2)))) {
      Run run =
          method
              .tolerance(1e-60)
              .stationarityTolerance(0)
              .iterationLimit(ITERATIONS)
              .run(system, Start.of(best.unknowns()));
      Dense.stopIfInterrupted();
      double residual = Dense.norm(Dense.array(system.residual(run.unknowns())));
      if (residual < best.residual() / 2) {
        double moved = Dense.norm(Dense.mix(1, Dense.array(run.unknowns()), -1, z));
        best = new Refinement(run.unknowns(), residual, before, moved);
      }
    }
    return best;
  }

  @Override
  public String toString() {
    String now = Numbers.rounded(residual, 2);
    return moved == 0
        ? now
        : "%s, refined from %s by a move of %s"
            .formatted(now, Numbers.rounded(before, 2), Numbers.rounded(moved, 2));
  }
}
