package dev.crease.notebook.figure;

import dev.crease.common.InputException;
import dev.crease.common.Numbers;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Where everything lies on a page, in points from the top left corner. Every format draws this.
 *
 * @param size of the font
 * @param legendTop where the legend starts
 */
record Layout(
    double width,
    double height,
    double size,
    List<Panel> panels,
    Legend legend,
    double legendTop,
    List<String> notes) {
  /** The distance of lines of text, in font sizes. */
  static final double LEADING = 1.2;

  static final double TICK = 2.5;
  static final double EDGE = 1.5;
  private static final double SMALLEST_AXIS = 20;

  /** A rectangle. */
  record Box(double left, double top, double width, double height) {
    double x(double share) {
      return left + share * width;
    }

    double y(double share) {
      return top + (1 - share) * height;
    }
  }

  /** An axis with its ticks, and its label broken into lines. */
  record Side(Axis axis, Ticks ticks, List<String> label) {}

  /**
   * One pair of axes.
   *
   * @param tickRoom the width kept for the labels of the y ticks
   */
  record Panel(Box box, List<String> title, Side x, Side y, double tickRoom, List<Mark> marks) {
    List<String> tickLines(Ticks.Tick tick, double size) {
      return Typeface.wrap(tick.label(), size, tickRoom + 0.01);
    }
  }

  static Layout of(Page page) {
    return new Planner(page).layout();
  }

  /** Centres the legend under the axes, as far as the page allows. */
  double legendLeft() {
    double left = panels.get(0).box().left();
    double right = panels.stream().mapToDouble(panel -> panel.box().x(1)).max().orElse(width);
    return Math.min((left + right - legend.width()) / 2, width - EDGE - legend.width());
  }

  /** Gives the panels of a column the same margins, so that their axes line up. */
  private static final class Planner {
    private final Page page;
    private final List<Plot> plots;
    private final double size;
    private final double line;
    private final double cellWidth;
    private final int rows;
    private final Legend legend;

    Planner(Page page) {
      this.page = page;
      plots = page.dressed();
      size = page.fontSize();
      line = LEADING * size;
      cellWidth = page.width() / page.columns();
      rows = (plots.size() + page.columns() - 1) / page.columns();
      legend = Legend.of(plots, size, page.width() - 2 * EDGE);
    }

    Layout layout() {
      // Text is wrapped to a room that the axes will have at least.
      double textRoom = 0.8 * cellWidth;
      double above = 0.6 * size + line * most(p -> Typeface.wrap(p.title(), size, textRoom).size());
      double below =
          TICK + 1.7 * size + line * most(p -> Typeface.wrap(p.x().label(), size, textRoom).size());
      double legendHeight = legend.height() + EDGE;
      double rowGap = 0.8 * size;
      double gaps = (rows - 1) * rowGap;
      double axesHeight =
          Double.isNaN(page.height())
              ? most(this::usualHeight)
              : (page.height() - legendHeight - gaps) / rows - above - below;
      require(axesHeight, "high");
      List<Side> ys = plots.stream().map(plot -> sideY(plot, axesHeight)).toList();
      double cellHeight = above + axesHeight + below;
      Panel[] panels = new Panel[plots.size()];
      for (int column = 0; column < page.columns(); column++) {
        List<Integer> members =
            IntStream.iterate(column, i -> i < plots.size(), i -> i + page.columns())
                .boxed()
                .toList();
        double tickRoom =
            Math.min(0.4 * cellWidth, widestTick(members.stream().map(ys::get).toList()));
        int labelLines = members.stream().mapToInt(i -> ys.get(i).label().size()).max().orElse(0);
        double left =
            EDGE + labelLines * line + (labelLines > 0 ? 0.3 * size : 0) + tickRoom + 2 * TICK;
        require(cellWidth - left - size, "wide");
        List<Side> xs =
            members.stream()
                .map(i -> sideX(plots.get(i), cellWidth - left - size, textRoom))
                .toList();
        double right = Math.max(page.columns() > 1 ? size : EDGE, overhang(xs, cellWidth - left));
        for (int row = 0; row < members.size(); row++) {
          int i = members.get(row);
          Box box =
              new Box(
                  column * cellWidth + left,
                  row * (cellHeight + rowGap) + above,
                  cellWidth - left - right,
                  axesHeight);
          List<String> title = Typeface.wrap(plots.get(i).title(), size, textRoom);
          List<Mark> marks = marks(plots.get(i), xs.get(row).axis(), ys.get(i).axis(), box);
          panels[i] = new Panel(box, title, xs.get(row), ys.get(i), tickRoom, marks);
        }
      }
      double top = rows * cellHeight + gaps;
      return new Layout(
          page.width(), top + legendHeight, size, List.of(panels), legend, top, page.notes());
    }

    private List<Mark> marks(Plot plot, Axis x, Axis y, Box box) {
      return plot.layers().stream()
          .flatMap(layer -> Mark.of(layer, x, y, box.width() / size).stream())
          .toList();
    }

    private double usualHeight(Plot plot) {
      List<String> names = plot.y().categories();
      if (names.isEmpty()) {
        return Math.min(0.58 * cellWidth, 0.22 * cellWidth + 110);
      }
      int lines =
          names.stream()
              .mapToInt(n -> Typeface.wrap(n, size, 0.4 * cellWidth).size())
              .max()
              .orElse(1);
      return Math.max(4 * size, names.size() * (lines * line + 0.8 * size));
    }

    private Side sideY(Plot plot, double length) {
      Axis axis = plot.fittedY();
      return new Side(
          axis,
          Ticks.along(axis, label -> Math.max(1.9 * size / length, 1 / 9.0)),
          Typeface.wrap(plot.y().label(), size, length + size));
    }

    private Side sideX(Plot plot, double length, double textRoom) {
      Axis axis = plot.fittedX();
      return new Side(
          axis,
          Ticks.along(axis, label -> (Typeface.width(label, size) + 1.5 * size) / length),
          Typeface.wrap(plot.x().label(), size, textRoom));
    }

    private double widestTick(List<Side> sides) {
      return Typeface.widest(
          sides.stream().flatMap(s -> s.ticks().major().stream()).map(Ticks.Tick::label).toList(),
          size);
    }

    /** How far a label near the right end reaches past its axis. */
    private double overhang(List<Side> sides, double length) {
      return sides.stream()
          .flatMap(side -> side.ticks().major().stream())
          .mapToDouble(
              t -> EDGE + Typeface.width(t.label(), size) / 2 - (1 - t.share()) * 0.8 * length)
          .max()
          .orElse(0);
    }

    private double most(ToDoubleFunction<Plot> measure) {
      return plots.stream().mapToDouble(measure).max().orElse(0);
    }

    private void require(double length, String direction) {
      if (length < SMALLEST_AXIS) {
        throw new InputException(
            "The figure is not %s enough for its axes and text at %s pt. Choose a larger size(…) or a smaller fontSize(…)."
                .formatted(direction, Numbers.brief(size)));
      }
    }
  }
}
