package dev.crease.linear;

import dev.crease.common.Internal;

/** Small operations on plain arrays. */
@Internal
public final class Vectors {
  private Vectors() {}

  /** The largest magnitude; NaN if an entry is NaN. */
  static double largest(double[] x) {
    double largest = 0;
    for (double value : x) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** xᵀy. */
  public static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** x + length·direction, with each entry of the direction in its own unit. */
  public static double[] along(double[] x, double length, double[] direction, double[] unit) {
    double[] moved = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      moved[i] = x[i] + length * direction[i] * unit[i];
    }
    return moved;
  }

  static void scale(double[] x, double factor, double[] scaled) {
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = factor * x[i];
    }
  }
}
