package dev.crease.linear;

import java.util.Arrays;

/**
 * A fill-reducing order by approximate minimum degree (Amestoy, Davis and Duff, 1996).
 *
 * <p>An eliminated vertex becomes an element: the clique of its neighbours, kept as one list. Live
 * vertices with the same neighbours merge into one, whose weight counts them.
 */
final class MinimumDegree {
  private static final int[] GONE = {};
  private static final int NONE = -1;

  /** Of a live vertex, its elements and then its neighbours. Of an element, its members. */
  private final int[][] lists;

  private final int[] elementCount;
  private final int[] length;

  /** 0 once a vertex is eliminated or merged. */
  private final int[] weight;

  /** Of a live vertex, a bound on its degree. Of an element, its members' weight. */
  private final int[] degree;

  /** Of an element, the weight of its members outside the newest clique. */
  private final int[] outside;

  private final boolean[] waits;
  private final int[] nextMerged;
  private final int[] lastMerged;
  private final int[] mark;
  private final int[] clique;
  private final long[] byHash;
  private final DegreeQueue queue;
  private final int[] order;
  private int ordered;
  private int stamp;

  private MinimumDegree(Graph graph, int[] last) {
    int size = graph.size();
    lists = new int[size][];
    elementCount = new int[size];
    length = new int[size];
    weight = new int[size];
    degree = new int[size];
    outside = new int[size];
    waits = new boolean[size];
    nextMerged = new int[size];
    lastMerged = new int[size];
    mark = new int[size];
    clique = new int[size];
    byHash = new long[size];
    queue = new DegreeQueue(size);
    order = new int[size];
    System.arraycopy(last, 0, order, size - last.length, last.length);
    for (int vertex : last) {
      waits[vertex] = true;
    }
    for (int vertex = size - 1; vertex >= 0; vertex--) {
      lists[vertex] = graph.neighbours[vertex].clone();
      length[vertex] = lists[vertex].length;
      degree[vertex] = length[vertex];
      weight[vertex] = 1;
      nextMerged[vertex] = NONE;
      lastMerged[vertex] = vertex;
      enqueue(vertex);
    }
  }

  /** All vertices in the order of elimination, which ends with {@code last} as given. */
  static int[] order(Graph graph, int[] last) {
    MinimumDegree state = new MinimumDegree(graph, last);
    while (!state.queue.isEmpty()) {
      state.eliminate(state.queue.removeLowest());
    }
    return state.order;
  }

  private void enqueue(int vertex) {
    if (!waits[vertex]) {
      queue.add(vertex, degree[vertex]);
    }
  }

  private void eliminate(int pivot) {
    emit(pivot);
    int size = gatherClique(pivot);
    measureElements(size);
    int kept = 0;
    for (int i = 0; i < size; i++) {
      int vertex = clique[i];
      int hash = prune(vertex, pivot);
      if (length[vertex] == 1 && !waits[vertex]) {
        emit(vertex);
      } else {
        byHash[kept++] = (long) hash << Integer.SIZE | vertex;
      }
    }
    mergeTwins(kept);
    int members = 0;
    int total = 0;
    for (int i = 0; i < size; i++) {
      if (weight[clique[i]] > 0) {
        total += weight[clique[i]];
        clique[members++] = clique[i];
      }
    }
    lists[pivot] = Arrays.copyOf(clique, members);
    degree[pivot] = total;
    for (int vertex : lists[pivot]) {
      degree[vertex] = Math.min(degree[vertex] + total, order.length - ordered) - weight[vertex];
      enqueue(vertex);
    }
  }

  private void emit(int vertex) {
    for (int merged = vertex; merged != NONE; merged = nextMerged[merged]) {
      order[ordered++] = merged;
    }
    weight[vertex] = 0;
  }

  /** Marks and collects the pivot's neighbours, direct or through the elements that it absorbs. */
  private int gatherClique(int pivot) {
    stamp++;
    int[] list = lists[pivot];
    int size = gather(list, elementCount[pivot], length[pivot], 0);
    for (int i = 0; i < elementCount[pivot]; i++) {
      size = gather(lists[list[i]], 0, lists[list[i]].length, size);
      lists[list[i]] = GONE;
    }
    return size;
  }

  private int gather(int[] vertices, int from, int to, int sizeSoFar) {
    int size = sizeSoFar;
    for (int i = from; i < to; i++) {
      int vertex = vertices[i];
      if (weight[vertex] > 0 && mark[vertex] != stamp) {
        mark[vertex] = stamp;
        clique[size++] = vertex;
        queue.remove(vertex);
      }
    }
    return size;
  }

  private void measureElements(int size) {
    for (int i = 0; i < size; i++) {
      int vertex = clique[i];
      for (int k = 0; k < elementCount[vertex]; k++) {
        int element = lists[vertex][k];
        if (mark[element] != stamp) {
          mark[element] = stamp;
          outside[element] = degree[element];
        }
        outside[element] -= weight[vertex];
      }
    }
  }

  /** Drops from a list what the new element covers, adds that element, and returns a hash. */
  private int prune(int vertex, int pivot) {
    int[] list = lists[vertex];
    int kept = 0;
    int hash = 0;
    long beyond = 0;
    for (int k = 0; k < elementCount[vertex]; k++) {
      int element = list[k];
      if (outside[element] == 0) {
        lists[element] = GONE;
      } else if (lists[element].length > 0) {
        beyond += outside[element];
        hash += element;
        list[kept++] = element;
      }
    }
    int elements = kept;
    for (int k = elementCount[vertex]; k < length[vertex]; k++) {
      int other = list[k];
      if (weight[other] > 0 && mark[other] != stamp) {
        beyond += weight[other];
        hash += other;
        list[kept++] = other;
      }
    }
    // There is room: the list has just lost the pivot, or an element that the pivot absorbed.
    list[kept] = list[elements];
    list[elements] = pivot;
    elementCount[vertex] = elements + 1;
    length[vertex] = kept + 1;
    degree[vertex] = (int) Math.min(degree[vertex], beyond);
    return hash;
  }

  private void mergeTwins(int count) {
    Arrays.sort(byHash, 0, count);
    for (int i = 0; i < count; i++) {
      int vertex = (int) byHash[i];
      for (int k = i + 1; k < count && weight[vertex] > 0 && sameHash(i, k); k++) {
        int other = (int) byHash[k];
        if (weight[other] > 0 && areTwins(vertex, other)) {
          weight[vertex] += weight[other];
          weight[other] = 0;
          nextMerged[lastMerged[vertex]] = other;
          lastMerged[vertex] = lastMerged[other];
        }
      }
    }
  }

  private boolean sameHash(int i, int k) {
    return byHash[i] >> Integer.SIZE == byHash[k] >> Integer.SIZE;
  }

  private boolean areTwins(int vertex, int other) {
    if (length[vertex] != length[other] || waits[vertex] != waits[other]) {
      return false;
    }
    stamp++;
    for (int k = 0; k < length[vertex]; k++) {
      mark[lists[vertex][k]] = stamp;
    }
    for (int k = 0; k < length[other]; k++) {
      if (mark[lists[other][k]] != stamp) {
        return false;
      }
    }
    return true;
  }
}
