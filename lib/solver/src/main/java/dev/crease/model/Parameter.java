package dev.crease.model;

import dev.crease.common.InputException;
import dev.crease.common.Require;
import java.util.Arrays;
import java.util.List;
import org.la4j.Matrix;
import org.la4j.Vector;

/** A value from Java for a {@code param} of a model. */
public final class Parameter {
  private final String name;
  private final List<Integer> shape;
  private final double[] values;

  private Parameter(String name, List<Integer> shape, double[] values) {
    for (double value : values) {
      Require.finite("Each value of the parameter '" + name + "'", value);
    }
    this.name = name;
    this.shape = shape;
    this.values = values;
  }

  /** A number. */
  public static Parameter of(String name, double value) {
    return new Parameter(name, List.of(), new double[] {value});
  }

  /** A list. */
  public static Parameter of(String name, double[] values) {
    return new Parameter(name, List.of(values.length), values.clone());
  }

  /** A list of rows of equal length. */
  public static Parameter of(String name, double[][] rows) {
    int width = rows.length == 0 ? 0 : rows[0].length;
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != width) {
        throw new InputException(
            "Row %s of the parameter '%s' has %s values, but row 1 has %s."
                .formatted(i + 1, name, rows[i].length, width));
      }
    }
    double[] flat = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    return new Parameter(name, List.of(rows.length, width), flat);
  }

  /** A list. */
  public static Parameter of(String name, Vector values) {
    return of(name, values.toDenseVector().toArray());
  }

  /** A list of rows. */
  public static Parameter of(String name, Matrix rows) {
    return of(name, rows.toDenseMatrix().toArray());
  }

  /** The name in the model. */
  public String name() {
    return name;
  }

  /** The length in each index; empty for a number. */
  public List<Integer> shape() {
    return shape;
  }

  /** A copy of the values, row by row. */
  public double[] values() {
    return values.clone();
  }

  @Override
  public String toString() {
    return name + " = " + Point.describe(values, shape.isEmpty());
  }
}
