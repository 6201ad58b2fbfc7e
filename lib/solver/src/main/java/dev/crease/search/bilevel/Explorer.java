package dev.crease.search.bilevel;

import dev.crease.search.bilevel.BestResponse.Response;
import dev.crease.search.local.AugmentedLagrangian;
import dev.crease.search.local.Limits;
import dev.crease.search.local.Relaxation;
import dev.crease.search.local.Sampler;
import dev.crease.search.local.Solution;
import dev.crease.search.multistart.Attempt;
import dev.crease.search.multistart.Candidate;
import dev.crease.search.presolve.Scaling;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One thread's ways to come by candidates for a bilevel program. They take turns. */
final class Explorer implements Consumer<Attempt> {
  /** Random moves of x after the last that gained, enough for their radius to adapt. */
  private static final int MOVES = 8;

  /** So many settle a variable or two to several digits. */
  private static final int MOST_MOVES = 48;

  /** A smaller share of the cost may be the inaccuracy of a response. */
  private static final double GAIN = 1e-6;

  /** Changes of the active set in one attempt, each of which costs a whole relaxation. */
  private static final int BRANCHES = 3;

  /** From a point that is nearly a solution, a relaxation begins tight enough to stay near it. */
  private static final double NEAR_RELAXATION = 1e-2;

  private final Scaling scaling;
  private final KktProgram kkt;
  private final BestResponse follower;
  private final Sampler sampler;
  private final AugmentedLagrangian descent;
  private final Relaxation relaxation;

  Explorer(Scaling scaling, KktProgram kkt, BestResponse follower) {
    this.scaling = scaling;
    this.kkt = kkt;
    this.follower = follower;
    sampler = new Sampler(scaling);
    descent = new AugmentedLagrangian(kkt.program);
    relaxation = new Relaxation(descent, kkt.pairs);
  }

  @Override
  public void accept(Attempt attempt) {
    long before = descent.work() + follower.search.work();
    // A cut that is switched off must be defined, whatever an earlier attempt left behind.
    descent.setParameters(new double[kkt.offsetOfRival(kkt.cuts.size())]);
    Candidate best = attempt.best.orElse(null);
    int turn = attempt.number % 8;
    if (best != null && turn % 4 == 3 && attempt.start.isEmpty()) {
      nearby(best, attempt);
    } else {
      switch (turn) {
        case 0, 4 -> response(attempt);
        case 1 -> highPoint(attempt);
        case 5 -> feasibility(attempt);
        default -> relaxedKkt(attempt);
      }
    }
    attempt.work += descent.work() + follower.search.work() - before;
  }

  /** Takes some x and the follower's response to it, and goes downhill from there. */
  private void response(Attempt attempt) {
    double[] start = kkt.lift(attempt.startOrAnywhere(sampler), row -> 0);
    descendFrom(
        respond(descent.toFeasible(start, kkt.highPoint()).point(), false, attempt), attempt);
  }

  /**
   * Lets the leader choose y too, and cuts off what the follower refuses. It needs no multipliers,
   * so it also serves a follower that has no KKT point at its optimum.
   */
  private void highPoint(Attempt attempt) {
    Limits limits = kkt.highPoint();
    Function<double[], Solution> descend = start -> descent.from(start, limits);
    Solution end = descend.apply(kkt.lift(attempt.startOrAnywhere(sampler), row -> 0));
    descendUnlessLocal(withCuts(end, limits, descend, attempt), attempt);
  }

  /** Descends on the KKT program while its complementarity is tightened step by step. */
  private void relaxedKkt(Attempt attempt) {
    double multiplier = attempt.random.nextInt(2);
    double[] start = kkt.lift(attempt.startOrAnywhere(sampler), row -> multiplier);
    descendUnlessLocal(
        withCuts(relaxation.relax(start, kkt.withKkt(), attempt.random), attempt), attempt);
  }

  /** Ignores the leader's objective, and looks for any KKT point that suits both levels. */
  private void feasibility(Attempt attempt) {
    double multiplier = attempt.random.nextDouble();
    double[] start = kkt.lift(attempt.startOrAnywhere(sampler), row -> multiplier);
    descendFrom(
        respond(relaxation.toFeasible(start, kkt.withKkt()).point(), false, attempt), attempt);
  }

