package dev.crease.notebook.figure;

import dev.crease.common.InputException;
import dev.crease.common.Numbers;
import dev.crease.files.OutputFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Plots on a piece of paper. Lengths are in points.
 *
 * @param height NaN for one that suits the content
 */
record Page(List<Plot> plots, int columns, double width, double height, double fontSize) {
  private static final double POINTS_A_MILLIMETRE = 72 / 25.4;
  private static final double USUAL_FONT_SIZE = 8;
  private static final double NOTEBOOK_ZOOM = 1.6;
  private static final double NOTEBOOK_WIDTH = 640;
  private static final int NOTE_COLOUR = 0x555555;

  static Page of(List<Plot> plots, int columns, Width width) {
    return new Page(plots, columns, 0, Double.NaN, USUAL_FONT_SIZE).width(width);
  }

  Page showing(Plot plot) {
    return new Page(List.of(plot), columns, width, height, fontSize);
  }

  Page width(Width chosen) {
    return new Page(plots, columns, chosen.millimetres * POINTS_A_MILLIMETRE, height, fontSize);
  }

  Page size(double wide, double high) {
    return new Page(
        plots,
        columns,
        POINTS_A_MILLIMETRE * within("The width", wide, 20, 500, "mm"),
        POINTS_A_MILLIMETRE * within("The height", high, 20, 500, "mm"),
        fontSize);
  }

  Page fontSize(double points) {
    return new Page(plots, columns, width, height, within("The font size", points, 4, 40, "pt"));
  }

  /** The plots with a look on every layer; the same one for a name in all panels. */
  List<Plot> dressed() {
    List<Layer> all = plots.stream().flatMap(plot -> plot.layers().stream()).toList();
    Map<String, Look> byName = new HashMap<>();
    all.stream()
        .filter(l -> l.chosen() != null && l.isInLegend())
        .forEach(l -> byName.putIfAbsent(l.name(), l.look()));
    List<String> open =
        all.stream()
            .filter(l -> l.chosen() == null && !byName.containsKey(l.name()))
            .map(Layer::name)
            .distinct()
            .toList();
    byName.putAll(Look.inOrder(open, byName.values()));
    byName.computeIfPresent("", (unnamed, look) -> look.solid());
    Map<String, Look> first = new HashMap<>();
    List<Plot> dressed = new ArrayList<>();
    for (Plot plot : plots) {
      List<Layer> layers = new ArrayList<>();
      for (Layer layer : plot.layers()) {
        Look look =
            layer.chosen() == null ? byName.getOrDefault(layer.name(), Look.BLACK) : layer.look();
        String key = layer.kind() + layer.name();
        layers.add(layer.with(layer.isInLegend() ? first.computeIfAbsent(key, k -> look) : look));
      }
      dressed.add(plot.withLayers(layers));
    }
    return dressed;
  }

  List<String> notes() {
    return plots.stream().flatMap(plot -> plot.notes().stream()).distinct().toList();
  }

  void save(String name) {
    Path file = OutputFiles.path(name);
    try {
      switch (OutputFiles.extension(file)) {
        case "pdf" -> OutputFiles.write(file, PdfCanvas.draw(Layout.of(this)));
        case "png" -> OutputFiles.write(file, PngCanvas.draw(Layout.of(this)));
        case "svg" -> OutputFiles.write(file, svg(1, List.of()));
        case "tex", "tikz", "pgf" -> OutputFiles.write(file, Pgfplots.source(Layout.of(this)));
        case "csv" -> OutputFiles.write(file, DataCsv.of(plots));
        default ->
            throw new InputException(
                "The name of a figure's file ends in .pdf, .svg, .png, .tex or .csv, but this is '"
                    + name
                    + "'.");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** SVG for the screen: enlarged, and with the notes below. */
  String preview() {
    return svg(Math.min(NOTEBOOK_ZOOM, NOTEBOOK_WIDTH / width), notes());
  }

  String describe() {
    List<String> lines = new ArrayList<>();
    for (Plot plot : plots) {
      List<String> names =
          plot.layers().stream().filter(Layer::isInLegend).map(Layer::name).distinct().toList();
      List<String> labels = new ArrayList<>(List.of(plot.y().label(), plot.x().label()));
      labels.removeIf(String::isEmpty);
      List<String> parts =
          new ArrayList<>(
              List.of(plot.title(), String.join(" against ", labels), String.join(", ", names)));
      parts.removeIf(String::isEmpty);
      lines.add("Figure: " + String.join("; ", parts));
    }
    lines.addAll(notes());
    return String.join("\n", lines);
  }

  private String svg(double zoom, List<String> shownNotes) {
    Layout layout = Layout.of(this);
    SvgCanvas canvas = new SvgCanvas();
    Painter.paint(layout, canvas);
    double size = 9 / zoom;
    double bottom = layout.height();
    for (String line : Typeface.wrap(String.join(" ", shownNotes), size, width - 2 * Layout.EDGE)) {
      bottom += 1.3 * size;
      canvas.text(new Canvas.Text(line, Layout.EDGE, bottom, size, 0, false, NOTE_COLOUR));
    }
    return canvas.document(
        width, bottom + (shownNotes.isEmpty() ? 0 : size / 2), zoom, layout.notes());
  }

  private static double within(String name, double value, int least, int most, String unit) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          "%s must be from %s to %s %s, but is %s."
              .formatted(name, least, most, unit, Numbers.brief(value)));
    }
    return value;
  }
}
