package dev.crease.expression;

import dev.crease.common.Internal;
import java.util.Arrays;

/** A growing list of nodes or indices, without boxing. */
@Internal
public final class IntList {
  private int[] items = new int[8];
  private int size;

  /** Appends the values. */
  public void add(int... values) {
    for (int value : values) {
      add(value);
    }
  }

  /** Appends a value. */
  public void add(int value) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = value;
  }

  /** The number of values. */
  public int size() {
    return size;
  }

  /** A copy of the values. */
  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
