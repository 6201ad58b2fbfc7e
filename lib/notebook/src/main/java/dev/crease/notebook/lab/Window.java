package dev.crease.notebook.lab;

import dev.crease.common.InputException;
import dev.crease.common.Numbers;
import dev.crease.notebook.figure.Grid;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleBinaryOperator;

/** A rectangle in the plane of two variables. */
public record Window(double lowX, double highX, double lowY, double highY) {
  private static final int GRID_POINTS = 161;
  private static final double MARGIN = 0.15;

  /** Refuses a rectangle that is empty or infinite. */
  public Window {
    if (!(lowX < highX && lowY < highY && Double.isFinite(highX - lowX + highY - lowY))) {
      throw new InputException(
          "A window is window(lowX, highX, lowY, highY), with each low below its high, but here x runs from %s to %s and y from %s to %s."
              .formatted(
                  Numbers.brief(lowX),
                  Numbers.brief(highX),
                  Numbers.brief(lowY),
                  Numbers.brief(highY)));
    }
  }

  static Window around(DoubleSummaryStatistics x, DoubleSummaryStatistics y) {
    return new Window(
        x.getMin() - margin(x),
        x.getMax() + margin(x),
        y.getMin() - margin(y),
        y.getMax() + margin(y));
  }

  private static double margin(DoubleSummaryStatistics values) {
    double size = Math.max(Math.abs(values.getMin()), Math.abs(values.getMax()));
    double spread = values.getMax() - values.getMin();
    return spread > 1e-6 * size && spread > 1e-12 ? MARGIN * spread : Math.max(1, MARGIN * size);
  }

  Grid sample(DoubleBinaryOperator function) {
    return Grid.sample(lowX, highX, lowY, highY, GRID_POINTS, function);
  }

  double height() {
    return highY - lowY;
  }
}
