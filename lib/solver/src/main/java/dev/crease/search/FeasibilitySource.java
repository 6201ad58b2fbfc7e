package dev.crease.search;

import dev.crease.search.descent.Solution;

/** Ignores the leader's objective, and looks for any KKT point that suits both levels. */
final class FeasibilitySource implements CandidateSource {
  @Override
  public void explore(Refiner refiner, Attempt attempt) {
    double[] z = attempt.startOrAnywhere(refiner.sampler);
    double[] start = refiner.withMultipliers(z, attempt.random.nextDouble());
    Solution feasible = refiner.paired.toFeasible(start, refiner.kkt.withKkt());
    refiner.descendFrom(refiner.check(feasible.point(), attempt), attempt);
  }
}
