package dev.crease.notebook.chart;

import dev.crease.common.Internal;
import dev.crease.notebook.chart.Axes.Side;
import dev.crease.notebook.chart.Ticks.Tick;
import dev.crease.notebook.text.Fonts;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.Styler.YAxisPosition;

/** A chart in Crease's theme. What it paints follows from its styler and series as they are now. */
@Internal
public final class CreaseChart extends XYChart {
  /** Names in place of the numbers of the y axis. Category k lies at y = -k. */
  public final List<String> categories;

  final List<Words> words;
  private final Scale askedX;
  private final Scale askedY;
  private @Nullable Axes painting;

  /** Without series, and without a size until {@link #resize}. */
  public CreaseChart(
      double fontSize, Scale x, Scale y, List<String> categories, List<Words> words) {
    super(0, 0);
    this.categories = categories;
    this.words = words;
    askedX = x;
    askedY = y;
    CreaseTheme.apply(styler, fontSize);
    styler.setXAxisLogarithmic(x.base() > 0).setYAxisLogarithmic(y.base() > 0);
    styler.setPlotGridHorizontalLinesVisible(categories.isEmpty());
    limit(x, y);
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    new Arrangement(List.of(this), 1, width, height).paint(g);
    resize(width, height);
  }

  /** XChart itself lets only painting change the size. */
  public void resize(int width, int height) {
    setWidth(width);
    setHeight(height);
  }

  @Override
  public String getXAxisTitle() {
    if (painting != null) {
      painting.beforeX();
    }
    return super.getXAxisTitle();
  }

  @Override
  public String getYAxisGroupTitle(int group) {
    if (painting != null) {
      painting.beforeY();
    }
    return super.getYAxisGroupTitle(group);
  }

  boolean hasLegendBelow() {
    return styler.isLegendVisible() && styler.getLegendPosition() == LegendPosition.OutsideS;
  }

  /** The ranges, and the ticks for axes of about these lengths. */
  Axes axes(double wide, double high) {
    Collection<XYSeries> all = seriesMap.values();
    Scale x =
        scale(styler.isXAxisLogarithmic(), askedX, styler.getXAxisMin(), styler.getXAxisMax());
    Scale y =
        scale(styler.isYAxisLogarithmic(), askedY, styler.getYAxisMin(), styler.getYAxisMax());
    Font font = styler.getAxisTickLabelsFont();
    double size = font.getSize2D();
    double least = styler.getXAxisTickMarkSpacingHint();
    Side across =
        side(
            x,
            all.stream().map(XYSeries::getXData).toList(),
            format(styler.getxAxisTickLabelsFormattingFunction(), styler.getXAxisDecimalPattern()),
            label -> Math.max(least, Fonts.ink(label, font).getWidth() + 1.5 * size) / wide);
    double apart = Math.max(styler.getYAxisTickMarkSpacingHint(), 1.5 * size) / high;
    Side up =
        side(
            y,
            all.stream().map(XYSeries::getYData).toList(),
            format(styler.getyAxisTickLabelsFormattingFunction(), styler.getYAxisDecimalPattern()),
            label -> Math.max(apart, 1 / 9.0));
    List<String> names = categories;
    if (!names.isEmpty() && styler.getyAxisTickLabelsFormattingFunction() == null) {
      var ticks = IntStream.range(0, names.size()).mapToObj(k -> new Tick(-k, names.get(k)));
      up = new Side(up.scale(), Ticks.within(up.scale(), ticks));
    }
    boolean oneAxis =
        styler.getYAxisGroupPosistion(0) != YAxisPosition.Right
            && all.stream().allMatch(series -> series.getYAxisGroup() == 0);
    return new Axes(this, across, oneAxis ? up : new Side(up.scale(), List.of()));
  }

  /** The words that show inside axes of this width, each at one value of x. */
  List<Words> shownWords(Axes axes, double width) {
    Scale x = axes.x.scale();
    List<Words> shown = new ArrayList<>();
    for (Words one : words) {
      double from = Math.max(0, x.share(one.from()));
      double to = Math.min(1, x.share(one.to()));
      double needed =
          (Fonts.ink(one.text(), styler.getAnnotationTextFont()).getWidth() + 8) / width;
      double middle = x.at((from + to) / 2);
      if (to - from >= (one.from() == one.to() ? 0 : needed)
          && Outlines.isInside(0, axes.y.scale().share(one.y()))) {
        shown.add(new Words(one.text(), middle, middle, one.y(), one.colour()));
      }
    }
    return shown;
  }

