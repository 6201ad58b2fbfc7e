package dev.crease.system;

import dev.crease.expression.Sparsity;
import dev.crease.model.Callbacks;
import dev.crease.model.Mapping;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A system's functions, from the user's callbacks: A is G, and B is −ξ. */
final class CallbackFunctions implements Functions {
  private final List<Mapping> mappings;
  private final int[] rowCounts;
  private final int pairs;
  private final Sparsity pattern;

  CallbackFunctions(Callbacks callbacks, double[] start) {
    mappings = callbacks.mappings();
    pairs = callbacks.paired();
    rowCounts = new int[] {callbacks.equations(start), pairs};
    pattern = Sparsity.full(rowCounts[0] + pairs, start.length);
  }

  @Override
  public Sparsity pattern() {
    return pattern;
  }

  @Override
  public int pairs() {
    return pairs;
  }

  @Override
  public Evaluator newEvaluator() {
    int rows = pattern.rows();
    int size = pattern.columns();
    double[] sides = new double[rows + pairs];
    double[] slopes = new double[(rows + pairs) * size];
    for (int i = 0; i < pairs; i++) {
      slopes[(rows + i) * size + size - pairs + i] = -1;
    }
    return new Evaluator() {
      @Override
      public double[] sides(double[] z) {
        for (int m = 0; m < mappings.size(); m++) {
          double[] values = mappings.get(m).values(z, rowCounts[m]);
          System.arraycopy(values, 0, sides, m * rowCounts[0], values.length);
        }
        for (int i = 0; i < pairs; i++) {
          sides[rows + i] = -z[size - pairs + i];
        }
        return sides;
      }

      @Override
      public double[] slopes(double[] z) {
        int at = 0;
        for (int m = 0; m < mappings.size(); m++) {
          for (double[] row : mappings.get(m).derivative(z, rowCounts[m])) {
            System.arraycopy(row, 0, slopes, at, size);
            at += size;
          }
        }
        return slopes;
      }
    };
  }

  @Override
  public void compile() {
    // The user's code is bytecode already.
  }

  @Override
  public List<String> undefinedAt(double[] z) {
    return IntStream.range(0, mappings.size())
        .mapToObj(m -> mappings.get(m).undefinedAt(z, rowCounts[m]))
        .flatMap(Optional::stream)
        .toList();
  }
}
