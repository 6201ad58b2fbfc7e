package dev.crease.search;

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
    default void confirm(Finding finding, Attempt attempt) {
      attempt.report(finding);
    }
  }
}
