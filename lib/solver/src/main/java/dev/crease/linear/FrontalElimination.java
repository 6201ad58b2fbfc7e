package dev.crease.linear;

import java.util.Arrays;

/** Multifrontal LDLᵀ: the fastest way once the rows of U are long. */
final class FrontalElimination extends Multifrontal {
  FrontalElimination(SparseFactor factor) {
    super(factor);
  }

  @Override
  void open(int node) {
    int width = pattern.width(node);
    int first = pattern.firstPivot[node];
    for (int i = 0; i < pattern.pivots(node); i++) {
      System.arraycopy(factor.values, pattern.rowStart[first + i], front.rows[i], i, width - i);
    }
    for (int i = pattern.pivots(node); i < width; i++) {
      Arrays.fill(front.rows[i], i, width, 0);
    }
  }

  @Override
  void absorb(int from, int[] places, int size, int width) {
    int rowOffset = from;
    for (int i = 0; i < size; i++) {
      double[] target = front.rows[places[i]];
      for (int j = i; j < size; j++) {
        target[places[j]] += stack[rowOffset + j];
      }
      rowOffset += size - i - 1;
    }
  }

  @Override
  boolean close(int node) {
    return front.eliminate(pattern.pivots(node), pattern.width(node));
  }
}
