package dev.crease.system;

import dev.crease.common.Numbers;
import dev.crease.expression.Sparsity;
import dev.crease.model.Callbacks;
import dev.crease.model.Mapping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A system's functions, from the user's callbacks: A is G, and B is −ξ. */
final class CallbackFunctions implements Functions {
  private final List<Mapping> mappings;
  private final int[] rowCounts;
  private final int pairs;
  private final Sparsity pattern;

  CallbackFunctions(Callbacks callbacks, double[] start) {
    mappings = callbacks.mappings();
    pairs = callbacks.paired();
    rowCounts = new int[] {mappings.get(0).values(start).length, pairs};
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
    List<String> findings = new ArrayList<>();
    for (int m = 0; m < mappings.size(); m++) {
      Mapping mapping = mappings.get(m);
      double[] values = mapping.values(z, rowCounts[m]);
      double[][] derivative = mapping.derivative(z, rowCounts[m]);
      for (int row = 0; row < values.length; row++) {
        String entry = "entry " + (row + 1) + " of your callback " + mapping.name();
        if (!Double.isFinite(values[row])) {
          findings.add(0, entry + " is " + Numbers.brief(values[row]) + " at " + text(z));
          break;
        }
        if (!Arrays.stream(derivative[row]).allMatch(Double::isFinite)) {
          findings.add("the derivative of " + entry + " is not finite at " + text(z));
        }
      }
    }
    return findings;
  }

  private static String text(double[] z) {
    return Arrays.stream(z).limit(10).mapToObj(Numbers::brief).toList()
        + (z.length > 10 ? " and more" : "");
  }
}
