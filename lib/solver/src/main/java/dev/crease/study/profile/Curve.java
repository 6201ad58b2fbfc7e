package dev.crease.study.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One solver's profile: a step function that is continuous from the right.
 *
 * @param steps in rising order; the first lies at the left end of the domain
 */
public record Curve(String solver, List<Step> steps) {
  /** Keeps its own copy of the steps. */
  public Curve {
    steps = List.copyOf(steps);
  }

  /** From {@code at} on, the curve has the value {@code share}. */
  public record Step(double at, double share) {}

  /** The share of all instances whose value is at most x. Infinite values never count. */
  static Curve of(String solver, double origin, double[] values, int instances) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    List<Step> steps = new ArrayList<>();
    if (sorted.length == 0 || sorted[0] > origin) {
      steps.add(new Step(origin, 0));
    }
    for (int i = 0; i < sorted.length; i++) {
      if (i + 1 == sorted.length || sorted[i + 1] > sorted[i]) {
        steps.add(new Step(sorted[i], (i + 1.0) / instances));
      }
    }
    return new Curve(solver, steps);
  }

  /** The curve's value at a ratio or a budget. */
  public double shareAt(double x) {
    return steps.stream().filter(step -> step.at() <= x).mapToDouble(Step::share).max().orElse(0);
  }
}
