package dev.crease.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;

/** Counts how often each cost was reached, and judges from that how many attempts pay. */
final class Tally {
  private static final int WHEN_UNANIMOUS = 16;
  private static final int WHEN_CONTESTED = 64;
  private static final int WHEN_RUGGED = 256;
  private static final double RUGGED = 0.05;
  private static final int RARE = 4;
  private static final int MOST_COSTS = 1000;

  private final BiPredicate<Finding, Finding> close;
  private final List<Count> counts = new ArrayList<>();
  private int total;
  private int attemptsAtLastGain;

  private static final class Count {
    final Finding first;
    int times;

    Count(Finding first) {
      this.first = first;
    }
  }

  Tally(BiPredicate<Finding, Finding> close) {
    this.close = close;
  }

  /** Takes the best checked point of one attempt. */
  void add(Finding finding) {
    total++;
    Count count = counts.stream().filter(c -> close.test(c.first, finding)).findAny().orElse(null);
    if (count == null) {
      count = new Count(finding);
      if (counts.size() < MOST_COSTS) {
        counts.add(count);
      }
    }
    count.times++;
  }

  void noteGain(int attempts) {
    attemptsAtLastGain = attempts;
  }

  int attemptsWanted(Finding best, int attempts, boolean cheap) {
    int hits = counts.stream().filter(c -> close.test(best, c.first)).mapToInt(c -> c.times).sum();
    if (hits >= 0.9 * total && hits >= 0.5 * attempts) {
      return WHEN_UNANIMOUS;
    }
    // The share of minima met only once estimates the chance of a new one (Good and Turing).
    long once = counts.stream().filter(c -> c.times == 1 && c.first.local()).count();
    boolean rugged = hits < RARE || once > RUGGED * attempts;
    return (rugged || cheap ? WHEN_RUGGED : WHEN_CONTESTED)
        + Math.min(attemptsAtLastGain, 2 * WHEN_CONTESTED);
  }
}
