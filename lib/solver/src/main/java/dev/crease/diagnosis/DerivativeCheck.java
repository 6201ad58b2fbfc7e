package dev.crease.diagnosis;

import dev.crease.common.InputException;
import dev.crease.common.Numbers;
import dev.crease.common.Report;
import dev.crease.model.Mapping;
import dev.crease.model.Point;
import dev.crease.model.Start;
import dev.crease.system.NonsmoothSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Derivatives compared with finite differences, entry by entry.
 *
 * @param mismatches the wrong entries, each once, at the first point where it was wrong
 * @param compared how many entries were compared, over all points
 * @param skipped how many were not, since the function has a kink or no finite value there
 */
public record DerivativeCheck(List<Mismatch> mismatches, long compared, long skipped)
    implements Report.Source {
  private static final int RANDOM_POINTS = 4;
  private static final int MOST_LISTED = 10;

  /** Keeps its own copy of the list. */
  public DerivativeCheck {
    mismatches = List.copyOf(mismatches);
  }

  /**
   * A wrong entry.
   *
   * @param function such as "F[2]", counted from 1 like the unknowns
   * @param unknown such as "z[1]"
   * @param estimate the central difference
   */
  public record Mismatch(
      String function, String unknown, double given, double estimate, Point point) {}

  // A start is often 0, where many a wrong term vanishes.
  static DerivativeCheck around(NonsmoothSystem system) {
    double[] start = Dense.array(system.start(Start.standard()));
    Random random = new Random(0);
    List<double[]> points = new ArrayList<>(List.of(start));
    for (int i = 0; i < RANDOM_POINTS; i++) {
      boolean upward = i % 2 == 0;
      points.add(
          Arrays.stream(start)
              .map(
                  x ->
                      x
                          + (1 + Math.abs(x))
                              * (upward ? random.nextDouble() : random.nextGaussian()))
              .toArray());
    }
    return over(system, points);
  }

  static DerivativeCheck at(NonsmoothSystem system, Start point) {
    return over(system, List.of(Dense.array(system.start(point))));
  }

  private static DerivativeCheck over(NonsmoothSystem system, List<double[]> points) {
    boolean noneWritten =
        system
            .problem()
            .callbacks()
            .filter(c -> c.mappings().stream().noneMatch(Mapping::hasDerivative))
            .isPresent();
    if (noneWritten) {
      throw new InputException(
          "There is no derivative to check: finite differences stand in for it. Give yours with"
              + " derivative(…) or derivatives(…).");
    }
    Differences differences = new Differences(system);
    points.forEach(differences::compareAt);
    return differences.result();
  }

  /** Whether something was compared, and nothing was wrong. */
  public boolean passed() {
    return mismatches.isEmpty() && compared > 0;
  }

  @Override
  public Report report() {
    String counts =
        "Entries compared with finite differences: "
            + compared
            + "."
            + (skipped == 0 ? "" : " Left out at kinks or undefined values: " + skipped + ".");
    if (mismatches.isEmpty()) {
      return passed()
          ? new Report("The derivatives agree", Report.Tone.GOOD, counts, List.of())
          : new Report(
              "Nothing could be compared",
              Report.Tone.NEUTRAL,
              counts + " Try another point.",
              List.of());
    }
    List<Report.Fact> facts =
        mismatches.stream()
            .limit(MOST_LISTED)
            .map(
                m ->
                    new Report.Fact(
                        "∂" + m.function() + "/∂" + m.unknown(),
                        "is given as %s, but is about %s, at %s"
                            .formatted(
                                Numbers.brief(m.given()),
                                Numbers.rounded(m.estimate(), 5),
                                m.point())))
            .toList();
    return new Report(
        mismatches.size() == 1 ? "1 wrong entry" : mismatches.size() + " wrong entries",
        Report.Tone.BAD,
        counts + " Indices here count from 1, and la4j's from 0.",
        List.of(new Report.Section("Wrong entries", facts)));
  }

  @Override
  public String toString() {
    return report().toString();
  }
}
