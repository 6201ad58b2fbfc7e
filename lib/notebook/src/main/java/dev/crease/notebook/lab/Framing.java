package dev.crease.notebook.lab;

import dev.crease.search.Answer;
import dev.crease.search.LocalAnswer;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;

/**
 * Chooses a window: the feasible region where it is bounded, some way around the answer where it is
 * not, and the responses and other answers unless they lie far off.
 */
final class Framing {
  private static final int SAMPLES = 121;
  private static final double FARTHEST = 5;
  private static final double IF_UNBOUNDED = 0.6;

  private Framing() {}

  static Window around(Answer answer, BilevelPlane plane) {
    Extent across = new Extent(answer.point().toArray()[0]);
    Extent up = new Extent(answer.point().toArray()[1]);
    // First x, since a region that is cut off in x may turn out to be bounded in y.
    across.fit(feasible(plane, across, up, (x, y) -> x));
    up.fit(feasible(plane, across, up, (x, y) -> y));
    for (LocalAnswer other : answer.others()) {
      double[] point = other.point().toArray();
      if (across.reaches(point[0]) && up.reaches(point[1])) {
        across.include(point[0]);
        up.include(point[1]);
      }
    }
    ResponseScan scan = new ResponseScan(plane.follower, Window.around(across.ends(), up.ends()));
    for (int i = 0; i < SAMPLES; i += 4) {
      for (ResponseScan.Interval response : scan.at(across.at(i))) {
        if (up.reaches(response.low()) && plane.leader.excess(across.at(i), response.low()) <= 0) {
          up.include(response.low());
        }
      }
    }
    return Window.around(across.ends(), up.ends());
  }

  private static DoubleSummaryStatistics feasible(
      BilevelPlane plane, Extent across, Extent up, DoubleBinaryOperator coordinate) {
    var values = new DoubleSummaryStatistics();
    for (int i = 0; i < SAMPLES; i++) {
      for (int j = 0; j < SAMPLES; j++) {
        double x = across.at(i);
        double y = up.at(j);
        if (plane.leader.excess(x, y) <= 0 && plane.follower.excess(x, y) <= 0) {
          values.accept(coordinate.applyAsDouble(x, y));
        }
      }
    }
    return values;
  }

  /** The range of one variable: at first far around the answer, then fitted to the region. */
  private static final class Extent {
    private final double centre;
    private final double size;
    private double low;
    private double high;

    Extent(double centre) {
      this.centre = centre;
      this.size = Math.max(2, Math.abs(centre));
      this.low = centre - FARTHEST * size;
      this.high = centre + FARTHEST * size;
    }

    double at(int sample) {
      return sample == SAMPLES - 1 ? high : low + (high - low) * sample / (SAMPLES - 1);
    }

    void fit(DoubleSummaryStatistics feasible) {
      boolean none = feasible.getCount() == 0;
      double halfStep = (high - low) / (SAMPLES - 1) / 2;
      boolean openBelow = none || feasible.getMin() == low;
      boolean openAbove = none || feasible.getMax() == high;
      low = openBelow ? centre - IF_UNBOUNDED * size : feasible.getMin() - halfStep;
      high = openAbove ? centre + IF_UNBOUNDED * size : feasible.getMax() + halfStep;
      include(centre);
    }

    boolean reaches(double value) {
      return Math.abs(value - centre) <= FARTHEST * size;
    }

    void include(double value) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }

    DoubleSummaryStatistics ends() {
      return DoubleStream.of(low, high).summaryStatistics();
    }
  }
}
