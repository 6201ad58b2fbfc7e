package dev.crease.notebook.exercise;

import dev.crease.common.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.la4j.Matrix;
import org.la4j.Vector;

/** A number, a vector or a matrix, so that all three are compared in one way. */
final class Entries {
  private static final int MOST_PLACES = 4;

  private final List<Integer> shape;
  private final double[] values;

  private Entries(List<Integer> shape, double[] values) {
    this.shape = shape;
    this.values = values;
  }

  static Entries of(double number) {
    return new Entries(List.of(), new double[] {number});
  }

  static Entries of(Vector vector) {
    double[] values = IntStream.range(0, vector.length()).mapToDouble(vector::get).toArray();
    return new Entries(List.of(vector.length()), values);
  }

  static Entries of(Matrix matrix) {
    int columns = matrix.columns();
    double[] values =
        IntStream.range(0, matrix.rows() * columns)
            .mapToDouble(i -> matrix.get(i / columns, i % columns))
            .toArray();
    return new Entries(List.of(matrix.rows(), columns), values);
  }

  boolean isFinite() {
    return IntStream.range(0, values.length).allMatch(i -> Double.isFinite(values[i]));
  }

  boolean isCloseTo(Entries other, double tolerance) {
    return shape.equals(other.shape) && differences(other, tolerance).isEmpty();
  }

  /** How this differs from what is wanted, in words that do not give the wanted values away. */
  Optional<String> fault(Entries wanted, double tolerance) {
    if (isCloseTo(wanted, tolerance)) {
      return Optional.empty();
    }
    if (shape.size() == 2 && transposed().isCloseTo(wanted, tolerance)) {
      return Optional.of("Rows and columns are swapped.");
    }
    if (!shape.equals(wanted.shape)) {
      return Optional.of("It has " + size() + ", and should have " + wanted.size() + ".");
    }
    if (!isFinite()) {
      return Optional.of(
          "It is not a finite number. Is it unanswered, or is there a division by zero?");
    }
    if (negated().isCloseTo(wanted, tolerance)) {
      return Optional.of("Look at the sign.");
    }
    if (shape.isEmpty()) {
      return Optional.of(Numbers.brief(values[0]) + " is not right.");
    }
    List<Integer> wrong = differences(wanted, tolerance);
    return Optional.of(
        "Wrong in "
            + wrong.size()
            + " of "
            + values.length
            + " entries, counting from 0: "
            + String.join(", ", wrong.stream().limit(MOST_PLACES).map(this::place).toList())
            + (wrong.size() > MOST_PLACES ? ", …" : "."));
  }

  private List<Integer> differences(Entries wanted, double tolerance) {
    List<Integer> wrong = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      double allowed = tolerance * Math.max(1, Math.abs(wanted.values[i]));
      if (!(Math.abs(values[i] - wanted.values[i]) <= allowed)) {
        wrong.add(i);
      }
    }
    return wrong;
  }

  private Entries negated() {
    return new Entries(
        shape, IntStream.range(0, values.length).mapToDouble(i -> -values[i]).toArray());
  }

  private Entries transposed() {
    int rows = shape.get(0);
    int columns = shape.get(1);
    return new Entries(
        List.of(columns, rows),
        IntStream.range(0, values.length)
            .mapToDouble(i -> values[i % rows * columns + i / rows])
            .toArray());
  }

  private String size() {
    return shape.size() == 1
        ? "length " + shape.get(0)
        : Numbers.count(shape.get(0), "row") + " and " + Numbers.count(shape.get(1), "column");
  }

  private String place(int index) {
    return shape.size() == 1
        ? "(" + index + ")"
        : "(" + index / shape.get(1) + ", " + index % shape.get(1) + ")";
  }
}
