package dev.crease.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * One task of a round. It sees only what earlier rounds found, and has its own random numbers, so
 * what it finds does not depend on the threads.
 */
final class Attempt {
  final int number;
  final Random random;
  final Optional<Finding> best;
  final Optional<double[]> start;
  final List<double[]> knownResponses;

  final List<Finding> findings = new ArrayList<>();
  long work;

  /**
   * @param start the scaled point to begin at, if the user gave one
   * @param knownResponses scaled points whose y the follower chose at some x
   */
  Attempt(
      int number,
      Random random,
      Optional<Finding> best,
      Optional<double[]> start,
      List<double[]> knownResponses) {
    this.number = number;
    this.random = random;
    this.best = best;
    this.start = start;
    this.knownResponses = knownResponses;
  }

  /** A check that was interrupted has not looked everywhere, so its finding is dropped. */
  void report(Finding finding) {
    if (!Thread.currentThread().isInterrupted()) {
      findings.add(finding);
    }
  }

  double[] startOrAnywhere(Sampler sampler) {
    return start.map(z -> sampler.repaired(z, random)).orElseGet(() -> sampler.anywhere(random));
  }
}
