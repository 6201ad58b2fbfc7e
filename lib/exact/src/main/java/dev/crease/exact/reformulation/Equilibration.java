package dev.crease.exact.reformulation;

import static dev.crease.linear.Vectors.dot;

import dev.crease.common.Internal;
import dev.crease.search.exact.Polynomial;
import dev.crease.search.exact.Polynomial.Monomial;
import dev.crease.search.interval.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rescales a program so that its numbers are near 1, since the engine's tolerances are absolute.
 * The logarithms of the factors solve a least-squares problem (Curtis and Reid, 1972). The factors
 * are powers of 2, and round nothing.
 */
@Internal
public final class Equilibration {
  /** A bound is often far off, and decides a unit only where no row does. */
  private static final double WEIGHT_OF_BOUND = 0.03;

  /** Of conjugate gradients; the factors are needed only roughly. */
  private static final int STEPS = 200;

  /** Units are powers of 16, so that a model in sensible units keeps them. */
  private static final int BITS_OF_UNIT = 4;

  /** The cost's least weight becomes 1, unless its greatest would then exceed this. */
  private static final double GREATEST_COST = 1e6;

  /** The program in the new units. */
  public final Program scaled = new Program();

  /** The unit of the cost. */
  public final double costUnit;

  /** The least weight in the scaled cost, or 1 if that is less. */
  public final double finestCost;

  private final Program original;
  private final double[] units;
  private final List<Entry> entries = new ArrayList<>();

  /** A number that the sum of some unknown logarithms should bring to 1. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Entry(int[] unknowns, double logarithm, double weight) {}

  /** Whole-numbered variables keep their units. */
  public Equilibration(Program program) {
    original = program;
    units =
        Arrays.stream(logarithms())
            .limit(program.size())
            .map(bits -> Math.scalb(1.0, BITS_OF_UNIT * (int) Math.rint(bits / BITS_OF_UNIT)))
            .toArray();
    IntStream.range(0, units.length)
        .forEach(j -> scaled.variable(program.bounds.get(j).times(1 / units[j])));
    scaled.whole.or(program.whole);
    program.rows.forEach(
        row -> scaled.rows.add(new Program.Row(centred(row.side()), row.equality())));
    program.pairs.forEach(
        pair -> scaled.pairs.add(new Program.Pair(centred(pair.first()), centred(pair.second()))));
    DoubleSummaryStatistics weights = sizes(inUnits(program.cost)).summaryStatistics();
    costUnit =
        weights.getCount() == 0
            ? 1
            : powerOfTwo(Math.max(weights.getMin(), weights.getMax() / GREATEST_COST));
    scaled.cost = inUnits(program.cost).times(1 / costUnit);
    finestCost = Math.min(1, weights.getMin() / costUnit);
  }

  /** The first variables of the scaled program, in the original's units. */
  public double[] toOriginal(double[] point) {
    return IntStream.range(0, Math.min(point.length, units.length))
        .mapToDouble(j -> point[j] * units[j])
        .toArray();
  }

  /** The first variables of the original, in the new units. */
  public double[] toScaled(double[] point) {
    return IntStream.range(0, point.length).mapToDouble(j -> point[j] / units[j]).toArray();
  }

  /** By what factor the weights in one scaled row differ at most. */
  public double spread() {
    return Stream.concat(sides(scaled).stream(), Stream.of(scaled.cost))
        .map(side -> sizes(side).summaryStatistics())
        .mapToDouble(sizes -> sizes.getCount() == 0 ? 1 : sizes.getMax() / sizes.getMin())
        .max()
        .orElse(1);
  }

  private static List<Polynomial> sides(Program program) {
    List<Polynomial> sides = new ArrayList<>();
    program.rows.forEach(row -> sides.add(row.side()));
    program.pairs.forEach(pair -> sides.addAll(List.of(pair.first(), pair.second())));
    return sides;
  }

  /** For the variables, and then the rows. */
  private double[] logarithms() {
    int unknowns = original.size();
    for (Polynomial side : sides(original)) {
      if (side.soleVariable() < 0) {
        int row = unknowns++;
        side.terms()
            .forEach(
                (term, value) ->
                    note(IntStream.concat(term.variables(), IntStream.of(row)), value, 1));
      }
    }
    for (int j = 0; j < original.size(); j++) {
      Interval bounds = original.bounds.get(j);
      for (double end : new double[] {bounds.lo(), bounds.hi()}) {
        note(IntStream.of(j), 1 / end, WEIGHT_OF_BOUND);
      }
    }
    return leastSquares(unknowns);
  }

  private void note(IntStream unknowns, double value, double weight) {
    if (value != 0 && Double.isFinite(value)) {
      entries.add(
          new Entry(
              unknowns.filter(j -> !original.whole.get(j)).toArray(),
              StrictMath.log(Math.abs(value)) / StrictMath.log(2),
              weight));
    }
  }

  /** Conjugate gradients on the normal equations, from 0, with the diagonal as preconditioner. */
  private double[] leastSquares(int size) {
    double[] residual = new double[size];
    double[] diagonal = new double[size];
    for (Entry entry : entries) {
      for (int j : entry.unknowns) {
        residual[j] -= entry.weight * entry.logarithm;
        diagonal[j] += entry.weight;
      }
    }
    double[] x = new double[size];
    double[] direction = new double[size];
    double last = 1;
    for (int step = 0; step < STEPS; step++) {
      double[] descent =
          IntStream.range(0, size)
              .mapToDouble(j -> diagonal[j] > 0 ? residual[j] / diagonal[j] : 0)
              .toArray();
      double square = dot(descent, residual);
      if (square < 1e-6) {
        break;
      }
      double memory = square / last;
      Arrays.setAll(direction, j -> descent[j] + memory * direction[j]);
      double[] image = normal(direction);
      double length = square / dot(direction, image);
      Arrays.setAll(x, j -> x[j] + length * direction[j]);
      Arrays.setAll(residual, j -> residual[j] - length * image[j]);
      last = square;
    }
    return x;
  }

  private double[] normal(double[] x) {
    double[] image = new double[x.length];
    for (Entry entry : entries) {
      double sum = 0;
      for (int j : entry.unknowns) {
        sum += x[j];
      }
      for (int j : entry.unknowns) {
        image[j] += entry.weight * sum;
      }
    }
    return image;
  }

  private Polynomial inUnits(Polynomial function) {
    Polynomial.Sum sum = new Polynomial.Sum();
    function
        .terms()
        .forEach(
            (term, value) ->
                sum.add(
                    term.variables().mapToDouble(j -> units[j]).reduce(value, (a, b) -> a * b),
                    term));
    return sum.total();
  }

  /** In the new units, with its greatest weight as far above 1 as its least is below. */
  private Polynomial centred(Polynomial side) {
    Polynomial row = inUnits(side);
    DoubleSummaryStatistics weights = sizes(row).summaryStatistics();
    double size =
        row.degree() == 0
            ? Math.abs(row.offset())
            : Math.sqrt(weights.getMin()) * Math.sqrt(weights.getMax());
    return size == 0 ? row : row.times(1 / powerOfTwo(size));
  }

  private static DoubleStream sizes(Polynomial function) {
    return function.terms().tailMap(Monomial.of(-1, 0)).values().stream().mapToDouble(Math::abs);
  }

  private static double powerOfTwo(double value) {
    return Math.scalb(1.0, Math.getExponent(value));
  }
}
