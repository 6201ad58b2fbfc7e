package dev.crease.model.text;

import dev.crease.expression.Expression;
import dev.crease.model.Range;
import java.util.List;
import java.util.function.IntFunction;

/** The entries of a parameter or a variable, by position, the last index running fastest. */
record Table(String name, List<Range> ranges, IntFunction<Expression> entry) {
  /** A double, since the product of ranges that are about to be refused overflows a long. */
  static double size(List<Range> ranges) {
    return ranges.stream().anyMatch(range -> range.size() == 0)
        ? 0
        : ranges.stream().mapToDouble(Range::size).reduce(1, (a, b) -> a * b);
  }

  int size() {
    return (int) size(ranges);
  }

  @Override
  public String toString() {
    return ranges.isEmpty() ? name : name + ranges;
  }
}