  /**
   * Has XChart paint the chart with these axes and titles, and returns where the axes lie. Whatever
   * is changed for that is put back.
   *
   * @param withData false to measure the margins alone
   */
  synchronized Rectangle2D paintPanel(
      Graphics2D g, int width, int height, Axes axes, List<String> titles, boolean withData) {
    List<Runnable> undo = new ArrayList<>();
    List<String> before = List.of(getTitle(), getXAxisTitle(), getYAxisTitle());
    Scale oldX = scale(false, askedX, styler.getXAxisMin(), styler.getXAxisMax());
    Scale oldY = scale(false, askedY, styler.getYAxisMin(), styler.getYAxisMax());
    boolean legendVisible = styler.isLegendVisible();
    Color textColour = styler.getAnnotationTextFontColor();
    int oldWidth = getWidth();
    int oldHeight = getHeight();
    Scale x = axes.x.scale();
    Scale y = axes.y.scale();
    try {
      for (XYSeries series : seriesMap.values()) {
        Points whole = new Points(series.getXData(), series.getYData());
        if (!axes.y.ticks().isEmpty() && Outlines.canThin(series)) {
          undo.add(() -> series.replaceData(whole.x, whole.y, null));
          Points seen = withData ? Outlines.of(series, x, y).map(x::at, y::at) : Points.GAP;
          series.replaceData(seen.x, seen.y, null);
        }
      }
      limit(x, axes.y.ticks().isEmpty() ? oldY : y);
      entitle(titles);
      // XChart keeps the height of the last title. Without one, the topmost tick label needs room.
      double above =
          Fonts.ink(getTitle(), styler.getChartTitleFont()).getHeight()
              + 2 * styler.getChartTitlePadding();
      chartTitle
          .getBounds()
          .setRect(
              0,
              0,
              0,
              getTitle().isEmpty() ? 0.3 * styler.getAxisTickLabelsFont().getSize2D() : above);
      styler.setLegendVisible(legendVisible && !hasLegendBelow());
      axisPair = axes;
      painting = axes;
      super.paint(g, width, height);
      for (Words one : shownWords(axes, plot.getBounds().getWidth())) {
        styler.setAnnotationTextFontColor(Objects.requireNonNullElse(one.colour(), textColour));
        AnnotationText text = new AnnotationText(one.text(), one.from(), one.y(), false);
        text.init(this);
        text.paint(g);
      }
      return plot.getBounds();
    } finally {
      painting = null;
      undo.forEach(Runnable::run);
      styler.setLegendVisible(legendVisible).setAnnotationTextFontColor(textColour);
      entitle(before);
      limit(oldX, oldY);
      resize(oldWidth, oldHeight);
    }
  }

  private void entitle(List<String> titles) {
    setTitle(titles.get(0));
    setXAxisTitle(titles.get(1));
    setYAxisTitle(titles.get(2));
  }

  private void limit(Scale x, Scale y) {
    styler.setXAxisMin(given(x.low())).setXAxisMax(given(x.high()));
    styler.setYAxisMin(given(y.low())).setYAxisMax(given(y.high()));
  }

  private static @Nullable Double given(double end) {
    return Double.isNaN(end) ? null : end;
  }

  private static Scale scale(
      boolean log, Scale asked, @Nullable Double low, @Nullable Double high) {
    return new Scale(
        !log ? 0 : asked.base() == 2 ? 2 : 10,
        Objects.requireNonNullElse(low, Double.NaN),
        Objects.requireNonNullElse(high, Double.NaN));
  }

  private static Side side(
      Scale asked,
      List<double[]> values,
      @Nullable Function<Double, String> format,
      ToDoubleFunction<String> room) {
    Scale scale = asked.fit(values);
    // A step curve's last point lies on the edge.
    boolean whole =
        values.stream()
            .allMatch(
                series ->
                    Arrays.stream(series).noneMatch(v -> Math.abs(v % 1) > 0 && v != scale.high()));
    return new Side(scale, Ticks.choose(scale, whole, format, room));
  }

  private @Nullable Function<Double, String> format(
      @Nullable Function<Double, String> function, @Nullable String ownPattern) {
    String pattern = ownPattern == null ? styler.getDecimalPattern() : ownPattern;
    return function != null || pattern == null
        ? function
        : new DecimalFormat(pattern, new DecimalFormatSymbols(styler.getLocale()))::format;
  }
}
