package dev.crease.notebook.figure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One entry for each name, in the fewest rows that fit. It lies below the axes, so it covers no
 * data.
 *
 * @param columns the entries, down the first column and then down the next
 * @param size of the font
 */
record Legend(List<List<Entry>> columns, double size) {
  private static final double GAP = 1.2;

  /** The samples are marks in a unit square. */
  record Entry(List<String> lines, List<Mark> samples) {}

  static Legend of(List<Plot> plots, double size, double room) {
    Map<String, Map<Layer.Kind, Layer>> named = new LinkedHashMap<>();
    for (Plot plot : plots) {
      for (Layer layer : plot.layers().stream().filter(Layer::isInLegend).toList()) {
        named.computeIfAbsent(layer.name(), n -> new LinkedHashMap<>()).put(layer.kind(), layer);
      }
    }
    List<Entry> entries = new ArrayList<>();
    named.forEach(
        (name, layers) ->
            entries.add(
                new Entry(
                    Typeface.wrap(name, size, room - 4 * size),
                    layers.values().stream().map(Legend::sample).toList())));
    for (int rows = 1; ; rows++) {
      List<List<Entry>> columns = new ArrayList<>();
      for (int first = 0; first < entries.size(); first += rows) {
        columns.add(entries.subList(first, Math.min(entries.size(), first + rows)));
      }
      Legend legend = new Legend(columns, size);
      if (legend.width() <= room || columns.size() <= 1) {
        return legend;
      }
    }
  }

  int rows() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }

  /** Long enough to show a dash pattern, if there is a line. */
  double sampleWidth() {
    boolean lines =
        columns.stream()
            .flatMap(List::stream)
            .flatMap(entry -> entry.samples().stream())
            .anyMatch(Mark.Stroke.class::isInstance);
    return lines ? 20 : 9;
  }

  /** From the start of a sample to its name. */
  double indent() {
    return sampleWidth() + 0.4 * size;
  }

  double columnWidth(List<Entry> column) {
    List<String> lines = column.stream().flatMap(entry -> entry.lines().stream()).toList();
    return indent() + Typeface.widest(lines, size) + GAP * size;
  }

  double rowHeight(int row) {
    int lines =
        columns.stream()
            .filter(column -> row < column.size())
            .mapToInt(column -> column.get(row).lines().size())
            .max()
            .orElse(0);
    return (lines * Layout.LEADING + 0.15) * size;
  }

  double width() {
    return columns.stream().mapToDouble(this::columnWidth).sum() - GAP * size;
  }

  double height() {
    double height = 0;
    for (int row = 0; row < rows(); row++) {
      height += rowHeight(row);
    }
    return height;
  }

  private static Mark sample(Layer layer) {
    return Mark.styled(
        layer,
        switch (layer.kind()) {
          case MARKERS, TEXT -> Points.of(0.5, 0.5);
          case AREA, BARS -> new Points(new double[] {0, 1, 1, 0}, new double[] {0, 0, 1, 1});
          case LINE, STEPS, CONTOURS -> new Points(new double[] {0, 1}, new double[] {0.5, 0.5});
        });
  }
}
