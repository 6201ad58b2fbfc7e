package dev.crease.search.verify;

import dev.crease.common.Seeds;
import dev.crease.expression.Graph;
import dev.crease.expression.IntList;
import dev.crease.search.Evidence;
import dev.crease.search.interval.Interval;
import dev.crease.search.presolve.Convexity;
import dev.crease.search.presolve.Lazy;
import dev.crease.search.presolve.StandardForm;
import dev.crease.search.verify.Stationarity.Weighing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a point is a local minimum of a program, for one thread. While it is not, Newton
 * steps lead on through feasible points (Wright and Tenny, 2004) to a minimum, or without end.
 */
final class LocalMinimum {
  /** A few suffice near a regular minimum; a pole or a degenerate one takes dozens. */
  private static final int MOST_STEPS = 100;

  /** Steps without a gain in which Newton's method would have reached a regular minimum. */
  private static final int PATIENCE = 5;

  /** All pieces are tested at up to six degenerate pairs, and beyond that as many at random. */
  private static final int MOST_PIECES = 64;

  /** One direction finds negative curvature; more serve a cone, or a flat space. */
  private static final int PROBES = 3;

  /** A least curvature this far above rounding shows a strict minimum, and one probe will do. */
  private static final double DEFINITE = 1e-5;

  /** Where no multiplier exists, each step may use up the tolerance again. */
  private static final int MOST_SHARPENINGS = 4;

  /** Directions that agree to this share are one, and are probed once. */
  private static final double PARALLEL = 1e-6;

  private final StandardForm original;
  private final Lifting lifting;
  private final StandardForm form;
  private final Projection projection;
  private final Stationarity stationarity;

  /** For other points than the present one, whose subproblem must last. */
  private final Lazy<Stationarity> elsewhere;

  private final LineSearch lineSearch;
  private final Random random = Seeds.stream(0);
  private double[] multipliers;
  private boolean[] equalities = {};
  private Evidence.Kind kind = Evidence.Kind.NONE;
  private boolean convex;
  private boolean levelsOff;
  private boolean cleared;
  private boolean strict;

  /** What the steps came to. A limit is a cost that levels off, and may be beaten elsewhere. */
  enum Outcome {
    MINIMUM,
    UNBOUNDED,
    LIMIT,
    UNDECIDED,
    INFEASIBLE
  }

  /** The last point; {@code convex} if a convex Lagrangian makes the minimum a global one. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Result(
      Outcome outcome, Residuals at, double[] multipliers, Evidence.Kind kind, boolean convex) {}

  /** With the share of its terms by which a row of the KKT conditions may miss. */
  LocalMinimum(StandardForm original, Lifting lifting, double tolerance) {
    this.original = original;
    this.lifting = lifting;
    form = lifting.form;
    projection = new Projection(form);
    stationarity = new Stationarity(form, lifting.lagrangian, tolerance);
    elsewhere = new Lazy<>(() -> new Stationarity(form, lifting.lagrangian, tolerance));
    lineSearch = new LineSearch(form, projection);
    multipliers = new double[form.sides];
  }

  Result from(double[] start) {
    Residuals here = projection.toFeasible(lifting.lift(start));
    here = here == null ? null : Asymptote.exposed(here, projection);
    if (here == null || !here.isFeasible()) {
      return result(
          Outcome.INFEASIBLE, here == null ? new Residuals(original, start.clone()) : here);
    }
    Result end = descend(here);
    if (!strict && Divergence.isOutOfRange(end.at)) {
      return Divergence.owesAllToMisses(end.at)
          ? result(Outcome.INFEASIBLE, here)
          : result(end.outcome == Outcome.UNBOUNDED ? end.outcome : Outcome.LIMIT, end.at);
    }
    boolean rests = end.outcome == Outcome.MINIMUM || end.outcome == Outcome.UNDECIDED;
    Residuals judged =
        rests && !Arrays.equals(end.at.x, 0, original.size(), here.x, 0, original.size())
            ? Asymptote.exposed(end.at, new Projection(original))
            : end.at;
    return judged.isFeasible() ? end : result(Outcome.INFEASIBLE, judged);
  }

