package dev.crease.notebook.figure;

import dev.crease.common.Numbers;
import java.util.ArrayList;
import java.util.List;

/** Ink inside the axes, in shares of their width and height: cut to them, and thinned. */
sealed interface Mark {
  double SHADE = 0.22;

  /** Lines. Those of a step curve include their corners. */
  record Stroke(Points points, Pen pen, boolean steps) implements Mark {}

  /** Loops, filled by the even-odd rule. */
  record Fill(Points points, int colour, double opacity) implements Mark {}

  /** One marker at each point. */
  record Symbols(Points points, Look look) implements Mark {}

  /** Words centred on a point. */
  record Words(String text, double x, double y, int colour) implements Mark {}

  /** The marks of a layer's look on these points; not for text. */
  static Mark styled(Layer layer, Points shares) {
    Look look = layer.look();
    return switch (layer.kind()) {
      case LINE -> new Stroke(Outlines.line(shares), look.line(), false);
      case STEPS -> new Stroke(Outlines.steps(shares), look.line(), true);
      case CONTOURS -> new Stroke(Outlines.line(shares), Pen.solid(look.colour, 0.4), false);
      case MARKERS -> new Symbols(Outlines.markers(shares), look);
      case AREA -> new Fill(Outlines.loops(shares), look.colour, SHADE);
      case BARS -> new Fill(Outlines.loops(shares), look.colour, 1);
      case TEXT -> new Words(layer.name(), shares.x[0], shares.y[0], look.colour);
    };
  }

  /** All marks of a layer, on axes that are so many font sizes wide. */
  static List<Mark> of(Layer layer, Axis x, Axis y, double ems) {
    boolean bars = layer.kind() == Layer.Kind.BARS;
    // A bar starts at 0, which a log axis has far to its left.
    Points shares = layer.outline().map(v -> bars && v == 0 ? zero(x) : x.share(v), y::share);
    List<Mark> marks = new ArrayList<>(List.of(styled(layer, shares)));
    if (layer.kind() == Layer.Kind.TEXT && Outlines.markers(shares).size() == 0) {
      return List.of();
    }
    for (int k = 0; bars && k < layer.data().size(); k++) {
      double start = Math.max(0, layer.data().y[k] == 0 ? zero(x) : x.share(layer.data().y[k]));
      double end = Math.min(1, x.share(layer.data().y[k] + layer.data().x[k]));
      String amount = Numbers.rounded(layer.data().x[k], layer.data().x[k] < 1000 ? 3 : 10);
      if ((end - start) * ems > Typeface.width(amount, 1) + 0.25) {
        marks.add(new Words(amount, (start + end) / 2, y.share(-k), inkOn(layer.look().colour)));
      }
    }
    return marks;
  }

  private static double zero(Axis x) {
    return x.spec().base() > 0 ? 0 : x.share(0);
  }

  private static int inkOn(int colour) {
    double lightness = 0.3 * (colour >> 16) + 0.59 * ((colour >> 8) & 255) + 0.11 * (colour & 255);
    return lightness < 130 ? Pen.WHITE : Pen.BLACK;
  }
}
