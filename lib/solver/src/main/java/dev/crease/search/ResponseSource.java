package dev.crease.search;

import dev.crease.search.FollowerCheck.Response;
import dev.crease.search.descent.Solution;

/** Takes some x and the follower's response to it, and goes downhill from there. */
final class ResponseSource implements CandidateSource {
  @Override
  public void explore(Refiner refiner, Attempt attempt) {
    double[] start = refiner.withMultipliers(attempt.startOrAnywhere(refiner.sampler), 0);
    Solution feasible = refiner.descent.toFeasible(start, refiner.kkt.withoutKkt(), 1e-9);
    Response response = refiner.check(feasible.point(), attempt);
    refiner.descendFrom(response, attempt);
  }
}
