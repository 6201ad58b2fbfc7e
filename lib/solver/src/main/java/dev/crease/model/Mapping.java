package dev.crease.model;

import dev.crease.common.InputException;
import dev.crease.common.Internal;
import dev.crease.common.Numbers;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.la4j.Matrix;
import org.la4j.Vector;

/** One of the user's functions and its derivative, called with every result checked. */
@Internal
public final class Mapping {
  // The cube root of the rounding unit balances truncation and rounding in a central difference.
  private static final double RELATIVE_STEP = 6e-6;

  private final String name;
  private final Function<Vector, @Nullable Vector> function;
  private final @Nullable Function<Vector, @Nullable Matrix> derivative;

  Mapping(
      String name,
      Function<Vector, @Nullable Vector> function,
      @Nullable Function<Vector, @Nullable Matrix> derivative) {
    this.name = name;
    this.function = function;
    this.derivative = derivative;
  }

  Mapping withDerivative(Function<Vector, @Nullable Matrix> given) {
    return new Mapping(name, function, given);
  }

  /** F, H or G. */
  public String name() {
    return name;
  }

  /** Whether the user wrote the derivative. */
  public boolean hasDerivative() {
    return derivative != null;
  }

  /** The values, however many they are. */
  public double[] values(double[] z) {
    return call(name, function, z).toDenseVector().toArray();
  }

  /** The values, which must be {@code rows} many. */
  public double[] values(double[] z, int rows) {
    double[] values = values(z);
    if (values.length != rows) {
      throw fault(
          "returned " + Numbers.count(values.length, "value") + ", not " + rows + ",", z, "");
    }
    return values;
  }

  /** The user's derivative, or else central differences, as {@code rows} rows. */
  public double[][] derivative(double[] z, int rows) {
    if (derivative == null || rows == 0) {
      return differences(z, rows);
    }
    String what = "for the derivative of " + name;
    Matrix matrix = call(what, derivative, z);
    if (matrix.rows() != rows || matrix.columns() != z.length) {
      String sizes =
          "returned a %s × %s matrix, not %s × %s (a row for each value, a column for each unknown),"
              .formatted(matrix.rows(), matrix.columns(), rows, z.length);
      throw new InputException(sentence(what, sizes, z));
    }
    return matrix.toDenseMatrix().toArray();
  }

  /** A phrase for the first value that is not finite at z, or else for the first such slope. */
  public Optional<String> undefinedAt(double[] z, int rows) {
    double[] values = values(z, rows);
    for (int i = 0; i < rows; i++) {
      if (!Double.isFinite(values[i])) {
        return Optional.of(
            "your callback %s returned %s as value %s of %s%s"
                .formatted(name, Numbers.brief(values[i]), i + 1, rows, at(z)));
      }
    }
    double[][] slopes = derivative(z, rows);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < z.length; j++) {
        if (!Double.isFinite(slopes[i][j])) {
          return Optional.of(
              "the %s of your callback %s has %s in row %s, column %s%s"
                  .formatted(
                      hasDerivative() ? "derivative" : "difference quotient",
                      name,
                      Numbers.brief(slopes[i][j]),
                      i + 1,
                      j + 1,
                      at(z)));
        }
      }
    }
    return Optional.empty();
  }

  /** Central differences; one-sided where the function is undefined on the other side. */
  private double[][] differences(double[] z, int rows) {
    double[][] result = new double[rows][z.length];
    double[] here = values(z, rows);
    double[] moved = z.clone();
    for (int j = 0; j < z.length; j++) {
      double step = RELATIVE_STEP * Math.max(1, Math.abs(z[j]));
      moved[j] = z[j] + step;
      double[] above = values(moved, rows);
      moved[j] = z[j] - step;
      double[] below = values(moved, rows);
      moved[j] = z[j];
      for (int i = 0; i < rows; i++) {
        boolean up = Double.isFinite(above[i]);
        boolean down = Double.isFinite(below[i]);
        double rise = (up ? above[i] : here[i]) - (down ? below[i] : here[i]);
        result[i][j] = rise / ((up ? step : 0) + (down ? step : 0));
      }
    }
    return result;
  }

  private static <T> T call(String what, Function<Vector, @Nullable T> callback, double[] z) {
    T result;
    try {
      result = callback.apply(Vector.fromArray(z.clone()));
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      String hint = e instanceof IndexOutOfBoundsException ? " la4j counts entries from 0." : "";
      throw new InputException(sentence(what, "threw " + e, z) + hint, e);
    }
    if (result == null) {
      throw new InputException(sentence(what, "returned null", z));
    }
    return result;
  }

  InputException fault(String how, double[] z, String advice) {
    return new InputException(sentence(name, how, z) + advice);
  }

  private static String sentence(String what, String how, double[] z) {
    return "Your callback " + what + " " + how + at(z) + ".";
  }

  private static String at(double[] z) {
    return " at z = " + Point.describe(z, false);
  }
}