  /**
   * Moves x at random around the best point, by 0.01 to 2 units, and further after a success. That
   * needs no derivative of the response. Half the time it changes the active set instead.
   */
  private void nearby(Candidate start, Attempt attempt) {
    if (!kkt.pairs.isEmpty() && attempt.random.nextBoolean()) {
      branch(respond(scaling.toScaled(start.x()), false, attempt).lifted(), attempt);
      return;
    }
    double radius = 2 * Math.pow(200, -attempt.random.nextDouble());
    descendFrom(moved(start, radius, attempt), attempt);
    if (!start.local() && !follower.isConvex(attempt)) {
      descendWithin(
          radius / 10, respond(scaling.toScaled(start.x()), false, attempt).lifted(), attempt);
    }
    Candidate best = start;
    for (int move = 0, end = MOVES; move < end && !start.local(); move++) {
      Candidate found = moved(best, radius, attempt).candidate();
      boolean better = found.isPlausible() && found.cost() < best.cost();
      boolean gains = better && best.cost() - found.cost() > GAIN * Math.abs(best.cost());
      end = gains ? Math.min(move + MOVES, MOST_MOVES) : end;
      best = better ? found : best;
      radius *= better ? 2 : 0.6;
    }
  }

  private void branch(double @Nullable [] from, Attempt attempt) {
    Limits limits = kkt.withKkt();
    for (int k = 0; k < BRANCHES && from != null; k++) {
      Solution end = relaxation.branch(from, limits, attempt.random);
      if (end.isStationary() && end.isBelow(descent.at(from, limits))) {
        withCuts(end, attempt);
        return;
      }
    }
  }

  private Response moved(Candidate from, double radius, Attempt attempt) {
    double[] z = scaling.toScaled(from.x());
    System.arraycopy(sampler.near(z, radius, attempt.random), 0, z, 0, scaling.form.leaders);
    return respond(z, false, attempt);
  }

  private void descendUnlessLocal(Response response, Attempt attempt) {
    if (!response.candidate().local()) {
      descendFrom(response, attempt);
    }
  }

  /** Lowers the leader's cost from a response, along the follower's KKT points. */
  private void descendFrom(Response response, Attempt attempt) {
    double[] start = response.lifted();
    if (start != null) {
      Limits limits = kkt.withKkt();
      Solution end = relaxation.overPieces(descent.at(start, limits), limits);
      withCuts(
          end.isStationary() ? end : relaxation.relax(start, limits, NEAR_RELAXATION), attempt);
    }
  }

  /**
   * The same in a trust region, since a long step can leave the hollow that the response lies in.
   */
  private void descendWithin(double radius, double @Nullable [] start, Attempt attempt) {
    if (start != null) {
      Limits limits = kkt.withKkt();
      for (int j = 0; j < scaling.form.size(); j++) {
        limits.set(j, limits.clip(j, start[j] - radius), limits.clip(j, start[j] + radius));
      }
      Function<double[], Solution> descend =
          from -> relaxation.overPieces(descent.at(from, limits), limits);
      int known = attempt.found.size();
      withCuts(descend.apply(start), limits, descend, attempt);
      // An end on the region's edge is no minimum.
      attempt
          .found
          .subList(known, attempt.found.size())
          .replaceAll(c -> Candidate.of(c.trial(), c.follower(), false));
    }
  }

  private Response withCuts(Solution end, Attempt attempt) {
    Limits limits = kkt.withKkt();
    return withCuts(
        end, limits, start -> relaxation.relax(start, limits, NEAR_RELAXATION / 10), attempt);
  }

  /**
   * While the follower has a better response, that becomes a cut, and the descent is made again.
   */
  private Response withCuts(
      Solution first, Limits limits, Function<double[], Solution> again, Attempt attempt) {
    Cuts cuts = new Cuts(kkt, limits);
    Solution end = first;
    int rounds = kkt.cuts.isEmpty() ? 0 : follower.isConvex(attempt) ? 1 : Cuts.MOST_ROUNDS;
    for (int round = 0; ; round++) {
      Response response = respond(end.point(), end.isStationary(), attempt);
      double[] rival = response.lifted();

      if (response.agrees() || rival == null || !end.isStationary() || round == rounds) {
        return response;
      }
      descent.setParameters(cuts.add(rival, follower.search));
      end = again.apply(end.point());
    }
  }

  private Response respond(double[] z, boolean local, Attempt attempt) {
    Response response = follower.to(z, local, kkt, attempt);
    attempt.found.add(response.candidate());
    return response;
  }
}
