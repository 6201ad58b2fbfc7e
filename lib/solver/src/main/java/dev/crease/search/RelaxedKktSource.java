package dev.crease.search;

import dev.crease.search.FollowerCheck.Response;
import dev.crease.search.descent.Limits;

/** Descends on the KKT program while its complementarity is tightened step by step. */
final class RelaxedKktSource implements CandidateSource {
  private static final double[] FIRST_RELAXATIONS = {1, 0.1, 10, 0.01};

  @Override
  public void explore(Refiner refiner, Attempt attempt) {
    double[] z = attempt.startOrAnywhere(refiner.sampler);
    double first = FIRST_RELAXATIONS[attempt.start.isPresent() ? 0 : attempt.random.nextInt(4)];
    double[] start = refiner.withMultipliers(z, attempt.random.nextBoolean() ? 0 : 1);
    Limits limits = refiner.kkt.withKkt();
    Response response = refiner.settle(refiner.paired.relax(start, limits, first), limits, attempt);
    if (!response.finding().local()) {
      refiner.descendFrom(response, attempt);
    }
  }
}
