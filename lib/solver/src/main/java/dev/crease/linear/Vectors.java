package dev.crease.linear;

/** Small operations on plain arrays. */
final class Vectors {
  private Vectors() {}

  /** The largest magnitude; NaN if an entry is NaN. */
  static double largest(double[] x) {
    double largest = 0;
    for (double value : x) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  static void scale(double[] x, double factor, double[] scaled) {
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = factor * x[i];
    }
  }
}
