package dev.crease.search;

import java.util.function.Supplier;

/**
 * What must hold of one or two rows.
 *
 * @param partner the other side of a pair
 * @param level 0 for the leader, 1 for the follower
 */
record Condition(Type type, int row, int partner, int level, Supplier<String> label) {
  enum Type {
    AT_MOST_ZERO,
    ZERO,
    PAIR
  }
}
