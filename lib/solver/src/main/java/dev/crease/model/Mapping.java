package dev.crease.model;

import dev.crease.common.InputException;
import dev.crease.common.Internal;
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
      throw fault(name, "returned " + values.length + " values, not " + rows + ",", z, null);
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
      throw fault(what, sizes, z, null);
    }
    return matrix.toDenseMatrix().toArray();
  }

  /** Central differences; one-sided where the function is undefined on the other side. */
  public double[][] differences(double[] z, int rows) {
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
    } catch (RuntimeException e) {
      throw fault(what, "threw " + e, z, e);
    }
    if (result == null) {
      throw fault(what, "returned null", z, null);
    }
    return result;
  }

  private static InputException fault(
      String what, String how, double[] z, @Nullable Throwable cause) {
    return new InputException(
        "Your callback " + what + " " + how + " at " + Point.describe(z, false) + ".", cause);
  }
}
