package dev.crease.notebook.figure;

import java.awt.BasicStroke;
import java.util.List;

/** How a line is drawn. Lengths are in points; the dashes are on, off, on, off and so on. */
record Pen(int colour, double width, List<Double> dashes) {
  static final int BLACK = 0x000000;
  static final int WHITE = 0xFFFFFF;
  static final Pen FRAME = solid(BLACK, 0.5);
  static final Pen GRID = solid(0xE4E4E4, 0.35);

  static Pen solid(int colour, double width) {
    return new Pen(colour, width, List.of());
  }

  float[] dashLengths(double zoom) {
    float[] lengths = new float[dashes.size()];
    for (int i = 0; i < lengths.length; i++) {
      lengths[i] = (float) (zoom * dashes.get(i));
    }
    return lengths;
  }

  BasicStroke stroke(double zoom) {
    return new BasicStroke(
        (float) (zoom * width),
        BasicStroke.CAP_BUTT,
        BasicStroke.JOIN_ROUND,
        1,
        dashes.isEmpty() ? null : dashLengths(zoom),
        0);
  }
}
