package dev.crease.diagnosis;

import dev.crease.common.InputException;
import dev.crease.common.Numbers;
import dev.crease.common.Report;
import dev.crease.system.ComplementarityFunction;
import dev.crease.system.Evaluator;
import dev.crease.system.NonsmoothSystem;
import dev.crease.system.Residual;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.la4j.Vector;

/**
 * The quotient ‖F(z + d) − F(z) − D(z + d)d‖/‖d‖ as d shrinks. D is a Newton-derivative at z if the
 * quotient tends to 0, and one of order α if it falls like ‖d‖^α. Directions are sampled, so a
 * vanishing quotient is evidence and no proof.
 *
 * @param samples from long d to short
 */
public record NewtonCheck(List<Sample> samples) implements Report.Source {
  private static final int DECADES = 8;
  private static final int DIRECTIONS = 12;
  private static final double ABOVE_ROUNDING = 20;
  private static final double LEAST_ORDER = 0.1;

  /** Keeps its own copy of the list. */
  public NewtonCheck {
    samples = List.copyOf(samples);
  }

  /**
   * The largest quotient over the directions at one length of d.
   *
   * @param rounding the size up to which the quotient is rounding error
   */
  public record Sample(double length, double quotient, double rounding) {
    boolean isMeasurable() {
      return quotient > rounding;
    }
  }

  static NewtonCheck at(NonsmoothSystem system, double[] z, ComplementarityFunction function) {
    double[] here = Dense.array(system.residual(Vector.fromArray(z), function));
    double noise = Linearization.roundingLevel(system, z) + Math.ulp(Dense.norm(here));
    List<double[]> directions = directions(z.length);
    List<Sample> samples = new ArrayList<>();
    for (int decade = 1; decade <= DECADES; decade++) {
      double length = 1 / Math.pow(10, decade);
      directions.stream()
          .mapToDouble(u -> remainder(system, function, z, here, Dense.scaled(length, u)) / length)
          .filter(Double::isFinite)
          .max()
          .ifPresent(
              worst -> samples.add(new Sample(length, worst, ABOVE_ROUNDING * noise / length)));
    }
    if (samples.size() < 2) {
      String cause = system.undefinedAt(z).stream().findFirst().map(c -> ": " + c).orElse("");
      throw new InputException(
          "The residual is not defined at and around this point" + cause + ".");
    }
    return new NewtonCheck(samples);
  }

  /** Both ways along some axes, where kinks tend to lie, and along random lines. */
  private static List<double[]> directions(int size) {
    Random random = new Random(0);
    List<double[]> lines = new ArrayList<>();
    for (int k = 0; k < DIRECTIONS; k++) {
      double[] line = new double[size];
      Arrays.setAll(line, j -> random.nextGaussian());
      lines.add(Dense.scaled(1 / Dense.norm(line), line));
      if (k < size) {
        double[] axis = new double[size];
        axis[k] = 1;
        lines.add(axis);
      }
    }
    lines.addAll(lines.stream().map(line -> Dense.scaled(-1, line)).toList());
    return lines;
  }

  private static double remainder(
      NonsmoothSystem system,
      ComplementarityFunction function,
      double[] z,
      double[] here,
      double[] step) {
    Dense.stopIfInterrupted();
    double[] there = Dense.mix(1, z, 1, step);
    Residual residual = new Residual(system, function);
    Evaluator evaluator = system.newEvaluator();
    residual.evaluate(evaluator.sides(there));
    double[] change = Dense.mix(1, residual.values(), -1, here);
    residual.differentiate(evaluator.sides(there), evaluator.slopes(there));
    double[] predicted = new double[here.length];
    system.pattern().multiply(residual.derivative(), Dense.mix(1, there, -1, z), predicted);
    return Dense.norm(Dense.mix(1, change, -1, predicted));
  }

  /** α, from the shortest steps above rounding error; empty if fewer than two are above it. */
  public OptionalDouble order() {
    List<Sample> measurable = samples.stream().filter(Sample::isMeasurable).toList();
    if (measurable.size() < 2) {
      return OptionalDouble.empty();
    }
    Sample last = measurable.get(measurable.size() - 1);
    Sample before = measurable.get(measurable.size() - 2);
    return OptionalDouble.of(
        Math.log(before.quotient() / last.quotient()) / Math.log(before.length() / last.length()));
  }

  /** Whether the quotient falls, or drops to rounding error. */
  public boolean vanishes() {
    return dropsAtOnce() || order().orElse(1) >= LEAST_ORDER;
  }

  // As when the longer steps cross a kink nearby, and the residual is linear on this side of it.
  private boolean dropsAtOnce() {
    for (int k = samples.size() - 1; k > 0; k--) {
      if (samples.get(k - 1).isMeasurable()) {
        Sample next = samples.get(k);
        return !next.isMeasurable() && next.rounding() < samples.get(k - 1).quotient() / 100;
      }
    }
    return false;
  }

  @Override
  public Report report() {
    String summary;
    if (!vanishes()) {
      summary = "The quotient does not fall with ‖d‖, so D is no Newton-derivative at this point.";
    } else if (order().isEmpty() || dropsAtOnce()) {
      summary =
          "For short steps the quotient is rounding error, as for a piecewise linear residual.";
    } else {
      summary =
          "The quotient falls like ‖d‖^"
              + Numbers.rounded(order().getAsDouble(), 2)
              + " in the directions tried.";
    }
    List<Report.Fact> facts =
        samples.stream()
            .map(
                s ->
                    new Report.Fact(
                        "‖d‖ = " + Numbers.brief(s.length()),
                        Numbers.rounded(s.quotient(), 3)
                            + (s.isMeasurable() ? "" : " (rounding error)")))
            .toList();
    return new Report(
        vanishes() ? "The Newton quotient vanishes" : "The Newton quotient does not vanish",
        vanishes() ? Report.Tone.GOOD : Report.Tone.BAD,
        summary,
        List.of(new Report.Section("‖F(z + d) − F(z) − D(z + d)d‖ / ‖d‖", facts)));
  }

  @Override
  public String toString() {
    return report().toString();
  }
}
