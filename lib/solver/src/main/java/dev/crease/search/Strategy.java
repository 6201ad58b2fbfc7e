package dev.crease.search;

import dev.crease.search.descent.Limits;

/** How one kind of problem is searched. */
interface Strategy {
  /** Variables are fenced in this far out, in scaled units; ending there is running away. */
  double FENCE = 1e5;

  /** The buffers for one thread. */
  Explorer newExplorer();

  /** How many attempts at the beginning use a start that the user gave. */
  int attemptsAtStart();

  /** Makes attempts, one at a time. */
  interface Explorer {
    /** Reports whatever it finds to the attempt. */
    void explore(Attempt attempt);

    /** Reports the finding again after the full check, or what that check found in its place. */
    void confirm(Finding finding, Attempt attempt);
  }

  /** Whether a variable has reached a fence that stands where it had no bound. */
  static boolean runsAway(double[] z, int from, int to, Limits unfenced, double fence) {
    for (int j = from; j < to; j++) {
      if (Math.abs(z[j]) >= 0.99 * fence
          && Double.isInfinite(z[j] > 0 ? unfenced.upper(j) : unfenced.lower(j))) {
        return true;
      }
    }
    return false;
  }
}
