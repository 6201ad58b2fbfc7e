package dev.crease.diagnosis;

import dev.crease.common.Numbers;
import dev.crease.common.Report;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The order of convergence that a run's last residuals show. Three residuals in a row give one
 * estimate, log(r₃/r₂)/log(r₂/r₁); an order is stated only if the last estimate agrees with one of
 * the two before it.
 *
 * @param order the last estimate; empty if the rate is {@link Rate#UNCLEAR}
 * @param residuals the last residuals that fell in a row and lie above rounding error
 * @param explanation why the rate is what it is
 */
public record ObservedOrder(
    Rate rate, OptionalDouble order, List<Double> residuals, String explanation)
    implements Report.Source {
  private static final int FEWEST = 4;
  private static final int MOST = 6;
  private static final double ABOVE_ROUNDING = 10;
  private static final double AGREEMENT = 0.3;
  private static final double QUADRATIC_FROM = 1.8;
  private static final double STEADY_WITHIN = 0.97;

  /** Keeps its own copy of the residuals. */
  public ObservedOrder {
    residuals = List.copyOf(residuals);
  }

  /** How the residual falls. */
  public enum Rate {
    /** By a factor that tends to 1. */
    SUBLINEAR,
    /** By a steady factor. */
    LINEAR,
    /** By a factor that shrinks from step to step, with an order below 1.8. */
    SUPERLINEAR,
    /** With an order of 1.8 or more. */
    QUADRATIC,
    /** The run did not converge, its steps are too few, or they disagree. */
    UNCLEAR
  }

  static ObservedOrder of(double[] all, double roundingLevel, boolean converged) {
    int end = all.length;
    while (end > 0 && !(all[end - 1] > ABOVE_ROUNDING * roundingLevel)) {
      end--;
    }
    int from = Math.max(0, end - 1);
    while (from > Math.max(0, end - MOST) && all[from - 1] > all[from]) {
      from--;
    }
    List<Double> tail = Arrays.stream(all, from, end).boxed().toList();
    boolean exhausted = end < all.length;
    if (!converged && !exhausted) {
      return unclear(tail, "The run did not converge, so it shows no order.");
    }
    if (tail.size() < FEWEST) {
      return unclear(
          tail,
          "Too few steps to tell: that takes %s falling residuals in a row above rounding error, and there are %s. %s"
              .formatted(
                  FEWEST,
                  tail.size(),
                  exhausted ? "Start further away." : "Run with a tighter tolerance."));
    }
    return classify(tail, exhausted);
  }

  private static ObservedOrder classify(List<Double> tail, boolean exhausted) {
    int last = tail.size() - 1;
    double order = estimate(tail, last);
    double earlier = estimate(tail, last - 1);
    // One step is often out of line, where an index changes sides or the damping leaves its cap.
    if (!agree(order, earlier) && !(last >= FEWEST && agree(order, estimate(tail, last - 2)))) {
      return unclear(
          tail,
          "The last two estimates, %s and %s, disagree: the run had not settled to one rate.%s"
              .formatted(
                  Numbers.rounded(earlier, 3),
                  Numbers.rounded(order, 3),
                  exhausted ? "" : " Run with a tighter tolerance."));
    }
    double factor = factor(tail, last);
    boolean shrinking =
        factor < STEADY_WITHIN * factor(tail, last - 1)
            && factor(tail, last - 1) < STEADY_WITHIN * factor(tail, last - 2);
    boolean creeping = factor > STEADY_WITHIN && order < 1 - 1e-6 && earlier < 1 - 1e-6;
    Rate rate =
        shrinking
            ? (order >= QUADRATIC_FROM ? Rate.QUADRATIC : Rate.SUPERLINEAR)
            : (creeping ? Rate.SUBLINEAR : Rate.LINEAR);
    String explanation =
        "The last step multiplied the residual by " + Numbers.rounded(factor, 3) + ".";
    return new ObservedOrder(rate, OptionalDouble.of(order), tail, explanation);
  }

  private static boolean agree(double a, double b) {
    return Math.abs(a - b) <= AGREEMENT * Math.max(a, b);
  }

  private static ObservedOrder unclear(List<Double> tail, String why) {
    return new ObservedOrder(Rate.UNCLEAR, OptionalDouble.empty(), tail, why);
  }

  private static double factor(List<Double> residuals, int k) {
    return residuals.get(k) / residuals.get(k - 1);
  }

  private static double estimate(List<Double> residuals, int k) {
    return Math.log(factor(residuals, k)) / Math.log(factor(residuals, k - 1));
  }

  /** Such as "quadratic, order 1.99", "linear, factor 0.25" or "unclear". */
  public String label() {
    String word = rate.name().toLowerCase(Locale.ROOT);
    if (rate == Rate.LINEAR) {
      int last = residuals.size() - 1;
      double mean = Math.sqrt(factor(residuals, last) * factor(residuals, last - 1));
      return word + ", factor " + Numbers.rounded(mean, 3);
    }
    return order.isPresent() ? word + ", order " + Numbers.rounded(order.getAsDouble(), 3) : word;
  }

  @Override
  public Report report() {
    List<Report.Fact> facts =
        IntStream.range(0, residuals.size())
            .mapToObj(
                k ->
                    new Report.Fact(
                        Numbers.rounded(residuals.get(k), 3),
                        k < 2 ? "" : "order " + Numbers.rounded(estimate(residuals, k), 3)))
            .toList();
    return new Report(
        "Observed convergence: " + label(),
        Report.Tone.NEUTRAL,
        explanation,
        facts.isEmpty() ? List.of() : List.of(new Report.Section("Last residuals", facts)));
  }

  @Override
  public String toString() {
    return report().toString();
  }
}
