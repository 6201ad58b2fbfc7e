package dev.crease.linear;

import java.util.Arrays;

/** Vertices in one linked list for each degree, so that every operation takes constant time. */
final class DegreeQueue {
  private static final int NONE = -1;

  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private final int[] degreeOf;
  private int lowest;
  private int count;

  DegreeQueue(int size) {
    head = new int[size + 1];
    next = new int[size];
    previous = new int[size];
    degreeOf = new int[size];
    Arrays.fill(head, NONE);
    Arrays.fill(degreeOf, NONE);
  }

  boolean isEmpty() {
    return count == 0;
  }

  void add(int vertex, int degree) {
    degreeOf[vertex] = degree;
    previous[vertex] = NONE;
    next[vertex] = head[degree];
    if (head[degree] != NONE) {
      previous[head[degree]] = vertex;
    }
    head[degree] = vertex;
    lowest = Math.min(lowest, degree);
    count++;
  }

  /** Does nothing if the vertex is not in the queue. */
  void remove(int vertex) {
    if (degreeOf[vertex] == NONE) {
      return;
    }
    if (previous[vertex] == NONE) {
      head[degreeOf[vertex]] = next[vertex];
    } else {
      next[previous[vertex]] = next[vertex];
    }
    if (next[vertex] != NONE) {
      previous[next[vertex]] = previous[vertex];
    }
    degreeOf[vertex] = NONE;
    count--;
  }

  int removeLowest() {
    while (head[lowest] == NONE) {
      lowest++;
    }
    int vertex = head[lowest];
    remove(vertex);
    return vertex;
  }
}
