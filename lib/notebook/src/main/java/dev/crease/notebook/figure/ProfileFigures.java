package dev.crease.notebook.figure;

import dev.crease.common.InputException;
import dev.crease.notebook.table.Comparison;
import dev.crease.notebook.table.Measure;
import dev.crease.study.profile.Curve;
import java.util.Map;

/** Draws performance and data profiles. */
final class ProfileFigures {
  private static final int MOST_SOLVERS = 64;

  // A curve at 0 or 1 must not hide under the frame.
  private static final AxisSpec SHARES = AxisSpec.PLAIN.between(-0.025, 1.025);

  private ProfileFigures() {}

  static Figure performance(Comparison comparison, Measure measure) {
    AxisSpec ratios =
        AxisSpec.PLAIN.withBase(2).between(1, Double.NaN).labelled("ratio to the best, τ");
    return draw(comparison.performance(measure), ratios, "ratio").title(measure.label());
  }

  static Figure data(Comparison comparison, Measure measure) {
    AxisSpec budgets =
        AxisSpec.PLAIN.between(0, Double.NaN).labelled(measure.label() + " / (n + 1)");
    return draw(comparison.data(measure), budgets, "budget");
  }

  private static Figure draw(Comparison.Profile profile, AxisSpec x, String column) {
    if (profile.curves().size() > MOST_SOLVERS) {
      throw new InputException(
          "A figure can tell %s solvers apart, but there are %s. Is the right column taken for the solver? If so, choose some with only(…)."
              .formatted(MOST_SOLVERS, profile.curves().size()));
    }
    AxisSpec y = SHARES.labelled(profile.hasStarts() ? "share of runs" : "share of problems");
    Figure figure = new Figure(Plot.EMPTY.withX(x).withY(y).withColumns("solver", column, "share"));
    Map<String, Look> looks = Look.ofMethods(profile.solvers());
    for (Curve curve : profile.curves()) {
      figure =
          figure.steps(
              curve.solver(),
              curve.steps().stream().mapToDouble(Curve.Step::at).toArray(),
              curve.steps().stream().mapToDouble(Curve.Step::share).toArray(),
              looks.getOrDefault(curve.solver(), Look.BLACK));
    }
    for (String note : profile.notes()) {
      figure = figure.note(note);
    }
    return figure;
  }
}
