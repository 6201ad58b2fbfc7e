package dev.crease.notebook.figure;

import dev.crease.common.Numbers;
import dev.crease.notebook.figure.Layout.Box;
import dev.crease.notebook.figure.Layout.Panel;
import dev.crease.notebook.figure.Layout.Side;
import dev.crease.notebook.text.Markup;
import dev.crease.notebook.text.Tex;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A layout as a tikzpicture to {@code \input}, which sets its text in the document's font. */
final class Pgfplots {
  private static final String FILLED_STAR =
      """
      \\pgfdeclareplotmark{filled star}{%
        \\pgfpathmoveto{\\pgfpointpolar{90}{\\pgfplotmarksize}}%
        \\pgfplotsforeachungrouped\\corner in {162,234,306,378,450}{%
          \\pgfpathlineto{\\pgfpointpolar{\\corner-36}{0.4*\\pgfplotmarksize}}%
          \\pgfpathlineto{\\pgfpointpolar{\\corner}{\\pgfplotmarksize}}}%
        \\pgfpathclose\\pgfusepathqfillstroke}
      """;

  private final Layout layout;
  private final StringBuilder out = new StringBuilder();

  private Pgfplots(Layout layout) {
    this.layout = layout;
  }

  static String source(Layout layout) {
    return new Pgfplots(layout).picture();
  }

  private String picture() {
    write("%% Needs \\usepackage{pgfplots} and \\pgfplotsset{compat=1.16} or later.");
    layout.notes().forEach(note -> write("%% %s", Markup.oneLine(note)));
    write(
        "\\begin{tikzpicture}[font=\\fontsize{%s}{%s}\\selectfont, line join=round]",
        SvgCanvas.number(layout.size()), SvgCanvas.number(Layout.LEADING * layout.size()));
    if (layout.panels().stream()
        .flatMap(panel -> panel.marks().stream())
        .anyMatch(mark -> mark instanceof Mark.Symbols s && s.look().marker == Marker.STAR)) {
      out.append(FILLED_STAR);
    }
    layout.panels().forEach(this::panel);
    legend();
    // The document's font has other widths, and must not make the figure wider than its column.
    write("\\pgfresetboundingbox");
    write("\\useasboundingbox (0,0) rectangle %s;", at(layout.width(), layout.height()));
    write("\\end{tikzpicture}%%");
    return out.toString();
  }

  private void panel(Panel panel) {
    Box box = panel.box();
    write("\\begin{axis}[at={%s}, anchor=north west, scale only axis,", at(box.left(), box.top()));
    write("  width=%s, height=%s, clip=false,", length(box.width()), length(box.height()));
    write("  axis line style={line width=0.5bp}, tick style={black, line width=0.5bp},");
    write("  tick align=outside, tick pos=left, major tick length=2.5bp, minor tick length=1.4bp,");
    write("  scaled ticks=false, tick label style={inner sep=2bp, align=right},");
    write("  label style={inner sep=2bp, align=center}, grid style={%s},", style(Pen.GRID));
    write("  title={%s}, title style={align=center, yshift=-6bp},", lines(panel.title()));
    side("x", panel.x(), panel.x().ticks().major().stream().map(tick -> List.of(tick.label())));
    side(
        "y",
        panel.y(),
        panel.y().ticks().major().stream().map(t -> panel.tickLines(t, layout.size())));
    write("  clip mode=individual]");
    panel.marks().forEach(mark -> mark(mark, panel.x().axis(), panel.y().axis()));
    write("\\end{axis}");
  }

  private void side(String name, Side side, Stream<List<String>> labels) {
    Axis axis = side.axis();
    boolean log = axis.spec().base() > 0 && isWithinReach(axis);
    String options =
        """
          #mode=%s, #min=%s, #max=%s, #label={%s},%s
          #tick={%s},
          #ticklabels={%s},\
        """;
    write(
        options.replace("#", name),
        log ? "log" : "normal",
        coordinate(axis, 0),
        coordinate(axis, 1),
        lines(side.label()),
        axis.spec().categories().isEmpty() ? " " + name + "majorgrids," : "",
        ticks(axis, side.ticks().major().stream().map(Ticks.Tick::share).toList()),
        labels.map(label -> "{" + lines(label) + "}").collect(Collectors.joining(",")));
    if (!side.ticks().minor().isEmpty()) {
      write("  minor %stick={%s},", name, ticks(axis, side.ticks().minor()));
    }
  }

  private void mark(Mark mark, Axis x, Axis y) {
    if (mark instanceof Mark.Stroke stroke) {
      String style = style(stroke.pen()) + (stroke.steps() ? ", const plot" : "");
      stroke.points().pieces().forEach(piece -> plot(style, piece, x, y));
    } else if (mark instanceof Mark.Symbols symbols && symbols.points().size() > 0) {
      plot("only marks, " + style(symbols.look()), symbols.points(), x, y);
    } else if (mark instanceof Mark.Fill fill) {
      write("\\fill[%s, even odd rule]", style(fill));
      for (Points loop : fill.points().pieces()) {
        write("  %s -- cycle", String.join(" --\n  ", coordinates(loop, x, y)));
      }
      write(";");
    } else if (mark instanceof Mark.Words words) {
      write(
          "\\node[text=%s] at %s {%s};",
          colour(words.colour()),
          coordinates(Points.of(words.x(), words.y()), x, y).get(0),
          Tex.text(words.text()));
    }
  }

