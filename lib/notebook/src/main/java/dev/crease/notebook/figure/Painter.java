package dev.crease.notebook.figure;

import dev.crease.notebook.figure.Layout.Box;
import dev.crease.notebook.figure.Layout.Panel;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** Draws a layout on a canvas. */
final class Painter {
  /** From the baseline to the middle of a digit, in font sizes. */
  private static final double MIDDLE = 0.35;

  private final Canvas canvas;
  private final double size;
  private final double line;

  private Painter(Canvas canvas, double size) {
    this.canvas = canvas;
    this.size = size;
    this.line = Layout.LEADING * size;
  }

  static void paint(Layout layout, Canvas canvas) {
    Painter painter = new Painter(canvas, layout.size());
    layout.panels().forEach(painter::panel);
    painter.legend(layout);
  }

  private void panel(Panel panel) {
    Box box = panel.box();
    Points.Builder grid = new Points.Builder();
    for (Ticks.Tick tick : panel.x().ticks().major()) {
      grid.add(tick.share(), 0).add(tick.share(), 1).endPiece();
    }
    if (panel.y().axis().spec().categories().isEmpty()) {
      for (Ticks.Tick tick : panel.y().ticks().major()) {
        grid.add(0, tick.share()).add(1, tick.share()).endPiece();
      }
    }
    mark(new Mark.Stroke(grid.build(), Pen.GRID, false), box);
    panel.marks().forEach(mark -> mark(mark, box));
    canvas.stroke(
        new Rectangle2D.Double(box.left(), box.top(), box.width(), box.height()), Pen.FRAME);
    Points.Builder ticks = new Points.Builder();
    bottom(panel, ticks);
    left(panel, ticks);
    mark(new Mark.Stroke(ticks.build(), Pen.FRAME, false), box);
    double lastBaseline = box.top() - 0.55 * size;
    lines(panel.title(), box.x(0.5), lastBaseline - (panel.title().size() - 1) * line, 0.5);
  }

  private void bottom(Panel panel, Points.Builder ticks) {
    Box box = panel.box();
    double reach = -Layout.TICK / box.height();
    double baseline = box.y(0) + Layout.TICK + 1.1 * size;
    for (Ticks.Tick tick : panel.x().ticks().major()) {
      ticks.add(tick.share(), 0).add(tick.share(), reach).endPiece();
      lines(List.of(tick.label()), box.x(tick.share()), baseline, 0.5);
    }
    for (double share : panel.x().ticks().minor()) {
      ticks.add(share, 0).add(share, 0.55 * reach).endPiece();
    }
    lines(panel.x().label(), box.x(0.5), baseline + 1.35 * size, 0.5);
  }

  private void left(Panel panel, Points.Builder ticks) {
    Box box = panel.box();
    double reach = -Layout.TICK / box.width();
    double edge = box.left() - 2 * Layout.TICK;
    for (Ticks.Tick tick : panel.y().ticks().major()) {
      ticks.add(0, tick.share()).add(reach, tick.share()).endPiece();
      List<String> label = panel.tickLines(tick, size);
      lines(label, edge, box.y(tick.share()) + MIDDLE * size - (label.size() - 1) * line / 2, 1);
    }
    for (double share : panel.y().ticks().minor()) {
      ticks.add(0, share).add(0.55 * reach, share).endPiece();
    }
    List<String> label = panel.y().label();
    for (int i = 0; i < label.size(); i++) {
      double x = edge - panel.tickRoom() - 0.6 * size - (label.size() - 1 - i) * line;
      canvas.text(new Canvas.Text(label.get(i), x, box.y(0.5), size, 0.5, true, Pen.BLACK));
    }
  }

  private void legend(Layout layout) {
    Legend legend = layout.legend();
    double x = layout.legendLeft();
    for (List<Legend.Entry> column : legend.columns()) {
      double y = layout.legendTop();
      for (int row = 0; row < column.size(); row++) {
        Box sample = new Box(x, y + 0.3 * size, legend.sampleWidth(), 0.8 * size);
        column.get(row).samples().forEach(mark -> mark(mark, sample));
        lines(column.get(row).lines(), x + legend.indent(), sample.y(0.5) + MIDDLE * size, 0);
        y += legend.rowHeight(row);
      }
      x += legend.columnWidth(column);
    }
  }

  private void mark(Mark mark, Box box) {
    if (mark instanceof Mark.Stroke stroke && !stroke.points().pieces().isEmpty()) {
      canvas.stroke(stroke.points().map(box::x, box::y).path(), stroke.pen());
    } else if (mark instanceof Mark.Fill fill && !fill.points().pieces().isEmpty()) {
      canvas.fill(fill.points().map(box::x, box::y).path(), fill.colour(), fill.opacity());
    } else if (mark instanceof Mark.Symbols symbols) {
      canvas.markers(symbols.points().map(box::x, box::y), symbols.look());
    } else if (mark instanceof Mark.Words words) {
      double baseline = box.y(words.y()) + MIDDLE * size;
      canvas.text(
          new Canvas.Text(
              words.text(), box.x(words.x()), baseline, size, 0.5, false, words.colour()));
    }
  }

  private void lines(List<String> lines, double x, double firstBaseline, double anchor) {
    for (int i = 0; i < lines.size(); i++) {
      double y = firstBaseline + i * line;
      canvas.text(new Canvas.Text(lines.get(i), x, y, size, anchor, false, Pen.BLACK));
    }
  }
}
