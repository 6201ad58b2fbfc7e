package dev.crease.notebook.figure;

import java.awt.Shape;
import java.awt.geom.AffineTransform;

/** A surface to draw on, in points from the top left corner. */
interface Canvas {
  /**
   * One line of text.
   *
   * @param y of the baseline
   * @param anchor the share of the width that lies before (x, y): 0, 0.5 or 1
   * @param upward whether it reads from the bottom up
   */
  record Text(
      String words, double x, double y, double size, double anchor, boolean upward, int colour) {
    /** From the text's own coordinates, which start on its baseline, to the canvas. */
    AffineTransform placement() {
      AffineTransform placement = AffineTransform.getTranslateInstance(x, y);
      placement.quadrantRotate(upward ? -1 : 0);
      placement.translate(-anchor * Typeface.width(words, size), 0);
      return placement;
    }
  }

  void stroke(Shape shape, Pen pen);

  /** Fills by the even-odd rule. */
  void fill(Shape shape, int colour, double opacity);

  void text(Text text);

  default void markers(Points places, Look look) {
    Shape outline = look.marker.outline();
    for (int i = 0; i < places.size(); i++) {
      Shape moved =
          AffineTransform.getTranslateInstance(places.x[i], places.y[i])
              .createTransformedShape(outline);
      fill(moved, look.markerFill(), 1);
      stroke(moved, look.markerLine());
    }
  }
}
