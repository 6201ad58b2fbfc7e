package dev.crease.notebook.figure;

import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** A list of points that is never changed. One that is not finite separates two pieces. */
final class Points {
  final double[] x;
  final double[] y;

  Points(double[] x, double[] y) {
    this.x = x;
    this.y = y;
  }

  static Points of(double x, double y) {
    return new Points(new double[] {x}, new double[] {y});
  }

  int size() {
    return x.length;
  }

  boolean isFinite(int i) {
    return Double.isFinite(x[i]) && Double.isFinite(y[i]);
  }

  boolean sameAs(Points other) {
    return Arrays.equals(x, other.x) && Arrays.equals(y, other.y);
  }

  Points map(DoubleUnaryOperator ofX, DoubleUnaryOperator ofY) {
    return new Points(Arrays.stream(x).map(ofX).toArray(), Arrays.stream(y).map(ofY).toArray());
  }

  List<Points> pieces() {
    List<Points> pieces = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= size(); i++) {
      if (i == size() || !isFinite(i)) {
        if (i > start) {
          pieces.add(new Points(Arrays.copyOfRange(x, start, i), Arrays.copyOfRange(y, start, i)));
        }
        start = i + 1;
      }
    }
    return pieces;
  }

  Path2D path() {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (Points piece : pieces()) {
      path.moveTo(piece.x[0], piece.y[0]);
      for (int i = 1; i < piece.size(); i++) {
        path.lineTo(piece.x[i], piece.y[i]);
      }
    }
    return path;
  }

  /** Collects points. */
  static final class Builder {
    private final DoubleStream.Builder x = DoubleStream.builder();
    private final DoubleStream.Builder y = DoubleStream.builder();

    Builder add(double atX, double atY) {
      x.add(atX);
      y.add(atY);
      return this;
    }

    Builder endPiece() {
      return add(Double.NaN, Double.NaN);
    }

    Points build() {
      return new Points(x.build().toArray(), y.build().toArray());
    }
  }
}
