package dev.crease.study;

import dev.crease.common.InputException;
import dev.crease.common.Numbers;
import dev.crease.common.Require;
import dev.crease.method.Status;
import dev.crease.system.NonsmoothSystem;
import java.util.Arrays;
import java.util.Map;
import org.la4j.Vector;

/** Times an outside solver, and judges its point by the rule that the article's methods meet. */
record OutsideContender(OutsideSolver solver, double threshold) implements Contender {
  @Override
  public Map<String, String> options() {
    return Map.of("tolerance", Numbers.exact(threshold));
  }

  @Override
  public Contender tolerance(double value) {
    return new OutsideContender(solver, Require.positive("tolerance (τ)", value));
  }

  @Override
  public Contender forWarmUp() {
    return this;
  }

  @Override
  public Prepared prepare(NonsmoothSystem system) {
    return (start, rows) -> {
      Vector z = system.start(start);
      long began = System.nanoTime();
      Outcome outcome = solver.solve(system, z);
      double seconds = 1e-9 * (System.nanoTime() - began);
      if (outcome == null) {
        throw new InputException("The solver returned null. Return Outcome.at(z, iterations).");
      }
      return judge(system, outcome, seconds, rows);
    };
  }

  private StudyRow judge(NonsmoothSystem system, Outcome outcome, double seconds, RowMaker rows) {
    int wanted = outcome.status == null ? system.size() : system.problem().start().size();
    if (outcome.point.length != wanted) {
      throw new InputException(
          "The solver returned %s, but %s."
              .formatted(
                  Numbers.count(outcome.point.length, "value"),
                  outcome.status == null
                      ? "the system has " + Numbers.count(wanted, "unknown")
                      : "the problem has " + Numbers.count(wanted, "variable")));
    }
    Vector z = Vector.fromArray(Arrays.copyOf(outcome.point, system.size()));
    double objective = system.objective(z);
    if (outcome.status != null) {
      String message = "The solver reported this status, and the study did not check it.";
      return rows.of(outcome, outcome.status, seconds, objective, Double.NaN, message);
    }
    Vector values = system.residual(z);
    double residual = Math.sqrt(values.innerProduct(values));
    boolean converged = residual < threshold;
    String message =
        "At the solver's point the residual is %s, %s the tolerance %s."
            .formatted(
                Numbers.rounded(residual, 3),
                converged ? "below" : "not below",
                Numbers.brief(threshold));
    String status = converged ? Status.CONVERGED.label() : "not converged";
    return rows.of(outcome, status, seconds, objective, residual, message);
  }
}
