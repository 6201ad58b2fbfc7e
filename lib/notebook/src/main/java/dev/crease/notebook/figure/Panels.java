package dev.crease.notebook.figure;

import dev.crease.common.InputException;
import dev.crease.common.Internal;
import dev.crease.common.Require;
import java.util.List;

/** Figures in a grid, with aligned axes and one legend. Immutable. */
public final class Panels {
  private final Page page;

  private Panels(Page page) {
    this.page = page;
  }

  static Panels of(int columns, List<Figure> figures) {
    if (figures.isEmpty()) {
      throw new InputException("Panels need at least one figure.");
    }
    int used = Math.min(Require.atLeast("The number of columns", 1, columns), figures.size());
    List<Plot> plots = figures.stream().map(figure -> figure.plot).toList();
    return new Panels(Page.of(plots, used, used > 1 ? Width.PAGE : Width.COLUMN));
  }

  /** Each panel as a figure of its own, row by row. */
  public List<Figure> figures() {
    return page.plots().stream().map(Figure::new).toList();
  }

  /** What a caption should say. */
  public List<String> notes() {
    return page.notes();
  }

  /** At a journal's width. The default for several columns is {@link Width#PAGE}. */
  public Panels width(Width width) {
    return new Panels(page.width(width));
  }

  /** At this size in millimetres, legend included. */
  public Panels size(double width, double height) {
    return new Panels(page.size(width, height));
  }

  /** With text of so many points. The default is 8. */
  public Panels fontSize(double points) {
    return new Panels(page.fontSize(points));
  }

  /** Saves as .pdf, .svg, .png, .tex (pgfplots) or .csv (the data), and returns these panels. */
  public Panels save(String file) {
    page.save(file);
    return this;
  }

  /** SVG for a notebook. */
  @Internal
  public String preview() {
    return page.preview();
  }

  @Override
  public String toString() {
    return page.describe();
  }
}
