package dev.crease.notebook.figure;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One series of a figure, in the units of its data.
 *
 * @param name for the legend, or empty; for {@link Kind#TEXT}, the words
 * @param data for {@link Kind#BARS}, each bar's length as x and its start as y
 * @param chosen the look, or null until the page has given it one
 */
record Layer(Kind kind, String name, Points data, @Nullable Look chosen) {
  private static final double HALF_BAR = 0.36;

  enum Kind {
    LINE,
    STEPS,
    MARKERS,
    CONTOURS,
    AREA,
    BARS,
    TEXT
  }

  Layer with(Look look) {
    return new Layer(kind, name, data, look);
  }

  Look look() {
    return Objects.requireNonNullElse(chosen, Look.BLACK);
  }

  boolean isInLegend() {
    return !name.isEmpty() && kind != Kind.TEXT;
  }

  /** The points that are drawn: a bar has its corners. Category k lies at y = -k. */
  Points outline() {
    if (kind != Kind.BARS) {
      return data;
    }
    Points.Builder corners = new Points.Builder();
    for (int k = 0; k < data.size(); k++) {
      double start = data.y[k];
      double end = start + data.x[k];
      if (end > start) {
        corners.add(start, -k - HALF_BAR).add(end, -k - HALF_BAR);
        corners.add(end, -k + HALF_BAR).add(start, -k + HALF_BAR).endPiece();
      }
    }
    return corners.build();
  }
}
