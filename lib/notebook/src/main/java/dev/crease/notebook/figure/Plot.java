package dev.crease.notebook.figure;

import dev.crease.common.Numbers;
import dev.crease.notebook.chart.CreaseChart;
import dev.crease.notebook.chart.Points;
import dev.crease.notebook.chart.Scale;
import dev.crease.notebook.chart.Symbol;
import dev.crease.notebook.chart.Words;
import dev.crease.notebook.text.Fonts;
import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one pair of axes shows. Only a fresh {@link #copy} is ever changed. */
final class Plot {
  String title = "";
  String xLabel = "";
  String yLabel = "";
  Scale x = Scale.PLAIN;
  Scale y = Scale.PLAIN;

  /** Names in place of the numbers of the y axis. Category k lies at y = -k. */
  List<String> categories = List.of();

  /** The header of the data as CSV: series, x and y. */
  List<String> columns = List.of("series", "x", "y");

  final List<Layer> layers = new ArrayList<>();
  final List<String> remarks = new ArrayList<>();

  Plot copy() {
    Plot copy = new Plot();
    copy.title = title;
    copy.xLabel = xLabel;
    copy.yLabel = yLabel;
    copy.x = x;
    copy.y = y;
    copy.categories = categories;
    copy.columns = columns;
    copy.layers.addAll(layers);
    copy.remarks.addAll(remarks);
    return copy;
  }

  void name(List<String> names) {
    categories = List.copyOf(names);
    y = new Scale(0, 0.4 - names.size(), 0.6);
  }

  CreaseChart chart(double fontSize) {
    List<Points> all = layers.stream().map(layer -> layer.outline(Scale.PLAIN)).toList();
    Scale across = x.fit(all.stream().map(p -> p.x).toList());
    Scale up = y.fit(all.stream().map(p -> p.y).toList());
    List<Words> words = layers.stream().flatMap(layer -> layer.words(across).stream()).toList();
    // An open axis follows the series that a user adds. But steps and bars run to its edge, and a
    // text is no series.
    boolean fixed = has(Layer.Kind.TEXT);
    boolean fixedX = fixed || has(Layer.Kind.STEPS) || has(Layer.Kind.BARS);
    CreaseChart chart =
        new CreaseChart(fontSize, fixedX ? across : x, fixed ? up : y, categories, words);
    chart.setTitle(Fonts.line(title));
    chart.setXAxisTitle(Fonts.line(xLabel));
    chart.setYAxisTitle(Fonts.line(yLabel));
    List<Look> looks = IntStream.range(0, 8).mapToObj(Look::number).toList();
    chart
        .getStyler()
        .setSeriesColors(looks.stream().map(look -> new Color(look.colour)).toArray(Color[]::new))
        .setSeriesLines(looks.stream().map(Look::line).toArray(BasicStroke[]::new))
        .setSeriesMarkers(looks.stream().map(Look::symbol).toArray(Symbol[]::new));
    layers.stream()
        .filter(l -> l.kind() != Layer.Kind.TEXT)
        .forEach(l -> l.addTo(chart, across, up));
    return chart;
  }

  private boolean has(Layer.Kind kind) {
    return layers.stream().anyMatch(layer -> layer.kind() == kind);
  }

  /** All that is written on it, but for numbers. */
  Stream<String> texts() {
    return Stream.of(
            List.of(title, xLabel, yLabel), categories, layers.stream().map(Layer::name).toList())
        .flatMap(List::stream);
  }

  /** In words, for those who cannot see it. */
  String describe() {
    String names =
        join(", ", layers.stream().filter(Layer::isInLegend).map(Layer::name).distinct());
    String axes =
        join(
            " against ",
            Stream.of(join(", ", Stream.concat(Stream.of(yLabel), categories.stream())), xLabel));
    return "Figure: " + join("; ", Stream.of(title, axes, names));
  }

  private static String join(String between, Stream<String> parts) {
    return parts.filter(part -> !part.isEmpty()).collect(Collectors.joining(between));
  }

  /** The remarks, and one more if the axes cannot show some points. */
  List<String> notes() {
    List<String> notes = new ArrayList<>(remarks);
    long lost =
        layers.stream()
            .filter(layer -> layer.kind() != Layer.Kind.BARS)
            .map(Layer::data)
            .distinct()
            .mapToLong(p -> IntStream.range(0, p.size()).filter(i -> isLost(p, i)).count())
            .sum();
    if (lost > 0) {
      notes.add(
          "Not shown: %s at infinity or, on a log axis, at 0 or below."
              .formatted(Numbers.count(lost, "point")));
    }
    return notes;
  }

  private boolean isLost(Points points, int i) {
    boolean gap = Double.isNaN(points.x[i]) || Double.isNaN(points.y[i]);
    return !gap && !(x.shows(points.x[i]) && y.shows(points.y[i]));
  }
}
