package dev.crease.notebook.figure;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Cuts shapes to the unit square, and drops points that print could not tell apart. */
final class Outlines {
  private static final double GRAIN = 1.0 / 1000;
  private static final double MARKER_GRAIN = 1.0 / 400;
  private static final double SLACK = 1e-9;

  private Outlines() {}

  static Points line(Points shares) {
    return cut(shares.pieces().stream().map(Outlines::thinned).toList());
  }

  /** Each value holds until the next x, and the last one up to the right edge. */
  static Points steps(Points shares) {
    Points.Builder corners = new Points.Builder();
    double x = Double.NaN;
    double y = Double.NaN;
    int i = 0;
    while (i < shares.size()) {
      int first = i++;
      if (!shares.isFinite(first)) {
        corners.add(shares.x[first], y).endPiece();
        y = Double.NaN;
        continue;
      }
      // Steps that crowd together become one. The first value is a result of its own.
      while (first > 0
          && i < shares.size()
          && shares.isFinite(i)
          && Math.abs(shares.x[i] - shares.x[first]) < GRAIN) {
        i++;
      }
      x = shares.x[first];
      if (i == shares.size() || !(Math.abs(shares.y[i - 1] - y) < GRAIN)) {
        corners.add(x, y).add(x, shares.y[i - 1]);
        y = shares.y[i - 1];
      }
    }
    return cut(corners.add(Math.max(1, x), y).build().pieces());
  }

  static Points markers(Points shares) {
    Points.Builder out = new Points.Builder();
    Set<Long> taken = new HashSet<>();
    for (int i = 0; i < shares.size(); i++) {
      double x = shares.x[i];
      double y = shares.y[i];
      boolean inside = Math.abs(x - 0.5) <= 0.5 + SLACK && Math.abs(y - 0.5) <= 0.5 + SLACK;
      if (inside
          && taken.add((Math.round(x / MARKER_GRAIN) << 32) + Math.round(y / MARKER_GRAIN))) {
        out.add(x, y);
      }
    }
    return out.build();
  }

  /** Sutherland and Hodgman's cut, one edge of the square after the other. */
  static Points loops(Points shares) {
    Points.Builder out = new Points.Builder();
    for (Points piece : shares.pieces()) {
      Points loop = piece.size() > 4 ? thinned(piece) : piece;
      for (int edge = 0; edge < 4; edge++) {
        loop = cutAndTurn(loop);
      }
      for (int i = 0; i < loop.size(); i++) {
        out.add(loop.x[i], loop.y[i]);
      }
      out.endPiece();
    }
    return out.build();
  }

  /** Keeps the part with x at least 0, then turns it by a right angle about the square's centre. */
  private static Points cutAndTurn(Points loop) {
    Points.Builder out = new Points.Builder();
    for (int i = 0; i < loop.size(); i++) {
      int next = (i + 1) % loop.size();
      if (loop.x[i] >= 0) {
        out.add(1 - loop.y[i], loop.x[i]);
      }
      if ((loop.x[i] >= 0) != (loop.x[next] >= 0)) {
        double share = loop.x[i] / (loop.x[i] - loop.x[next]);
        out.add(1 - (loop.y[i] + share * (loop.y[next] - loop.y[i])), 0);
      }
    }
    return out.build();
  }

  private static Points thinned(Points piece) {
    Points.Builder out = new Points.Builder().add(piece.x[0], piece.y[0]);
    int last = 0;
    for (int i = 1; i < piece.size(); i++) {
      double moved = Math.abs(piece.x[i] - piece.x[last]) + Math.abs(piece.y[i] - piece.y[last]);
      if (moved >= GRAIN || i == piece.size() - 1) {
        out.add(piece.x[i], piece.y[i]);
        last = i;
      }
    }
    return out.build();
  }

  private static Points cut(List<Points> pieces) {
    Points.Builder out = new Points.Builder();
    for (Points piece : pieces) {
      boolean joined = false;
      for (int i = 1; i < piece.size(); i++) {
        joined = segment(piece, i, joined, out);
      }
    }
    return out.build();
  }

  /** Adds what is inside of the segment that ends at point i. Returns whether that point is. */
  private static boolean segment(Points piece, int i, boolean joined, Points.Builder out) {
    double[] from = {piece.x[i - 1], piece.y[i - 1]};
    double[] move = {piece.x[i] - from[0], piece.y[i] - from[1]};
    double enter = 0;
    double leave = 1;
    for (int side = 0; side < 2; side++) {
      double atLow = (-SLACK - from[side]) / move[side];
      double atHigh = (1 + SLACK - from[side]) / move[side];
      enter = Math.max(enter, Math.min(atLow, atHigh));
      leave = Math.min(leave, Math.max(atLow, atHigh));
    }
    if (!(enter <= leave)) {
      return false;
    }
    if (!joined) {
      out.endPiece().add(within(from[0] + enter * move[0]), within(from[1] + enter * move[1]));
    }
    out.add(within(from[0] + leave * move[0]), within(from[1] + leave * move[1]));
    return leave == 1;
  }

  private static double within(double share) {
    return Math.max(0, Math.min(1, share));
  }
}
