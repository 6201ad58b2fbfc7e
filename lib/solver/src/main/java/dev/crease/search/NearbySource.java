package dev.crease.search;

import dev.crease.search.FollowerCheck.Response;
import dev.crease.search.descent.Limits;
import dev.crease.search.descent.Solution;

/**
 * Moves x at random around the best answer so far, with a radius that grows on success and shrinks
 * on failure. It uses no derivative of the response, so it also works where that jumps. Every other
 * time, it changes which of the follower's constraints hold instead.
 */
final class NearbySource implements CandidateSource {
  private static final int MOVES = 8;
  private static final int BRANCHES = 3;

  private final CandidateSource untilThereIsAnAnswer;

  NearbySource(CandidateSource untilThereIsAnAnswer) {
    this.untilThereIsAnAnswer = untilThereIsAnAnswer;
  }

  @Override
  public void explore(Refiner refiner, Attempt attempt) {
    if (attempt.best.isEmpty()) {
      untilThereIsAnAnswer.explore(refiner, attempt);
      return;
    }
    Finding best = attempt.best.get();
    if (!refiner.kkt.pairs.isEmpty() && attempt.random.nextBoolean()) {
      branch(refiner, best, attempt);
      return;
    }
    double radius = Math.pow(10, 0.3 - 2.3 * attempt.random.nextDouble());
    Response response = refiner.check(moved(refiner, best, radius, attempt), attempt);
    refiner.descendFrom(response, attempt);
    for (int move = 0; move < MOVES && !attempt.best.get().local(); move++) {
      Finding found = refiner.check(moved(refiner, best, radius, attempt), attempt).finding();
      boolean better = found.passes() && found.cost() < best.cost();
      best = better ? found : best;
      radius *= better ? 2 : 0.6;
    }
  }

  private static void branch(Refiner refiner, Finding best, Attempt attempt) {
    Response response = refiner.check(best.z(), attempt);
    Limits limits = refiner.kkt.withKkt();
    for (int k = 0; k < BRANCHES && response.responded(); k++) {
      double[] start = refiner.kkt.lift(response.finding().z(), response.multipliers());
      Solution end = refiner.paired.branch(start, limits, attempt.random);
      if (end.isStationary() && end.cost() < refiner.descent.at(start, limits).cost() - 1e-6) {
        refiner.settle(end, refiner.kkt.withKkt(), attempt);
        return;
      }
    }
  }

  private static double[] moved(Refiner refiner, Finding from, double radius, Attempt attempt) {
    double[] z = refiner.sampler.near(from.z(), radius, attempt.random);
    int firstOfY = refiner.scaling.statement.firstOfFollower();
    System.arraycopy(from.z(), firstOfY, z, firstOfY, z.length - firstOfY);
    return z;
  }
}
