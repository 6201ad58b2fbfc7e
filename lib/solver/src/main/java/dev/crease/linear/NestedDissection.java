package dev.crease.linear;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Cuts a graph into small pieces along levels of breadth-first searches (George and Liu, 1978). On
 * meshes, eliminating the cuts last needs far less work than minimum degree alone.
 */
final class NestedDissection {
  private static final int LARGEST_PIECE = 48;
  private static final int CUT = -1;

  private final int[][] neighbours;
  private final int[] level;
  private final int[] visitedIn;
  private final int[] queue;
  private final int[] cuts;
  private final Deque<Integer> pieces = new ArrayDeque<>();
  private int firstCut;
  private int searches;

  private NestedDissection(Graph graph) {
    neighbours = graph.neighbours;
    level = new int[graph.size()];
    visitedIn = new int[graph.size()];
    queue = new int[graph.size()];
    cuts = new int[graph.size()];
    firstCut = cuts.length;
  }

  /** The vertices of all cuts; a cut comes after those of the pieces that it separates. */
  static int[] cuts(Graph graph) {
    NestedDissection state = new NestedDissection(graph);
    int[] all = new int[graph.size()];
    Arrays.setAll(all, vertex -> vertex);
    state.findPieces(all);
    while (!state.pieces.isEmpty()) {
      state.dissect(state.pieces.pop());
    }
    return Arrays.copyOfRange(state.cuts, state.firstCut, graph.size());
  }

  /** Notes each large connected piece among the vertices, by a vertex at its far end. */
  private void findPieces(int[] vertices) {
    int before = searches;
    for (int vertex : vertices) {
      if (level[vertex] != CUT && visitedIn[vertex] <= before) {
        int size = search(vertex);
        if (size > LARGEST_PIECE) {
          pieces.push(queue[size - 1]);
        }
      }
    }
  }

  private void dissect(int farEnd) {
    int[] piece = Arrays.copyOf(queue, search(farEnd));
    int best = bestLevel(piece);
    if (best < 0) {
      return;
    }
    for (int vertex : piece) {
      if (level[vertex] == best && touchesLevel(vertex, best + 1)) {
        level[vertex] = CUT;
        cuts[--firstCut] = vertex;
      }
    }
    findPieces(piece);
  }

  /** The level that is smallest against the sides it leaves, or −1 if none leaves two fair ones. */
  private int bestLevel(int[] piece) {
    int best = -1;
    double bestScore = Double.POSITIVE_INFINITY;
    int from = 0;
    for (int to = 1; to < piece.length; to++) {
      if (level[piece[to]] != level[piece[from]]) {
        int after = piece.length - to;
        double score = (to - from) / ((double) from * after);
        if (Math.min(from, after) > piece.length / 8 && score < bestScore) {
          bestScore = score;
          best = level[piece[from]];
        }
        from = to;
      }
    }
    return best;
  }

  private boolean touchesLevel(int vertex, int wanted) {
    for (int other : neighbours[vertex]) {
      if (level[other] == wanted) {
        return true;
      }
    }
    return false;
  }

  /** Fills the queue with the root's piece, level by level, and returns its size. */
  private int search(int root) {
    searches++;
    visitedIn[root] = searches;
    level[root] = 0;
    queue[0] = root;
    int size = 1;
    for (int head = 0; head < size; head++) {
      int vertex = queue[head];
      for (int other : neighbours[vertex]) {
        if (visitedIn[other] != searches && level[other] != CUT) {
          visitedIn[other] = searches;
          level[other] = level[vertex] + 1;
          queue[size++] = other;
        }
      }
    }
    return size;
  }
}
