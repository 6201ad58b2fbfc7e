package dev.crease.notebook.figure;

import java.awt.Color;
import java.util.List;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Hands a plot over to XChart, with its data, axes and looks. */
final class XCharts {
  private XCharts() {}

  static XYChart of(Plot plot) {
    XYChart chart = new XYChart(720, 480);
    chart.setTitle(plot.title());
    chart.setXAxisTitle(plot.x().label());
    chart.setYAxisTitle(plot.y().label());
    XYStyler styler = chart.getStyler();
    styler.setChartBackgroundColor(Color.WHITE);
    styler.setLegendPosition(Styler.LegendPosition.OutsideE);
    styler.setXAxisLogarithmic(plot.x().base() > 0);
    styler.setYAxisLogarithmic(plot.y().base() > 0);
    Axis x = plot.fittedX();
    Axis y = plot.fittedY();
    styler.setXAxisMin(x.value(0)).setXAxisMax(x.value(1));
    styler.setYAxisMin(y.value(0)).setYAxisMax(y.value(1));
    List<String> names = plot.y().categories();
    if (!names.isEmpty()) {
      styler.setyAxisTickLabelsFormattingFunction(
          v -> v == Math.rint(v) && v <= 0 && -v < names.size() ? names.get(-v.intValue()) : " ");
    }
    plot.layers().forEach(layer -> add(chart, layer, x, y));
    return chart;
  }

  // XChart can hang on NaN, so each unbroken piece becomes a series of its own.
  private static void add(XYChart chart, Layer layer, Axis x, Axis y) {
    Points shown = layer.outline().map(v -> shown(x, v), v -> shown(y, v));
    for (Points piece : shown.pieces()) {
      if (layer.kind() == Layer.Kind.TEXT) {
        chart.addAnnotation(new AnnotationText(layer.name(), piece.x[0], piece.y[0], false));
        continue;
      }
      boolean listed = layer.isInLegend() && !chart.getSeriesMap().containsKey(layer.name());
      String name = listed ? layer.name() : layer.name() + " #" + chart.getSeriesMap().size();
      Points data = layer.kind() == Layer.Kind.STEPS ? extended(piece, x.value(1)) : piece;
      XYSeries series = chart.addSeries(name, data.x, data.y);
      series.setShowInLegend(listed);
      style(series, layer);
    }
  }

  private static double shown(Axis axis, double value) {
    return Double.isNaN(axis.share(value)) ? Double.NaN : value;
  }

  private static Points extended(Points steps, double end) {
    Points.Builder points = new Points.Builder();
    for (int i = 0; i < steps.size(); i++) {
      points.add(steps.x[i], steps.y[i]);
    }
    int last = steps.size() - 1;
    return points.add(Math.max(end, steps.x[last]), steps.y[last]).build();
  }

  private static void style(XYSeries series, Layer layer) {
    Look look = layer.look();
    series.setXYSeriesRenderStyle(
        switch (layer.kind()) {
          case STEPS -> XYSeriesRenderStyle.Step;
          case MARKERS -> XYSeriesRenderStyle.Scatter;
          case AREA, BARS -> XYSeriesRenderStyle.PolygonArea;
          case LINE, CONTOURS, TEXT -> XYSeriesRenderStyle.Line;
        });
    series.setLineStyle(look.line().stroke(layer.kind() == Layer.Kind.CONTOURS ? 1 : 2));
    series.setLineColor(new Color(look.colour));
    series.setMarkerColor(new Color(look.colour));
    int alpha = layer.kind() == Layer.Kind.AREA ? (int) (255 * Mark.SHADE) : 255;
    series.setFillColor(new Color(look.colour | (alpha << 24), true));
    series.setMarker(
        layer.kind() != Layer.Kind.MARKERS
            ? SeriesMarkers.NONE
            : switch (look.marker) {
              case CIRCLE, DOT -> SeriesMarkers.CIRCLE;
              case SQUARE -> SeriesMarkers.SQUARE;
              case TRIANGLE -> SeriesMarkers.TRIANGLE_UP;
              case DOWN -> SeriesMarkers.TRIANGLE_DOWN;
              case DIAMOND, STAR -> SeriesMarkers.DIAMOND;
              case CROSS -> SeriesMarkers.CROSS;
              case PLUS -> SeriesMarkers.PLUS;
            });
  }
}
