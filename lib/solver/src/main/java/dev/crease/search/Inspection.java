package dev.crease.search;

import org.jspecify.annotations.Nullable;

/**
 * A point's costs and worst violations, from the functions as the user stated them.
 *
 * @param cost the leader's, to be minimized; 0 without an objective
 */
record Inspection(double cost, double followerCost, Worst leader, Worst follower) {
  /**
   * The worst condition of a level.
   *
   * @param excess its violation over its tolerance, so that it holds up to 1
   */
  record Worst(@Nullable Condition condition, double amount, double excess) {
    static final Worst NONE = new Worst(null, 0, 0);

    Violation toViolation() {
      return new Violation(condition == null ? "" : condition.label().get(), amount);
    }
  }

  boolean suitsFollower() {
    return follower.excess() <= 1 && Double.isFinite(followerCost);
  }

  boolean passes() {
    return suitsFollower() && leader.excess() <= 1 && Double.isFinite(cost);
  }

  double excess() {
    boolean defined = Double.isFinite(cost) && Double.isFinite(followerCost);
    return defined ? Math.max(leader.excess(), follower.excess()) : Double.POSITIVE_INFINITY;
  }
}