  private void plot(String style, Points points, Axis x, Axis y) {
    write(
        "\\addplot[%s] coordinates {\n  %s};",
        style, String.join("\n  ", coordinates(points, x, y)));
  }

  /** A TikZ matrix, which takes the widths of the document's font. */
  private void legend() {
    Legend legend = layout.legend();
    if (legend.rows() == 0) {
      return;
    }
    double middle = Math.max(layout.width() / 2, layout.legendLeft() + 0.46 * legend.width());
    write("\\matrix[anchor=north, inner sep=1bp, column sep=0.8em,");
    write(
        "  nodes={anchor=west, align=left, inner ysep=0.5bp, text depth=0.25em}] at %s {",
        at(middle, layout.legendTop()));
    for (int row = 0; row < legend.rows(); row++) {
      String separator = "";
      for (List<Legend.Entry> column : legend.columns()) {
        if (row < column.size()) {
          Legend.Entry entry = column.get(row);
          write(
              "  %s%s\\node at (%s,0) {%s};",
              separator,
              entry.samples().stream().map(this::sample).collect(Collectors.joining()),
              length(legend.sampleWidth() + 2),
              lines(entry.lines()));
          separator = "\\pgfmatrixnextcell ";
        }
      }
      write("  \\\\");
    }
    write("};");
  }

  private String sample(Mark mark) {
    double width = layout.legend().sampleWidth();
    if (mark instanceof Mark.Stroke stroke) {
      return "\\draw[%s] (0,0) -- (%s,0); ".formatted(style(stroke.pen()), length(width));
    }
    if (mark instanceof Mark.Symbols symbols) {
      return "\\draw[%s] plot coordinates {(%s,0)}; "
          .formatted(style(symbols.look()), length(width / 2));
    }
    return mark instanceof Mark.Fill fill
        ? "\\fill[%s] (0,-3bp) rectangle (%s,3bp); ".formatted(style(fill), length(width))
        : "";
  }

  private static String style(Pen pen) {
    List<Double> dashes = pen.dashes();
    String pattern =
        IntStream.range(0, dashes.size())
            .mapToObj(i -> (i % 2 == 0 ? "on " : "off ") + length(dashes.get(i)))
            .collect(Collectors.joining(" "));
    return "draw=%s, line width=%s".formatted(colour(pen.colour()), length(pen.width()))
        + (pattern.isEmpty() ? "" : ", dash pattern=" + pattern);
  }

  private static String style(Mark.Fill fill) {
    return "fill=%s, fill opacity=%s"
        .formatted(colour(fill.colour()), Numbers.brief(fill.opacity()));
  }

  private static String style(Look look) {
    String mark =
        switch (look.marker) {
          case CIRCLE, DOT -> "*";
          case SQUARE -> "square*";
          case TRIANGLE, DOWN -> "triangle*";
          case DIAMOND -> "diamond*";
          case CROSS -> "x";
          case PLUS -> "+";
          case STAR -> "filled star";
        };
    return "mark=%s, mark size=%s, mark options={%s, fill=%s%s}"
        .formatted(
            mark,
            length(look.marker.radius),
            style(look.markerLine()),
            colour(look.markerFill()),
            look.marker == Marker.DOWN ? ", rotate=180" : "");
  }

  private static String colour(int rgb) {
    return "{rgb,255:red,%s;green,%s;blue,%s}".formatted(rgb >> 16, (rgb >> 8) & 255, rgb & 255);
  }

  private static List<String> coordinates(Points points, Axis x, Axis y) {
    return IntStream.range(0, points.size())
        .mapToObj(i -> "(" + coordinate(x, points.x[i]) + "," + coordinate(y, points.y[i]) + ")")
        .toList();
  }

  private static String ticks(Axis axis, List<Double> shares) {
    return shares.isEmpty()
        ? "\\empty"
        : shares.stream().map(share -> coordinate(axis, share)).collect(Collectors.joining(","));
  }

  /** The value itself where TeX can compute with it; else its share of the axis. */
  private static String coordinate(Axis axis, double share) {
    double value = isWithinReach(axis) ? axis.value(share) : share;
    boolean noise = axis.spec().base() == 0 && Math.abs(value) < 1e-9 * (axis.high() - axis.low());
    return noise && isWithinReach(axis) ? "0" : Numbers.rounded(value, 7);
  }

  private static boolean isWithinReach(Axis axis) {
    double span = axis.high() - axis.low();
    double largest = Math.max(Math.abs(axis.low()), Math.abs(axis.high()));
    return span > 0.02 * largest
        && (axis.spec().base() > 0 ? span > 0.2 && largest < 100 : span > 1e-3 && largest < 1e4);
  }

  private static String lines(List<String> lines) {
    return lines.stream().map(Tex::text).collect(Collectors.joining("\\\\"));
  }

  private static String at(double x, double y) {
    return "(" + length(x) + "," + length(-y) + ")";
  }

  private static String length(double points) {
    return SvgCanvas.number(points) + "bp";
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private void write(String format, Object... parts) {
    out.append(format.formatted(parts)).append('\n');
  }
}
