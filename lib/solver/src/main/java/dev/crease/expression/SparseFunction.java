package dev.crease.expression;

import dev.crease.common.InputException;
import dev.crease.common.Internal;
import java.util.Arrays;

/**
 * Rows of a graph and their sparse Newton-derivative, compiled.
 *
 * <p>The last rows may each have a partner, as the two sides of a complementarity pair do. Such a
 * row's pattern covers both. The partners' values follow the rows' values, and their derivative
 * entries follow the rows' entries, in the same pattern.
 */
@Internal
public record SparseFunction(Sparsity pattern, Routine values, Routine derivative) {
  // An entry takes about 50 bytes in the pattern, the routine's buffers and a residual.
  private static final long MOST_ENTRIES =
      Math.min(50_000_000, Runtime.getRuntime().maxMemory() / 50);

  /** Rows without partners, in the inputs 0 to {@code columns - 1}. */
  public static SparseFunction of(Graph graph, int columns, int[] rows) {
    return of(graph, columns, rows, new int[0]);
  }

  /** Rows, of which the last {@code partners.length} have a partner. */
  public static SparseFunction of(Graph graph, int columns, int[] rows, int[] partners) {
    int firstPaired = rows.length - partners.length;
    int zero = graph.constant(0);
    Graph.Gradient none = graph.gradient(zero);
    IntList column = new IntList();
    IntList entries = new IntList();
    IntList partnerEntries = new IntList();
    int[] rowStart = new int[rows.length + 1];
    for (int row = 0; row < rows.length; row++) {
      Graph.Gradient own = graph.gradient(rows[row]);
      Graph.Gradient other = row < firstPaired ? none : graph.gradient(partners[row - firstPaired]);
      for (int i = 0, k = 0; i < own.size() || k < other.size(); ) {
        int next = Math.min(inputAt(own, i), inputAt(other, k));
        column.add(next);
        entries.add(inputAt(own, i) == next ? own.slope(i++) : zero);
        if (row >= firstPaired) {
          partnerEntries.add(inputAt(other, k) == next ? other.slope(k++) : zero);
        }
      }
      rowStart[row + 1] = column.size();
      checkRoom(column.size());
    }
    return new SparseFunction(
        new Sparsity(columns, rowStart, column.toArray()),
        new Routine(graph, joined(rows, partners)),
        new Routine(graph, joined(entries.toArray(), partnerEntries.toArray())));
  }

  private static void checkRoom(int entries) {
    if (entries > MOST_ENTRIES) {
      throw new InputException(
          "The derivatives have over %s nonzero entries, which is too many for the memory that Java may use. A product or a power of a long sum couples all of its variables: give the sum a variable and an equation of its own."
              .formatted(MOST_ENTRIES));
    }
  }

  private static int inputAt(Graph.Gradient gradient, int k) {
    return k < gradient.size() ? gradient.input(k) : Integer.MAX_VALUE;
  }

  static int[] joined(int[] first, int[] second) {
    int[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
