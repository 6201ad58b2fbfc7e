package dev.crease.model;

import dev.crease.common.InputException;
import dev.crease.common.Internal;
import dev.crease.common.Numbers;
import dev.crease.common.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.la4j.Vector;

/**
 * Where a run begins. What it does not name keeps the model's own start; multipliers, λ and ζ start
 * at 1, and can be named too.
 */
public final class Start {
  private static final String WHOLE = "";
  private static final Start STANDARD = new Start(List.of());

  private final List<Entry> entries;

  /** The values may depend on the size of the family, which is known only when a run begins. */
  private record Entry(String name, IntFunction<double[]> values, String text) {}

  private Start(List<Entry> entries) {
    this.entries = entries;
  }

  /** The model's own start. */
  public static Start standard() {
    return STANDARD;
  }

  /** A variable, one member of a family, or a family; one number fills it. */
  public static Start of(String name, double... values) {
    return STANDARD.and(name, values);
  }

  /** The problem's variables in order, with or without the multipliers after them. */
  public static Start of(Vector values) {
    return STANDARD.fixed(WHOLE, values.toDenseVector().toArray());
  }

  /** The values of an earlier point, by name. */
  public static Start of(Point point) {
    return STANDARD.and(point);
  }

  /** This start, and a variable or a family; one number fills it. */
  public Start and(String name, double... values) {
    return fixed(Require.name("The name in a start", name), values.clone());
  }

  /** This start, and the values of a point, such as a run's multipliers. */
  public Start and(Point point) {
    Start start = this;
    for (String family : point.families()) {
      start = start.and(family, point.vector(family).toDenseVector().toArray());
    }
    return start;
  }

  private Start fixed(String name, double[] values) {
    for (double value : values) {
      Require.finite(name.isEmpty() ? "Each start value" : "The start of '" + name + "'", value);
    }
    return drawn(name, size -> values, Point.describe(values, values.length == 1));
  }

  Start drawn(String name, IntFunction<double[]> values, String text) {
    return then(new Start(List.of(new Entry(name, values, text))));
  }

  /** What was set by name, and not overwritten by a whole vector. */
  Start namedPart() {
    int lastWhole = entries.stream().map(Entry::name).toList().lastIndexOf(WHOLE);
    return new Start(List.copyOf(entries.subList(lastWhole + 1, entries.size())));
  }

  Start then(Start later) {
    List<Entry> longer = new ArrayList<>(entries);
    longer.addAll(later.entries);
    return new Start(longer);
  }

  /**
   * Overwrites the entries of {@code z} that this start names.
   *
   * @param variables how many of the entries are the problem's own variables
   */
  @Internal
  public void applyTo(Layout layout, int variables, double[] z) {
    for (Entry entry : entries) {
      if (entry.name().equals(WHOLE)) {
        double[] values = entry.values().apply(variables);
        if (values.length != variables && values.length != layout.size()) {
          String all = layout.size() > variables ? ", " + layout.size() + " with multipliers" : "";
          throw wrongSize(values, "the problem has " + Numbers.count(variables, "variable") + all);
        }
        System.arraycopy(values, 0, z, 0, values.length);
        continue;
      }
      Layout.Span span = layout.find(entry.name());
      double[] values = entry.values().apply(span.size());
      if (values.length != 1 && values.length != span.size()) {
        throw wrongSize(values, "'" + entry.name() + "' has " + span.size());
      }
      for (int i = 0; i < span.size(); i++) {
        z[span.offset() + i] = values[values.length == 1 ? 0 : i];
      }
    }
  }

  private static InputException wrongSize(double[] values, String wanted) {
    return new InputException(
        "The start gives " + Numbers.count(values.length, "value") + ", but " + wanted + ".");
  }

  @Override
  public String toString() {
    return entries.isEmpty()
        ? "the model's own start"
        : entries.stream()
            .map(entry -> (entry.name().isEmpty() ? "" : entry.name() + " = ") + entry.text())
            .collect(Collectors.joining(", "));
  }
}
