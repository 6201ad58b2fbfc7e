package dev.crease.search;

import dev.crease.common.Numbers;

/**
 * Why an answer can be trusted, beyond its constraints holding.
 *
 * @param starts from how many starts the follower was solved, for {@link Kind#SEARCHED}; else 0
 */
public record Evidence(Kind kind, int starts) {
  /** The sorts of evidence. */
  public enum Kind {
    /** The follower is convex at this x, by the form of its expressions, and at a KKT point. */
    PROVED("proved", ": the follower is convex, and its KKT conditions hold"),
    /** No better response of the follower was found. */
    SEARCHED("searched", ": no better response of the follower from "),
    /** A descent ended at a KKT point of a nonlinear program. */
    KKT("KKT", " point, reached by descent"),
    /** A descent on an MPCC ended where no side of a degenerate pair gains by letting go. */
    STRONGLY_STATIONARY("strongly stationary", ", reached by descent"),
    /** The M-stationarity system has a root here, but the point is not strongly stationary. */
    M_STATIONARY("M-stationary", " but not strongly stationary, reached by descent"),
    /** The point is a KKT point of the smooth piece that it lies on; no more could be shown. */
    WEAKLY_STATIONARY("weakly stationary", ", reached by descent"),
    /** Each equation, inequality and pair was evaluated at the point, and holds. */
    ROOT("root", ": every condition holds at the point"),
    /** The point did not pass. */
    NONE("none", "");

    private final String label;
    private final String detail;

    Kind(String label, String detail) {
      this.label = label;
      this.detail = detail;
    }

    /** As in tables and on the command line: "proved", "strongly stationary". */
    public String label() {
      return label;
    }
  }

  static Evidence of(Kind kind) {
    return new Evidence(kind, 0);
  }

  @Override
  public String toString() {
    return kind.label + kind.detail + (kind == Kind.SEARCHED ? Numbers.count(starts, "start") : "");
  }
}
