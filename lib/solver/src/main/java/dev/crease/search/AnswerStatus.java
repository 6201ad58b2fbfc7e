package dev.crease.search;

import java.util.Locale;

/** What a search came to. */
public enum AnswerStatus {
  /** The point passed every check. For an optimization problem it may be only a local answer. */
  SOLVED,
  /** No point passed. That is no proof that there is none. */
  NOT_SOLVED,
  /** The (leader's) objective kept improving at checked points ever further out. */
  UNBOUNDED,
  /** The follower's objective kept improving, so that it had no best response. */
  FOLLOWER_UNBOUNDED;

  /** As in tables and on the command line: "solved", "not solved". */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
