package dev.crease.search;

import dev.crease.common.Numbers;
import java.util.Locale;

/**
 * Why an answer can be trusted, beyond its constraints holding.
 *
 * @param starts from how many starts the follower was solved, for {@link Kind#SEARCHED}; else 0
 */
public record Evidence(Kind kind, int starts) {
  /** The sorts of evidence. */
  public enum Kind {
    /** The follower is convex at this x, by the form of its expressions, and at a KKT point. */
    PROVED,
    /** No better response of the follower was found. */
    SEARCHED,
    /** A descent ended at a KKT point of a nonlinear program. */
    KKT,
    /** A descent on an MPCC ended where no side of a degenerate pair gains by letting go. */
    STRONGLY_STATIONARY,
    /** The M-stationarity system has a root here, but the point is not strongly stationary. */
    M_STATIONARY,
    /** The point is a KKT point of the smooth piece that it lies on; no more could be shown. */
    WEAKLY_STATIONARY,
    /** Each equation, inequality and pair was evaluated at the point, and holds. */
    ROOT,
    /** The point did not pass. */
    NONE;

    /** As in tables and on the command line: "proved", "strongly stationary". */
    public String label() {
      return switch (this) {
        case KKT -> "KKT";
        case M_STATIONARY -> "M-stationary";
        default -> name().toLowerCase(Locale.ROOT).replace('_', ' ');
      };
    }
  }

  static Evidence of(Kind kind) {
    return new Evidence(kind, 0);
  }

  @Override
  public String toString() {
    return switch (kind) {
      case PROVED -> "proved: the follower is convex, and its KKT conditions hold";
      case SEARCHED ->
          "searched: no better response of the follower from " + Numbers.count(starts, "start");
      case KKT -> "KKT point, reached by descent";
      case STRONGLY_STATIONARY -> "strongly stationary, reached by descent";
      case M_STATIONARY -> "M-stationary but not strongly stationary, reached by descent";
      case WEAKLY_STATIONARY -> "weakly stationary, reached by descent";
      case ROOT -> "every condition holds at the point";
      case NONE -> "none";
    };
  }
}
