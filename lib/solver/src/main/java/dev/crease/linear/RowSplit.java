package dev.crease.linear;

import dev.crease.expression.Sparsity;
import java.util.stream.IntStream;

/**
 * Which rows of D stay out of the normal equations. With short rows S and long rows B, the matrix
 * to factor is [SᵀS + νI, Bᵀ; B, −I], so a sum over all variables adds one row and no dense block.
 */
final class RowSplit {
  private static final int[] LIMITS = {12, 48, 400, Integer.MAX_VALUE};

  /** A border is more sensitive to small damping, so it must save this factor in work. */
  private static final double WORTH_BORDER = 1.5;

  private static final double MOST_PRODUCTS = 3e7;

  /** In rising order. */
  final int[] longRows;

  final EliminationTree tree;
  final double multiplications;

  private RowSplit(Sparsity pattern, int[] longRows, double products) {
    this.longRows = longRows;
    tree = EliminationTree.of(Graph.ofNormalMatrix(pattern, longRows, true));
    multiplications = products + tree.multiplications;
  }

  static RowSplit of(Sparsity pattern) {
    return pattern.analysis(RowSplit.class, RowSplit::cheapest);
  }

  private static RowSplit cheapest(Sparsity pattern) {
    RowSplit best =
        new RowSplit(pattern, longerThan(pattern, LIMITS[0]), products(pattern, LIMITS[0]));
    int tried = best.longRows.length;
    for (int i = 1; i < LIMITS.length && tried > 0; i++) {
      int[] longRows = longerThan(pattern, LIMITS[i]);
      double products = products(pattern, LIMITS[i]);
      double longest = lengths(pattern, LIMITS[i]).max().orElse(0);
      double least = products + longest * longest * longest / 6;
      if (products > MOST_PRODUCTS || least > WORTH_BORDER * best.multiplications) {
        break;
      }
      if (longRows.length < tried) {
        tried = longRows.length;
        RowSplit split = new RowSplit(pattern, longRows, products);
        best = split.multiplications <= WORTH_BORDER * best.multiplications ? split : best;
      }
    }
    return best;
  }

  private static int[] longerThan(Sparsity pattern, int limit) {
    int[] rowStart = pattern.rowStart();
    return IntStream.range(0, pattern.rows())
        .filter(row -> rowStart[row + 1] - rowStart[row] > limit)
        .toArray();
  }

  private static IntStream lengths(Sparsity pattern, int limit) {
    int[] rowStart = pattern.rowStart();
    return IntStream.range(0, pattern.rows())
        .map(row -> rowStart[row + 1] - rowStart[row])
        .filter(length -> length <= limit);
  }

  private static double products(Sparsity pattern, int limit) {
    return lengths(pattern, limit).mapToLong(length -> length * (length + 1L) / 2).sum();
  }
}
