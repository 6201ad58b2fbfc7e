package dev.crease.search;

import dev.crease.search.descent.Descent;
import dev.crease.search.descent.Limits;
import dev.crease.search.descent.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * Solves the follower again at a candidate's x, and puts the best response in place of the
 * candidate's y; among equally good responses, the one best for the leader. For one thread.
 */
final class FollowerCheck {
  private static final double GAP = 1e-8;
  private static final double ABSOLUTE_GAP = 1e-6;
  private static final double FENCE = 1e3 * Strategy.FENCE;
  private static final double SLOPE_LEFT = 1e-5;
  private static final double ROUGH = 1e-5;
  private static final double[] PENALTIES = {1e3, 10, 1e6, 1e3, 10, 1e9};
  private static final int SCALES = 30;
  private static final double NEARBY = 2e-2;

  private final Scaling scaling;
  private final Follower follower;
  private final Sampler sampler;
  private final Inspector inspector;
  private final Descent descent;
  private final double costWeight;
  private final int firstOfY;

  /** How hard to look for a better response of a follower that is not known to be convex. */
  record Depth(int samples, int fromBestSamples, int fromAnywhere, boolean full) {
    static final Depth QUICK = new Depth(24, 2, 1, false);

    static Depth full(double effort) {
      double factor = Math.min(1e3, Math.max(1, effort));
      return new Depth((int) (2000 * factor), (int) (16 * factor), (int) (48 * factor), true);
    }
  }

  /**
   * The outcome of a check.
   *
   * @param multipliers the follower's at its best response, in scaled units
   * @param responded whether the finding's y is a best response
   * @param agrees whether that is the candidate's own y, give or take a polish
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Response(Finding finding, double[] multipliers, boolean responded, boolean agrees) {}

  private record End(Solution solution, Inspection inspection) {
    double cost() {
      return inspection.followerCost();
    }
  }

  FollowerCheck(Scaling scaling, Follower follower, Sampler sampler) {
    this.scaling = scaling;
    this.follower = follower;
    this.sampler = sampler;
    this.inspector = new Inspector(scaling);
    this.descent = new Descent(follower.program());
    this.costWeight = scaling.weights[scaling.statement.costRows().get(1)];
    this.firstOfY = scaling.statement.firstOfFollower();
  }

  long work() {
    return descent.work();
  }

  /** The candidate's x is used as it will be reported, since a response can jump with x. */
  Response respond(double[] candidate, boolean local, Depth depth, Attempt attempt) {
    double[] x = scaling.toUser(candidate);
    // A bound that is missed by a hair can put x beyond a pole, or earn the follower a huge price.
    Statement statement = scaling.statement;
    Arrays.setAll(x, j -> (j < firstOfY ? statement.box() : statement.followerBox()).clip(j, x[j]));
    double[] z = scaling.toScaled(x);
    Limits limits = follower.program().limits();
    limits.fence(firstOfY, z.length, FENCE);
    for (int j = 0; j < firstOfY; j++) {
      limits.set(j, z[j], z[j]);
    }
    List<End> ends = new ArrayList<>();
    ends.add(end(descent.from(inDomain(z, attempt.random), limits, 1e2, Descent.TIGHT)));
    boolean convex = follower.convexity().holdsAt(scaling.toUser(z));
    boolean proved = convex && isOptimal(ends.get(0));
    int starts = 1;
    if (!proved) {
      // A convex follower fails from any start if it is infeasible, so one more try is enough.
      for (double[] start :
          starts(z, limits, convex ? new Depth(0, 0, 1, false) : depth, attempt)) {
        descend(start, limits, PENALTIES[starts++ % PENALTIES.length], ends);
      }
      if (depth.full()) {
        // A large penalty keeps this descent in the candidate's own valley.
        descend(inDomain(z, attempt.random), limits, 1e7, ends);
      }
      proved = convex && ends.stream().anyMatch(this::isOptimal);
    }
    Evidence evidence =
        proved ? Evidence.of(Evidence.Kind.PROVED) : new Evidence(Evidence.Kind.SEARCHED, starts);
    return choose(z, ends, evidence, local, proved || depth.full());
  }

  /** A descent's tolerance follows the steepest variable, and may be blind to the others. */
  private boolean isOptimal(End end) {
    double slopeLeft = end.solution().residual() / costWeight;
    return end.solution().isStationary()
        && end.inspection().suitsFollower()
        && slopeLeft <= SLOPE_LEFT * Math.max(1 + Math.abs(end.cost()), scaling.leastFollowerSlope);
  }

  private List<double[]> starts(double[] z, Limits limits, Depth depth, Attempt attempt) {
    Limits box = scaling.statement.followerBox();
    List<double[]> starts = new ArrayList<>(attempt.knownResponses);
    List<double[]> points = new ArrayList<>();
    double[] scores = new double[depth.samples()];
    List<Integer> order = new ArrayList<>();
    double[] centre = Arrays.copyOf(Arrays.copyOf(z, firstOfY), z.length);
    for (int k = 0; k < depth.samples() && !Thread.currentThread().isInterrupted(); k++) {
      points.add(
          k % 8 == 7 && depth.full()
              ? sampler.atScale(attempt.random.nextDouble(), z, firstOfY, box, attempt.random)
              : sampler.scatter(k % 2 == 0 ? centre : z, firstOfY, box, attempt.random));
      scores[k] = descent.score(points.get(k), limits, 30);
      order.add(k);
    }
    order.sort(Comparator.comparingDouble(k -> scores[k]));
    int wanted = starts.size() + depth.fromBestSamples();
    for (int k = 0; k < order.size() && starts.size() < wanted; k++) {
      double[] point = points.get(order.get(k));
      if (distanceInY(point, z) > 0.1
          && starts.stream().allMatch(s -> distanceInY(s, point) > 0.1)) {
        starts.add(point);
      }
    }
    for (int k = 0; k < depth.fromAnywhere(); k++) {
      double[] point = sampler.scatter(k % 2 == 0 ? centre : z, firstOfY, box, attempt.random);
      starts.add(inDomain(point, attempt.random));
    }
    for (int k = 0; depth.full() && k < SCALES; k++) {
      double[] point = sampler.atScale(k / (SCALES - 1.0), z, firstOfY, box, attempt.random);
      starts.add(inDomain(point, attempt.random));
    }
    return starts;
  }

