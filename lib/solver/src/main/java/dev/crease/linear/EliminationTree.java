package dev.crease.linear;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An order of elimination and what it costs. Pivots are numbered so that every subtree is a range
 * that ends with its root.
 */
final class EliminationTree {
  static final int ROOT = -1;

  private static final int NONE = -1;

  /** Multiplications for each vertex, below which a second ordering cannot repay its time. */
  private static final double WORTH_DISSECTING = 1000;

  final Graph graph;

  /** The vertex of each pivot. */
  final int[] order;

  /** The pivot of each vertex. */
  final int[] rank;

  final int[] parent;

  /** The entries of each pivot's row of the factor, the diagonal included. */
  final int[] count;

  final long entries;
  final double multiplications;

  private EliminationTree(Graph graph, int[] proposed) {
    this.graph = graph;
    int[] proposedParent = parents(graph, proposed, inverse(proposed));
    order = postorder(proposed, proposedParent);
    rank = inverse(order);
    parent = new int[order.length];
    for (int k = 0; k < parent.length; k++) {
      int above = proposedParent[k];
      parent[rank[proposed[k]]] = above == ROOT ? ROOT : rank[proposed[above]];
    }
    count = new int[order.length];
    entries = countEntries();
    double sum = 0;
    for (int length : count) {
      sum += length * (length - 1.0) / 2;
    }
    multiplications = sum;
  }

  /** The cheaper of minimum degree and nested dissection. */
  static EliminationTree of(Graph graph) {
    boolean[] isHub = graph.hubs();
    int[] hubs = IntStream.range(0, graph.size()).filter(vertex -> isHub[vertex]).toArray();
    Graph rest = hubs.length == 0 ? graph : graph.isolating(isHub);
    EliminationTree greedy = new EliminationTree(graph, MinimumDegree.order(rest, hubs));
    if (greedy.multiplications < WORTH_DISSECTING * graph.size()) {
      return greedy;
    }
    int[] cuts = NestedDissection.cuts(rest);
    if (cuts.length == 0) {
      return greedy;
    }
    int[] last = IntStream.concat(Arrays.stream(cuts), Arrays.stream(hubs)).toArray();
    EliminationTree dissected = new EliminationTree(graph, MinimumDegree.order(rest, last));
    return dissected.multiplications < greedy.multiplications ? dissected : greedy;
  }

  private static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int i = 0; i < inverse.length; i++) {
      inverse[permutation[i]] = i;
    }
    return inverse;
  }

  private static int[] parents(Graph graph, int[] order, int[] rank) {
    int[] parent = new int[order.length];
    int[] ancestor = new int[order.length];
    for (int pivot = 0; pivot < order.length; pivot++) {
      parent[pivot] = ROOT;
      ancestor[pivot] = pivot;
      for (int neighbour : graph.neighbours[order[pivot]]) {
        int node = rank[neighbour];
        while (node < pivot) {
          int next = ancestor[node];
          ancestor[node] = pivot;
          if (next == node) {
            parent[node] = pivot;
            break;
          }
          node = next;
        }
      }
    }
    return parent;
  }

  /** Children keep their order, so the one eliminated last stays next to its parent. */
  private static int[] postorder(int[] order, int[] parent) {
    int size = order.length;
    int[] descendants = new int[size];
    for (int pivot = 0; pivot < size; pivot++) {
      if (parent[pivot] != ROOT) {
        descendants[parent[pivot]] += descendants[pivot] + 1;
      }
    }
    int[] result = new int[size];
    int[] freeBelow = new int[size + 1];
    freeBelow[size] = size;
    for (int pivot = size - 1; pivot >= 0; pivot--) {
      int above = parent[pivot] == ROOT ? size : parent[pivot];
      int place = freeBelow[above] - 1;
      result[place] = order[pivot];
      freeBelow[pivot] = place;
      freeBelow[above] = place - descendants[pivot];
    }
    return result;
  }

  /**
   * Counts in nearly linear time (Gilbert, Ng and Peyton, 1994). A column of the factor is a
   * subtree, so each adds 1 at its leaves and takes 1 back where two of their paths meet and above
   * its root.
   */
  private long countEntries() {
    int size = order.length;
    int[] firstDescendant = new int[size];
    int[] ancestor = new int[size];
    int[] lastSeen = new int[size];
    Arrays.setAll(firstDescendant, pivot -> pivot);
    Arrays.setAll(ancestor, pivot -> pivot);
    Arrays.fill(lastSeen, NONE);
    long total = 0;
    for (int pivot = 0; pivot < size; pivot++) {
      count[pivot] += firstDescendant[pivot] == pivot ? 1 : 0;
      for (int neighbour : graph.neighbours[order[pivot]]) {
        int column = rank[neighbour];
        if (column > pivot) {
          int previous = lastSeen[column];
          if (previous < firstDescendant[pivot]) {
            count[pivot]++;
            if (previous != NONE) {
              count[unfinishedAbove(previous, ancestor)]--;
            }
          }
          lastSeen[column] = pivot;
        }
      }
      total += count[pivot];
      int above = parent[pivot];
      if (above != ROOT) {
        count[above] += count[pivot] - 1;
        firstDescendant[above] = Math.min(firstDescendant[above], firstDescendant[pivot]);
        ancestor[pivot] = above;
      }
    }
    return total;
  }

  private static int unfinishedAbove(int pivot, int[] ancestor) {
    int node = pivot;
    while (ancestor[node] != node) {
      ancestor[node] = ancestor[ancestor[node]];
      node = ancestor[node];
    }
    return node;
  }
}
