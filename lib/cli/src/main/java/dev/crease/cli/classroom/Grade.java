package dev.crease.cli.classroom;

import dev.crease.common.Internal;
import java.util.List;
import java.util.Map;

/**
 * What one handed-in notebook has earned.
 *
 * @param status {@code graded}, {@code time limit}, {@code crashed} or {@code unreadable}
 * @param earned the points of each check that passed, by its id
 * @param feedback what went wrong, in order
 */
@Internal
public record Grade(String status, Map<String, Double> earned, List<String> feedback) {
  /** The sum over all checks. */
  public double points() {
    return earned.values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