  private Result descend(Residuals start) {
    Residuals here = start;
    int sharpenings = 0;
    boolean leaping = false;
    double firstCost = here.cost();
    for (int k = 0, stalls = 0, idle = 0;
        k < MOST_STEPS && stalls < 3 && !Thread.currentThread().isInterrupted();
        k++) {
      if (Divergence.isAtPoleAtZero(here, multipliers)) {
        return result(Outcome.UNBOUNDED, here);
      }
      boolean stuck = stalls == 2 || (idle >= PATIENCE && k % 2 == 1);
      Residuals next =
          step(here, stuck ? Weighing.WITHOUT_TAIL : k % 2 == 0 ? Weighing.ALIKE : Weighing.OWN);
      if (next == null
          && kind != Evidence.Kind.NONE
          && sharpenings < MOST_SHARPENINGS
          && here.bought(multipliers) > here.gap()) {
        // Beside a pole or a cusp, even a tolerated miss buys a visible gain.
        sharpenings++;
        next = projection.toBoundary(here.x, lineSearch.held(here, multipliers, false));
      }
      if ((next != null || kind == Evidence.Kind.NONE)
          && (leaping || stalls == 2 || (k % (2 * PATIENCE) == PATIENCE && idle == 0))) {
        // Along a curved valley Newton's method only creeps.
        Residuals further = alongValley(here, flattest(), DEFINITE);
        leaping = further != null && (next == null || further.cost() < next.cost());
        next = leaping ? further : next;
      }
      next = next == null ? scanFlatVariables(here) : next;
      next = next == null && kind != Evidence.Kind.NONE ? probe(here) : next;
      if (levelsOff
          || (next != null
              && Divergence.isOutOfRange(next)
              && next.isBelow(here, multipliers, 0))) {
        return withoutEnd(next == null ? here : next, firstCost);
      } else if (next == null && kind != Evidence.Kind.NONE) {
        return result(
            Divergence.isAtPole(here)
                ? Outcome.UNBOUNDED
                : lifting.suitsApexes(multipliers) && !Divergence.mayBeHeldByRounding(here)
                    ? Outcome.MINIMUM
                    : Outcome.UNDECIDED,
            here);
      }
      stalls = next == null || Arrays.equals(next.x, here.x) ? stalls + 1 : 0;
      idle = next != null && next.isBetter(here, multipliers) ? 0 : idle + 1;
      here = next == null ? here : next;
    }
    scanFlatVariables(here);
    return levelsOff
        ? withoutEnd(here, firstCost)
        : result(
            Divergence.isAtPole(here) || Divergence.fallsAlongAnAxis(here)
                ? Outcome.UNBOUNDED
                : Outcome.UNDECIDED,
            here);
  }

  private Result withoutEnd(Residuals last, double firstCost) {
    return result(
        Divergence.mayBeInfimum(last, firstCost) ? Outcome.UNBOUNDED : Outcome.LIMIT, last);
  }

  /**
   * The next point, or null; and the kind of stationarity, if there is no next because none gains.
   * Pairs with both sides at 0 are first let go, and if that gains, each piece is tested.
   */
  private @Nullable Residuals step(Residuals here, Weighing weighing) {
    equalities = new boolean[form.sides];
    IntList degenerate = new IntList();
    for (int row = 0; row < form.conditions.size(); row++) {
      int other = form.partner(row);
      equalities[other] = other != row && !here.isZero(row);
      equalities[row] = other == row ? form.isEquality(row) : !here.isZero(other);
      if (other != row && !equalities[row] && !equalities[other]) {
        degenerate.add(row);
      }
    }
    int[] pairs = degenerate.toArray();
    boolean all = Math.pow(2, pairs.length) <= MOST_PIECES;
    kind = Evidence.Kind.NONE;
    Stationarity.Result loose = stationarity.at(here, equalities, multipliers, weighing);
    if (loose.holds() || pairs.length == 0) {
      kind = loose.holds() ? Evidence.Kind.STRONGLY_STATIONARY : kind;
      return follow(here, loose);
    }
    for (int piece = 0; piece < (all ? 1 << pairs.length : MOST_PIECES); piece++) {
      for (int i = 0; i < pairs.length; i++) {
        boolean flipped = all ? (piece >> i & 1) == 1 : piece > 0 && random.nextBoolean();
        equalities[pairs[i]] = flipped == (loose.multipliers()[pairs[i]] == 0);
        equalities[form.partner(pairs[i])] = !equalities[pairs[i]];
      }
      Stationarity.Result test = stationarity.at(here, equalities, multipliers, weighing);
      Residuals next = follow(here, test);
      if (next != null || !test.holds()) {
        return next;
      }
    }
    // A KKT point of every piece is M-stationary (Harder, 2021).
    kind = all ? Evidence.Kind.M_STATIONARY : Evidence.Kind.WEAKLY_STATIONARY;
    return null;
  }

  /** Where the conditions hold, only a step that still gains is taken. */
  private @Nullable Residuals follow(Residuals here, Stationarity.Result test) {
    multipliers = test.multipliers();
    if (test.holds() && test.gain() <= here.gap()) {
      return null;
    }
    if (!test.holds() && test.gain() <= here.gap() && !cleared) {
      Residuals plain = lineSearch.withoutNoise(here, multipliers);
      cleared = plain != null;
      if (plain != null) {
        return plain;
      }
    }
    Residuals next = lineSearch.along(here, test, stationarity.lengths);
    Residuals rival = next == null ? here : next;
    Residuals traced =
        Traces.step(
            lifting,
            projection,
            stationarity.point,
            test,
            at -> !rival.isBelow(at, multipliers, 0));
    if (traced != null) {
      return traced;
    }
    return next != null && test.holds() && !next.isBetter(here, multipliers) ? null : next;
  }

