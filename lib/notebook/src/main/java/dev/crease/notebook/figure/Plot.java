package dev.crease.notebook.figure;

import dev.crease.common.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one pair of axes shows.
 *
 * @param columns the header of the data as CSV: series, x and y
 * @param remarks what a caption should say, such as how failed runs were counted
 */
record Plot(
    String title,
    AxisSpec x,
    AxisSpec y,
    List<Layer> layers,
    List<String> columns,
    List<String> remarks) {
  static final Plot EMPTY =
      new Plot(
          "", AxisSpec.PLAIN, AxisSpec.PLAIN, List.of(), List.of("series", "x", "y"), List.of());

  Plot titled(String words) {
    return new Plot(words, x, y, layers, columns, remarks);
  }

  Plot withX(AxisSpec axis) {
    return new Plot(title, axis, y, layers, columns, remarks);
  }

  Plot withY(AxisSpec axis) {
    return new Plot(title, x, axis, layers, columns, remarks);
  }

  Plot withLayers(List<Layer> all) {
    return new Plot(title, x, y, all, columns, remarks);
  }

  Plot withColumns(String... names) {
    return new Plot(title, x, y, layers, List.of(names), remarks);
  }

  Plot plus(Layer layer) {
    return withLayers(Stream.concat(layers.stream(), Stream.of(layer)).toList());
  }

  Plot noting(String remark) {
    List<String> all = Stream.concat(remarks.stream(), Stream.of(remark)).toList();
    return new Plot(title, x, y, layers, columns, all);
  }

  Axis fittedX() {
    return Axis.fit(x, coordinates(points -> points.x));
  }

  Axis fittedY() {
    return Axis.fit(y, coordinates(points -> points.y));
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
    return !gap && Double.isNaN(x.place(points.x[i]) + y.place(points.y[i]));
  }

  private double[] coordinates(Function<Points, double[]> side) {
    return layers.stream().map(Layer::outline).map(side).flatMapToDouble(Arrays::stream).toArray();
  }
}
