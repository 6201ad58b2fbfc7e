package dev.crease.notebook.figure;

import dev.crease.common.Numbers;
import dev.crease.notebook.text.Script;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Round values along an axis, as many as have room.
 *
 * @param minor the shares of the axis at which a short tick has no label
 */
record Ticks(List<Tick> major, List<Double> minor) {
  private static final double SLACK = 1e-9;
  private static final List<Integer> ROUND = List.of(1, 2, 5);
  private static final List<Integer> STRIDES = List.of(1, 2, 3, 4, 5, 10, 20, 50, 100, 200, 500);
  private static final int LARGEST_PLAIN_POWER_OF_TWO = 14;
  private static final int MOST_SUBDIVIDED_DECADES = 7;

  /** A label at a share of the axis. */
  record Tick(double share, String label) {}

  /** Ticks for an axis on which a label needs the share of its length that {@code room} gives. */
  static Ticks along(Axis axis, ToDoubleFunction<String> room) {
    List<String> names = axis.spec().categories();
    if (!names.isEmpty()) {
      List<Tick> ticks = new ArrayList<>();
      for (int k = 0; k < names.size(); k++) {
        add(ticks, axis.share(-k), names.get(k));
      }
      return new Ticks(ticks, List.of());
    }
    if (axis.spec().base() == 10 && axis.high() - axis.low() < 2.5) {
      List<Tick> fine = multiples(axis, ROUND);
      if (fine.size() >= 3 && fit(fine, room)) {
        return new Ticks(fine, subdivisions(axis));
      }
    }
    // Two powers of 2 are too few to read an axis by.
    double powers = Math.floor(axis.high() + SLACK) - Math.ceil(axis.low() - SLACK) + 1;
    boolean hasPowers = powers >= (axis.spec().base() == 2 ? 3 : 2);
    return axis.spec().base() > 0 && hasPowers ? powers(axis, room) : linear(axis, room);
  }

  private static Ticks linear(Axis axis, ToDoubleFunction<String> room) {
    BigDecimal low = new BigDecimal(axis.value(0));
    BigDecimal high = new BigDecimal(axis.value(1));
    double span = high.subtract(low).doubleValue();
    BigDecimal slack = new BigDecimal(span * SLACK);
    List<Tick> last = List.of();
    for (int power = (int) Math.floor(StrictMath.log10(span)) - 1; ; power++) {
      for (int digit : ROUND) {
        BigDecimal step = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
        if (power < 0 && axis.whole() && span > 2) {
          continue;
        }
        List<Tick> ticks = new ArrayList<>();
        BigDecimal at = low.subtract(slack).divide(step, 0, RoundingMode.CEILING).multiply(step);
        for (; at.compareTo(high.add(slack)) <= 0; at = at.add(step)) {
          add(ticks, axis.share(at.doubleValue()), label(at, power, low.abs().max(high.abs())));
        }
        if (ticks.size() < 2 || (ticks.size() <= 11 && fit(ticks, room))) {
          return new Ticks(ticks.size() < 2 && !last.isEmpty() ? last : ticks, List.of());
        }
        last = ticks;
      }
    }
  }

  private static String label(BigDecimal value, int power, BigDecimal largest) {
    if (largest.doubleValue() < 1e6 && largest.doubleValue() >= 1e-3) {
      return Script.typeset(value.setScale(Math.max(0, -power)).toPlainString());
    }
    BigDecimal digits = value.stripTrailingZeros();
    int exponent = digits.precision() - digits.scale() - 1;
    String mantissa = digits.scaleByPowerOfTen(-exponent).toPlainString();
    return value.signum() == 0 ? "0" : Script.typeset(mantissa + "e" + exponent);
  }

  private static Ticks powers(Axis axis, ToDoubleFunction<String> room) {
    int base = axis.spec().base();
    int first = (int) Math.ceil(axis.low() - SLACK);
    int last = (int) Math.floor(axis.high() + SLACK);
    boolean plain = base == 2 && first >= 0 && last <= LARGEST_PLAIN_POWER_OF_TWO;
    List<Tick> ticks = new ArrayList<>();
    List<Double> skipped = new ArrayList<>();
    for (int stride : STRIDES) {
      ticks.clear();
      skipped.clear();
      for (int k = first; k <= last; k++) {
        if (k % stride == 0) {
          add(ticks, axis.shareOfPlace(k), plain ? "" + (1 << k) : base + Script.raised(k));
        } else if (stride <= 5) {
          skipped.add(axis.shareOfPlace(k));
        }
      }
      if (fit(ticks, room)) {
        break;
      }
    }
    boolean fine = base == 10 && skipped.isEmpty() && last - first < MOST_SUBDIVIDED_DECADES;
    return new Ticks(ticks, fine ? subdivisions(axis) : skipped);
  }

  private static List<Double> subdivisions(Axis axis) {
    return multiples(axis, List.of(2, 3, 4, 5, 6, 7, 8, 9)).stream().map(Tick::share).toList();
  }

  private static List<Tick> multiples(Axis axis, List<Integer> digits) {
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(axis.low()); power <= axis.high() + SLACK; power++) {
      for (int digit : digits) {
        double value = Double.parseDouble(digit + "e" + power);
        add(ticks, axis.share(value), Script.typeset(Numbers.rounded(value, 1)));
      }
    }
    return ticks;
  }

  private static void add(List<Tick> ticks, double share, String label) {
    if (share >= -1e-6 && share <= 1 + 1e-6) {
      ticks.add(new Tick(Math.max(0, Math.min(1, share)), label));
    }
  }

  private static boolean fit(List<Tick> ticks, ToDoubleFunction<String> room) {
    for (int i = 1; i < ticks.size(); i++) {
      Tick left = ticks.get(i - 1);
      Tick right = ticks.get(i);
      double needed = (room.applyAsDouble(left.label) + room.applyAsDouble(right.label)) / 2;
      if (right.share - left.share < needed) {
        return false;
      }
    }
    return true;
  }
}