  /** A better point along a variable that has gone flat. */
  private @Nullable Residuals scanFlatVariables(Residuals here) {
    for (int j : stationarity.flatVariables(here, multipliers).toArray()) {
      Residuals outward = Divergence.scan(here, j, 2, multipliers);
      Residuals inward = Divergence.scan(here, j, 0.5, multipliers);
      for (Residuals there : new Residuals[] {outward, inward}) {
        if (there != null
            && there.isFeasible()
            && there.isBetter(here, multipliers)
            && staysBelow(there, here)) {
          return there;
        }
      }
      levelsOff |= outward == null && inward != null && inward.isFeasible();
    }
    return null;
  }

  /** A better point along a direction of least curvature. */
  private @Nullable Residuals probe(Residuals here) {
    convex = kind == Evidence.Kind.STRONGLY_STATIONARY && hasConvexLagrangian(here);
    // Along a flat valley, large terms can hide a slope from the KKT conditions; so even if convex.
    List<double[]> probed = new ArrayList<>();
    for (int k = 0; k < (convex ? 1 : PROBES) && !levelsOff; k++) {
      double[] direction = flattest();
      if (probed.stream().anyMatch(earlier -> isParallel(earlier, direction))) {
        continue;
      }
      probed.add(direction);
      for (double[] way : List.of(direction, Arrays.stream(direction).map(d -> -d).toArray())) {
        Residuals better = lineSearch.probe(here, way, stationarity.lengths, multipliers);
        if (better != null && staysBelow(better, here)) {
          return better;
        }
      }
      strict = stationarity.subproblem.curvatureAlong(direction) > DEFINITE;
      Residuals further = k == 0 ? alongValley(here, direction, Tolerances.FAINT) : null;
      if (further != null || strict) {
        return further;
      }
    }
    return null;
  }

  private double[] flattest() {
    return stationarity.subproblem.flattest(s -> form.isEquality(s) || multipliers[s] != 0, random);
  }

  /** A better point along the valley, if the curvature in its direction is below this share. */
  private @Nullable Residuals alongValley(Residuals here, double[] direction, double flat) {
    // A linear program attains its infimum.
    if (lifting.lagrangian.hessian().pattern().size() == 0
        || !(stationarity.subproblem.curvatureAlong(direction) < flat)) {
      return null;
    }
    Valley valley = new Valley(form, projection, elsewhere.get(), here, equalities, multipliers);
    Residuals better = valley.better(direction);
    levelsOff = better == null && valley.levelsOff;
    return better != null && staysBelow(better, here) ? better : null;
  }

  /** Whether a gain is left at the far point's own prices, which may make a tolerated miss dear. */
  private boolean staysBelow(Residuals far, Residuals here) {
    return IntStream.range(0, form.sides)
            .noneMatch(side -> multipliers[side] != 0 && form.boundedVariable(side) < 0)
        || far.isSurelyBelow(
            here, elsewhere.get().at(far, equalities, multipliers, Weighing.ALIKE).multipliers());
  }

  /** Entry by entry, so that no variable's share is lost beside a larger one. */
  private static boolean isParallel(double[] a, double[] b) {
    return IntStream.of(1, -1)
        .anyMatch(
            sign ->
                IntStream.range(0, a.length)
                    .allMatch(j -> Math.abs(a[j] - sign * b[j]) <= PARALLEL * Math.abs(a[j])));
  }

  private boolean hasConvexLagrangian(Residuals here) {
    double[] own = original.sidesOf(form, multipliers);
    Graph graph = new Graph();
    Interval[] box = original.impliedBounds().clone();
    Arrays.setAll(box, j -> box[j].hull(Interval.of(here.x[j])));
    return IntStream.range(0, own.length)
            .allMatch(side -> original.isEquality(side) || own[side] >= 0)
        && Convexity.holds(
            graph, Lagrangian.node(original, graph, original.addTo(graph, here.x), own), box);
  }

  private double[] unlifted(Residuals last) {
    if (lifting.edges.isEmpty()) {
      return Arrays.copyOf(last.x, original.size());
    }
    // Under a root, a tolerated miss would show.
    Residuals exact = projection.toRoot(last.x);
    return Edges.inside(
        original, lifting.edges, Arrays.copyOf((exact == null ? last : exact).x, original.size()));
  }

  private Result result(Outcome outcome, Residuals last) {
    Residuals at = last.form == original ? last : new Residuals(original, unlifted(last));
    Outcome checked =
        outcome == Outcome.INFEASIBLE || at.isFeasible() ? outcome : Outcome.INFEASIBLE;
    boolean minimum = checked == Outcome.MINIMUM;
    double[] own = minimum ? original.sidesOf(form, multipliers) : new double[original.sides];
    return new Result(checked, at, own, minimum ? kind : Evidence.Kind.NONE, minimum && convex);
  }
}
