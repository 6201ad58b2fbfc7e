package dev.crease.search;

import dev.crease.search.FollowerCheck.Response;
import dev.crease.search.descent.Descent;
import dev.crease.search.descent.Limits;
import dev.crease.search.descent.Solution;
import java.util.function.Function;

/**
 * Lets the leader choose y too, and cuts off what the follower refuses. It needs no multipliers, so
 * it also serves a follower that has no KKT point at its optimum.
 */
final class HighPointSource implements CandidateSource {
  @Override
  public void explore(Refiner refiner, Attempt attempt) {
    Limits limits = refiner.kkt.withoutKkt();
    Function<double[], Solution> descend =
        start -> refiner.descent.from(start, limits, 10, Descent.TIGHT);
    double[] start = refiner.withMultipliers(attempt.startOrAnywhere(refiner.sampler), 0);
    Response response = refiner.settle(descend.apply(start), limits, descend, attempt);
    if (!response.finding().local()) {
      refiner.descendFrom(response, attempt);
    }
  }
}
