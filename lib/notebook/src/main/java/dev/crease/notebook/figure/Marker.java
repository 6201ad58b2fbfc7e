package dev.crease.notebook.figure;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;

/** The sign that marks a point. */
public enum Marker {
  CIRCLE(1.8),
  SQUARE(1.6),
  TRIANGLE(2.3),
  DIAMOND(2.3),
  /** A triangle on its tip. */
  DOWN(2.3),
  CROSS(2.3),
  PLUS(2.3),
  /** Larger than the others, for an answer. */
  STAR(4.2),
  /** Smaller than the others, for many points. */
  DOT(0.8);

  /** In points. */
  final double radius;

  Marker(double radius) {
    this.radius = radius;
  }

  /** Around the origin, in points, with y downward. */
  Shape outline() {
    return switch (this) {
      case CIRCLE, DOT -> new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
      case SQUARE -> polygon(4, 45, Math.sqrt(2), Math.sqrt(2));
      case TRIANGLE -> polygon(3, 0, 1, 1);
      case DOWN -> polygon(3, 180, 1, 1);
      case DIAMOND -> polygon(4, 0, 1, 0.75);
      case STAR -> polygon(10, 0, 1, 0.4);
      case CROSS -> polygon(8, 45, 1, 0);
      case PLUS -> polygon(8, 0, 1, 0);
    };
  }

  private Shape polygon(int corners, double degrees, double even, double odd) {
    double[] x = new double[corners];
    double[] y = new double[corners];
    for (int i = 0; i < corners; i++) {
      double angle = Math.toRadians(degrees + 360.0 * i / corners);
      double reach = radius * (i % 2 == 0 ? even : odd);
      x[i] = reach * StrictMath.sin(angle);
      y[i] = -reach * StrictMath.cos(angle);
    }
    Path2D path = new Points(x, y).path();
    path.closePath();
    return path;
  }
}
