package dev.crease.notebook.lab;

import dev.crease.notebook.lab.ResponseScan.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Joins the follower's responses at many x into lines, which break where a response jumps. */
final class ResponseCurve {
  private static final int COLUMNS = 240;
  private static final int MOST_COLUMNS = 3000;
  private static final int MOST_HALVINGS = 40;
  private static final double CLOSE = 0.02;

  private final ResponseScan scan;
  private final Window window;
  private final List<Column> columns = new ArrayList<>();
  private final List<List<Place>> lines = new ArrayList<>();

  private record Column(double x, List<Interval> responses) {
    List<Double> ends() {
      return responses.stream().flatMap(r -> List.of(r.low(), r.high()).stream()).toList();
    }
  }

  private record Place(double x, double y) {}

  ResponseCurve(BilevelPlane.Player follower, Window window) {
    this.scan = new ResponseScan(follower, window);
    this.window = window;
    columns.add(column(window.lowX()));
    for (int k = 1; k <= COLUMNS; k++) {
      double x = window.lowX() + (window.highX() - window.lowX()) * k / COLUMNS;
      extendTo(column(x), MOST_HALVINGS);
    }
    join();
  }

  double[] x() {
    return each(Place::x);
  }

  double[] y() {
    return each(Place::y);
  }

  /** One coordinate of each point, with NaN between lines. */
  private double[] each(ToDoubleFunction<Place> coordinate) {
    return lines.stream()
        .flatMapToDouble(
            l ->
                DoubleStream.concat(
                    l.stream().mapToDouble(coordinate), DoubleStream.of(Double.NaN)))
        .toArray();
  }

  /** What lies beyond the window is moved to just outside it, where it needs no detail. */
  private Column column(double x) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Stopped before the responses were complete.");
    }
    return new Column(
        x,
        scan.at(x).stream().map(r -> new Interval(clamped(r.low()), clamped(r.high()))).toList());
  }

  private double clamped(double y) {
    double margin = window.height() / 10;
    return Math.max(window.lowY() - margin, Math.min(window.highY() + margin, y));
  }

  /** Halves the way until neighbouring columns look alike, which at a jump they never do. */
  private void extendTo(Column next, int halvings) {
    Column last = columns.get(columns.size() - 1);
    if (halvings > 0
        && columns.size() < MOST_COLUMNS
        && !(covers(last, next) && covers(next, last))) {
      extendTo(column((last.x() + next.x()) / 2), halvings - 1);
      extendTo(next, halvings - 1);
    } else {
      columns.add(next);
    }
  }

  private boolean covers(Column one, Column other) {
    return other.ends().stream()
        .allMatch(y -> one.ends().stream().anyMatch(end -> isClose(end, y)));
  }

  private boolean isClose(double a, double b) {
    return Math.abs(a - b) <= CLOSE * window.height();
  }

  private void join() {
    List<List<Place>> open = new ArrayList<>();
    for (Column column : columns) {
      List<List<Place>> continued = new ArrayList<>();
      for (Interval response : column.responses()) {
        if (isClose(response.low(), response.high())) {
          continued.add(
              extend(open, new Place(column.x(), (response.low() + response.high()) / 2)));
        } else {
          // Side by side, these strokes fill a region of ties.
          lines.add(
              List.of(
                  new Place(column.x(), response.low()), new Place(column.x(), response.high())));
        }
      }
      open = continued;
    }
  }

  /** Takes the first open line that ends close to the place, or else begins one. */
  private List<Place> extend(List<List<Place>> open, Place place) {
    for (int k = 0; k < open.size(); k++) {
      List<Place> line = open.get(k);
      if (isClose(line.get(line.size() - 1).y(), place.y())) {
        line.add(place);
        return open.remove(k);
      }
    }
    List<Place> line = new ArrayList<>(List.of(place));
    lines.add(line);
    return line;
  }
}
