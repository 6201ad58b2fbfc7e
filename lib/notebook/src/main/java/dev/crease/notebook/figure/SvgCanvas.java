package dev.crease.notebook.figure;

import dev.crease.notebook.text.Markup;
import dev.crease.notebook.text.Script;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** SVG whose text stays text. The fonts that it names all have the same widths. */
final class SvgCanvas implements Canvas {
  private final StringBuilder body = new StringBuilder();
  private final Set<Marker> defined = EnumSet.noneOf(Marker.class);

  /** Two decimals at most: a hundredth of a point cannot be seen. */
  static String number(double length) {
    return BigDecimal.valueOf(Math.round(length * 100), 2).stripTrailingZeros().toPlainString();
  }

  static String hex(int colour) {
    return String.format(Locale.ROOT, "%06X", colour);
  }

  String document(double width, double height, double zoom, List<String> notes) {
    return """
    <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" \
    width="%spt" height="%spt" viewBox="0 0 %s %s" stroke-linejoin="round" \
    font-family="'Liberation Sans', Arial, Helvetica, 'DejaVu Sans', sans-serif">
    <desc>%s</desc>
    <rect width="100%%" height="100%%" fill="#FFFFFF"/>
    %s</svg>
    """
        .formatted(
            number(zoom * width),
            number(zoom * height),
            number(width),
            number(height),
            Markup.html(String.join(" ", notes)),
            body);
  }

  @Override
  public void stroke(Shape shape, Pen pen) {
    body.append("<path fill=\"none\"%s d=\"%s\"/>\n".formatted(attributes(pen), data(shape)));
  }

  @Override
  public void fill(Shape shape, int colour, double opacity) {
    body.append(
        "<path fill=\"#%s\" fill-opacity=\"%s\" fill-rule=\"evenodd\" d=\"%s\"/>\n"
            .formatted(hex(colour), number(opacity), data(shape)));
  }

  @Override
  public void markers(Points places, Look look) {
    String id = look.marker.name().toLowerCase(Locale.ROOT);
    if (defined.add(look.marker)) {
      body.append(
          "<defs><path id=\"%s\" d=\"%s\"/></defs>\n".formatted(id, data(look.marker.outline())));
    }
    body.append(
        "<g fill=\"#%s\"%s>".formatted(hex(look.markerFill()), attributes(look.markerLine())));
    for (int i = 0; i < places.size(); i++) {
      body.append(
          "<use xlink:href=\"#%s\" x=\"%s\" y=\"%s\"/>"
              .formatted(id, number(places.x[i]), number(places.y[i])));
    }
    body.append("</g>\n");
  }

  @Override
  public void text(Text text) {
    body.append(
        "<text transform=\"translate(%s %s)%s\" font-size=\"%s\" text-anchor=\"%s\" fill=\"#%s\">"
            .formatted(
                number(text.x()),
                number(text.y()),
                text.upward() ? " rotate(-90)" : "",
                number(text.size()),
                text.anchor() == 0 ? "start" : text.anchor() == 1 ? "end" : "middle",
                hex(text.colour())));
    double rise = 0;
    for (Script part : Script.split(text.words())) {
      String words = Markup.html(part.text());
      double drop = rise - Typeface.riseOf(part, text.size());
      String size = number(Typeface.sizeOf(part, text.size()));
      body.append(
          drop == 0
              ? words
              : "<tspan dy=\"%s\" font-size=\"%s\">%s</tspan>"
                  .formatted(number(drop), size, words));
      rise = Typeface.riseOf(part, text.size());
    }
    body.append("</text>\n");
  }

  private static String attributes(Pen pen) {
    String dashes = pen.dashes().stream().map(SvgCanvas::number).collect(Collectors.joining(" "));
    return " stroke=\"#%s\" stroke-width=\"%s\"".formatted(hex(pen.colour()), number(pen.width()))
        + (dashes.isEmpty() ? "" : " stroke-dasharray=\"" + dashes + "\"");
  }

  private static String data(Shape shape) {
    StringBuilder data = new StringBuilder();
    double[] at = new double[6];
    for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
      // The segment types count up from 0 in this order: move, line, quadratic, cubic, close.
      int type = path.currentSegment(at);
      data.append("MLQCZ".charAt(type));
      int numbers = type == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, type);
      for (int i = 0; i < numbers; i++) {
        data.append(i > 0 ? " " : "").append(number(at[i]));
      }
    }
    return data.toString();
  }
}
