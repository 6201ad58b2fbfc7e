package dev.crease.search;

import dev.crease.search.FollowerCheck.Depth;
import dev.crease.search.FollowerCheck.Response;
import dev.crease.search.descent.Descent;
import dev.crease.search.descent.Limits;
import dev.crease.search.descent.PairedProgram;
import dev.crease.search.descent.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** What all sources of bilevel candidates share: the check, and the descents that follow it. */
final class Refiner {
  private static final int MOST_CUT_ROUNDS = 6;
  private static final int MOST_DIRECTIONS = 3;
  private static final double SHORT_MOVE = 1e-3;
  private static final double SAME_RIVAL = 0.1;

  final Scaling scaling;
  final Sampler sampler;
  final KktProgram kkt;
  final Descent descent;
  final PairedProgram paired;

  private final FollowerCheck check;

  Refiner(Scaling scaling, Follower follower, KktProgram kkt) {
    this.scaling = scaling;
    this.kkt = kkt;
    sampler = new Sampler(scaling);
    descent = new Descent(kkt.program);
    paired = new PairedProgram(descent, kkt.pairs);
    check = new FollowerCheck(scaling, follower, sampler);
  }

  long work() {
    return descent.work() + check.work();
  }

  /** Makes a cut that is switched off well defined, whatever an earlier attempt left behind. */
  void reset() {
    descent.setParameters(new double[kkt.parameterCount()]);
  }

  /** Checks a candidate quickly, and reports what the follower makes of it. */
  Response check(double[] candidate, Attempt attempt) {
    return check(candidate, false, false, Depth.QUICK, attempt);
  }

  Response check(double[] candidate, boolean local, boolean away, Depth depth, Attempt attempt) {
    Response response = check.respond(candidate, local, depth, attempt);
    Finding found = response.finding();
    boolean far = (away && response.agrees()) || (found.passes() && scaling.isFarOut(found.z()));
    attempt.report(far ? found.runningAway() : found);
    return response;
  }

  /**
   * Whether a short move of x pays. A minimum of the KKT program can owe that to its multipliers,
   * and be none of the bilevel program.
   */
  boolean hasLowerNeighbour(Finding finding, Attempt attempt) {
    int firstOfY = scaling.statement.firstOfFollower();
    double[] step = new double[finding.z().length];
    for (int move = 0; move < 2 * Math.min(firstOfY, MOST_DIRECTIONS); move++) {
      double[] z = finding.z().clone();
      for (int j = 0; j < firstOfY; j++) {
        step[j] = move % 2 == 0 ? SHORT_MOVE * attempt.random.nextGaussian() : -step[j];
        z[j] += step[j];
      }
      Finding there = check.respond(z, false, Depth.QUICK, attempt).finding();
      if (there.passes() && there.cost() < finding.cost() - 1e-7 * scaling.costSize(0)) {
        return true;
      }
    }
    return false;
  }

  /** Lowers the leader's cost from a response, along the follower's KKT points. */
  void descendFrom(Response response, Attempt attempt) {
    if (!response.responded()) {
      return;
    }
    Limits limits = kkt.withKkt();
    double[] start = kkt.lift(response.finding().z(), response.multipliers());
    Solution end = paired.overPieces(descent.at(start, limits), limits);
    settle(end.isStationary() ? end : paired.relax(start, limits, 1e-2), limits, attempt);
  }

  /** Checks the end of a descent on the KKT program; see the other {@code settle}. */
  Response settle(Solution end, Limits limits, Attempt attempt) {
    return settle(end, limits, start -> paired.relax(start, limits, 1e-3), attempt);
  }

  /**
   * Checks the end of a descent. While the follower has a better response, that becomes a cut in
   * the limits, and the descent is made again. This is what finds an optimum at which two responses
   * tie.
   */
  Response settle(
      Solution first, Limits limits, Function<double[], Solution> again, Attempt attempt) {
    List<double[]> rivals = new ArrayList<>();
    double[] parameters = new double[kkt.parameterCount()];
    Solution end = first;
    for (int round = 0; ; round++) {
      boolean away = end.outcome() == Solution.Outcome.BOTTOMLESS;
      Response response = check(end.point(), end.isStationary(), away, Depth.QUICK, attempt);
      boolean convex = response.finding().evidence().kind() == Evidence.Kind.PROVED;
      if (response.agrees()
          || !response.responded()
          || !end.isStationary()
          || kkt.cuts.isEmpty()
          || round == (convex ? 1 : MOST_CUT_ROUNDS)) {
        return response;
      }
      double[] rival = kkt.lift(response.finding().z(), response.multipliers());
      int cut = placeOf(rival, rivals, round);
      System.arraycopy(rival, 0, parameters, kkt.offsetOfRival(cut), rival.length);
      descent.setParameters(parameters);
      limits.set(kkt.cuts.get(cut).index(), Double.NEGATIVE_INFINITY, 0);
      end = again.apply(end.point());
    }
  }

  /** A rival replaces its own earlier self, else takes a free place, else that of an old one. */
  private int placeOf(double[] rival, List<double[]> rivals, int round) {
    int from = scaling.statement.firstOfFollower();
    int place = 0;
    while (place < rivals.size()
        && Finding.distance(rivals.get(place), rival, from, scaling.size()) > SAME_RIVAL) {
      place++;
    }
    if (place == rivals.size() && place < kkt.cuts.size()) {
      rivals.add(rival);
      return place;
    }
    place = place < rivals.size() ? place : round % rivals.size();
    rivals.set(place, rival);
    return place;
  }

  /** A point of the KKT program with multipliers of this size. */
  double[] withMultipliers(double[] z, double size) {
    double[] point = Arrays.copyOf(z, kkt.program.size());
    Arrays.fill(point, scaling.size(), point.length, size);
    return point;
  }
}