  private double[] inDomain(double[] z, Random random) {
    return sampler.repaired(z, firstOfY, scaling.statement.followerBox(), random);
  }

  /** Descends roughly, and goes on to full accuracy only where that could matter. */
  private void descend(double[] start, Limits limits, double penalty, List<End> ends) {
    Solution rough = descent.from(start, limits, penalty, ROUGH);
    for (End end : ends) {
      Solution known = end.solution();
      double margin = 1e2 * ROUGH * Math.max(known.costSize(), rough.costSize());
      boolean worse = rough.cost() > known.cost() + margin;
      if (isOptimal(end) && (worse || distanceInY(rough.point(), known.point()) < 1e-4)) {
        return;
      }
    }
    boolean promising = rough.isStationary() || end(rough).inspection().suitsFollower();
    ends.add(end(promising ? descent.from(rough, limits, 1e3, Descent.TIGHT) : rough));
  }

  private End end(Solution solution) {
    return new End(solution, inspector.inspect(scaling.toUser(solution.point())));
  }

  private Response choose(
      double[] z, List<End> ends, Evidence evidence, boolean local, boolean confirmed) {
    Optional<End> away = ends.stream().filter(this::runsAway).findFirst();
    List<End> feasible = ends.stream().filter(end -> end.inspection().suitsFollower()).toList();
    List<End> best =
        feasible.stream()
            .filter(end -> isOptimal(end) && feasible.stream().noneMatch(o -> beats(o, end.cost())))
            .sorted(Comparator.comparing(End::inspection, FollowerCheck::forLeader))
            .toList();
    if (away.isPresent() || best.isEmpty()) {
      End shown = away.orElse(ends.get(0));
      Finding.Sign sign = away.isPresent() ? Finding.Sign.FOLLOWER_RUNS_AWAY : Finding.Sign.NONE;
      double[] point = shown.solution().point();
      Evidence none = Evidence.of(Evidence.Kind.NONE);
      var finding =
          new Finding(
              scaling.toUser(point),
              point,
              shown.inspection(),
              none,
              Finding.NO_MULTIPLIERS,
              sign,
              false,
              false);
      return new Response(finding, new double[0], false, false);
    }
    End chosen = best.get(0);
    double[] point = chosen.solution().point();
    Inspection inspection = chosen.inspection();
    // The descent may have slid along a tie, away from the response that the leader wants.
    Inspection own = inspector.inspect(scaling.toUser(z));
    if ((distanceInY(z, point) > NEARBY || !inspection.passes() || isTie(own, chosen))
        && own.suitsFollower()
        && feasible.stream().noneMatch(other -> beats(other, own.followerCost()))
        && !(evidence.kind() == Evidence.Kind.PROVED && undercuts(own, chosen))
        && forLeader(own, inspection) < 0) {
      point = z;
      inspection = own;
    }
    boolean agrees = distanceInY(z, point) <= 1e-4;
    var finding =
        new Finding(
            scaling.toUser(point),
            point,
            inspection,
            evidence,
            follower.bounds().named("nu_hat", chosen.solution(), scaling, 1),
            Finding.Sign.NONE,
            local && agrees,
            confirmed);
    return new Response(finding, follower.bounds().multipliers(chosen.solution()), true, agrees);
  }

  /** Equal to within rounding, which a flat minimum is not. */
  private boolean isTie(Inspection own, End end) {
    return own.followerCost() <= end.cost();
  }

  /** Below a proved optimum lies only what a tolerated violation has bought. */
  private boolean undercuts(Inspection own, End optimum) {
    return own.followerCost() < optimum.cost() - margin(optimum, optimum.cost());
  }

  private boolean runsAway(End end) {
    Solution solution = end.solution();
    Limits unfenced = follower.program().limits();
    double[] z = solution.point();
    boolean away = solution.outcome() == Solution.Outcome.BOTTOMLESS;
    for (int j = firstOfY; j < z.length; j++) {
      double bound = z[j] > 0 ? unfenced.upper(j) : unfenced.lower(j);
      away |= Math.abs(z[j]) >= 0.99 * FENCE && Double.isInfinite(bound);
    }
    return away && end.inspection().follower().excess() <= 1;
  }

  /** Whether the end is better for the follower by more than tolerances and rounding explain. */
  private boolean beats(End end, double cost) {
    return end.cost() < cost - margin(end, cost);
  }

  private double margin(End end, double cost) {
    double size = Math.abs(cost);
    double gap = Math.min(GAP * end.solution().costSize() / costWeight, ABSOLUTE_GAP * (1 + size));
    double bought = Math.min(3 * end.solution().slackGain() / costWeight, 1e4 * gap);
    return gap + bought + 1e-14 * size;
  }

  private static int forLeader(Inspection a, Inspection b) {
    return a.passes() && b.passes()
        ? Double.compare(a.cost(), b.cost())
        : Double.compare(a.excess(), b.excess());
  }

  private double distanceInY(double[] a, double[] b) {
    return Finding.distance(a, b, firstOfY, scaling.size());
  }
}
