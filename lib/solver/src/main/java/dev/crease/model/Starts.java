package dev.crease.model;

import dev.crease.common.InputException;
import dev.crease.common.Numbers;
import dev.crease.common.Require;
import dev.crease.common.Seeds;
import java.util.AbstractList;
import java.util.Objects;
import java.util.function.IntFunction;

/**
 * An immutable list of starts, built up one variable at a time: {@code Starts.grid("x", 0, 10, "y",
 * -5, 5)}, or {@code Starts.random(500, 1).uniform("x", 1, 10)}.
 */
public final class Starts extends AbstractList<Start> {
  private static final int MOST = 100_000_000;

  private final int size;
  private final long seed;
  private final IntFunction<Start> start;
  private final boolean awaitsDraw;

  private Starts(long size, long seed, boolean awaitsDraw, IntFunction<Start> start) {
    if (size > MOST) {
      throw new InputException(size + " starts are too many; the limit is " + MOST + ".");
    }
    this.size = (int) size;
    this.seed = seed;
    this.awaitsDraw = awaitsDraw;
    this.start = start;
  }

  /** The whole numbers from {@code first} to {@code last} for one variable. */
  public static Starts grid(String name, int first, int last) {
    long count = new Range(first, last).size();
    return grid(name, first, last, (int) Math.max(1, Math.min(count, Integer.MAX_VALUE)));
  }

  /** So many evenly spaced values for one variable, both ends included. */
  public static Starts grid(String name, double first, double last, int count) {
    return new Starts(1, 0, false, index -> Start.standard()).by(name, first, last, count);
  }

  /** All pairs of whole numbers for two variables, the second running fastest. */
  public static Starts grid(String x, int firstX, int lastX, String y, int firstY, int lastY) {
    return grid(x, firstX, lastX).by(y, firstY, lastY, grid(y, firstY, lastY).size());
  }

  /** So many starts from this seed. {@link #uniform} must follow, to say what is drawn. */
  public static Starts random(int count, long seed) {
    return new Starts(
        Require.atLeast("The number of starts", 1, count), seed, true, index -> Start.standard());
  }

  /** Each of these starts with each of {@code count} evenly spaced values of one more variable. */
  public Starts by(String name, double first, double last, int count) {
    checkInterval(name, first, last);
    Require.atLeast("The number of values of '" + name + "'", 1, count);
    return new Starts(
        (long) size * count,
        seed,
        awaitsDraw,
        index -> {
          int step = index % count;
          boolean atEnd = step > 0 && step == count - 1;
          double value = atEnd ? last : first + (last - first) * step / Math.max(1, count - 1);
          return start.apply(index / count).and(name, value);
        });
  }

  /** These starts, with each member of a family drawn uniformly from an interval. */
  public Starts uniform(String name, double low, double high) {
    checkInterval(name, low, high);
    String text = "uniform in [" + Numbers.brief(low) + ", " + Numbers.brief(high) + "]";
    return new Starts(
        size,
        seed,
        false,
        index -> start.apply(index).drawn(name, n -> draw(name, index, n, low, high), text));
  }

  /** The seed of the random values; 0 for a grid. */
  public long seed() {
    return seed;
  }

  private double[] draw(String name, int index, int count, double low, double high) {
    var random = Seeds.stream(seed, name.hashCode(), index);
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = low + (high - low) * random.nextDouble();
    }
    return values;
  }

  private static void checkInterval(String name, double low, double high) {
    Require.name("The name in a start", name);
    Require.finite("The lower end for '" + name + "'", low);
    if (Require.finite("The upper end for '" + name + "'", high) < low) {
      throw new InputException(
          "The range of '%s' runs from %s down to %s. Give the smaller end first."
              .formatted(name, Numbers.brief(low), Numbers.brief(high)));
    }
  }

  @Override
  public Start get(int index) {
    if (awaitsDraw) {
      throw new InputException(
          "Random starts need a range to be drawn from. Add one, such as .uniform(\"x\", 0, 10).");
    }
    return start.apply(Objects.checkIndex(index, size));
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public String toString() {
    return Numbers.count(size, "start")
        + (awaitsDraw ? ", with no range yet" : "; the first is " + get(0));
  }
}
