package dev.crease.exact;

import dev.crease.exact.reformulation.Equilibration;
import dev.crease.exact.reformulation.Program;
import dev.crease.exact.scip.Outcome;
import dev.crease.exact.scip.Session;
import dev.crease.exact.scip.Settings;
import dev.crease.search.exact.Engine.Failure;
import dev.crease.search.exact.Engine.Report;
import dev.crease.search.interval.Interval;
import dev.crease.search.verify.CostBound;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Minimizes a scaled program in slices of nodes, with a report after each.
 *
 * <p>SCIP cannot be trusted with pairs where a relaxation is unbounded, so it minimizes the larger
 * of the cost and a floor. A bound above the floor is one on the cost. A point on the floor either
 * lies on a ray, or the floor is lowered.
 */
final class Minimization {
  /**
   * The work at effort 1, in simplex iterations times the size of the program: about five seconds.
   */
  private static final double WORK = 1e8;

  /**
   * A slice aims at this share of that work, and has at most this factor more nodes than the last.
   */
  private static final double SLICE = 0.04;

  private static final int GROWTH = 4;

  /** Besides its iterations, a node costs as much as this many. */
  private static final int NODE = 10;

  /** With products it also makes cuts and propagates bounds, which no iteration counts. */
  private static final int NODE_WITH_PRODUCTS = 80;

  /** With products, a gap that keeps nine tenths of its size over this share has come to rest. */
  private static final double STALL = 0.15;

  /** Any iteration costs as much as one on a program of this size. */
  private static final int OVERHEAD = 200;

  /** Products of unbounded factors that have no bound after this share will never have one. */
  private static final double PATIENCE = 0.02;

  /** The nodes for a side question, which is all but a linear program. */
  private static final int FEW_NODES = 200;

  /**
   * The first floor is this many times the incumbent's cost away, and each next as much further.
   */
  private static final double DEPTH = 1e3;

  private static final int MOST_FLOORS = 4;

  /** A cost is known to this many times the tolerance on a row. */
  private static final double NOISE = 10;

  /** Half of the share of the cost at which the verifier takes a gap for closed. */
  private static final double CLOSED = 5e-8;

  private final Session session;
  private final Equilibration units;
  private final Settings settings;
  private final Program program;
  private final double budget;
  private final double size;
  private final Consumer<Report> listener;
  private double work;
  private double floor = -DEPTH;

  Minimization(
      Session session,
      Equilibration units,
      Settings settings,
      double effort,
      Consumer<Report> listener) {
    this.session = session;
    this.units = units;
    this.settings = settings;
    this.listener = listener;
    program = units.scaled;
    budget = effort * WORK;
    size = OVERHEAD + program.size() + program.rows.size() + 2 * program.pairs.size();
  }

  /**
   * Says whether SCIP kept going.
   *
   * @param incumbents values for the first variables, of which the first that can be completed is
   *     used
   */
  boolean run(List<double[]> incumbents) throws Failure, InterruptedException {
    // A first relaxation takes about as many iterations as its size, and cannot be paused.
    if (size * size > Math.max(budget, WORK)) {
      throw new Failure(
          "was not used: the model is too large for its budget, which grows with effort or with a"
              + " timeLimit of your own");
    }
    Optional<double[]> start = Optional.empty();
    for (int k = 0; k < incumbents.size() && start.isEmpty(); k++) {
      start = complete(incumbents.get(k));
    }
    floor = -DEPTH * (1 + start.map(point -> Math.abs(program.cost.at(point))).orElse(0.0));
    for (int floors = 0; floors < MOST_FLOORS && work < budget; floors++, floor *= DEPTH) {
      session.load(floored(floor), settings);
      start.ifPresent(session::offer);
      Outcome end = search();
      if (!end.found() || !isOnFloor(program.cost.at(end.point()))) {
        return end.status() != Outcome.Status.ABANDONED;
      }
      session.load(Ray.from(program, end.point()), settings);
      Outcome ray = session.run(FEW_NODES);
      if (ray.found()) {
        report(end, Ray.trail(end.point(), ray.point()));
        break;
      }
    }
    return true;
  }

  /** The incumbent with its multipliers and all else that the reformulation has added. */
  private Optional<double[]> complete(double[] incumbent) throws Failure, InterruptedException {
    Program held = floored(Double.NEGATIVE_INFINITY);
    for (int j = 0; j < incumbent.length; j++) {
      held.bounds.set(j, Interval.of(held.bounds.get(j).clip(incumbent[j])));
    }
    session.load(held, settings);
    Outcome outcome = session.run(FEW_NODES);
    return Optional.of(outcome).filter(Outcome::found).map(Outcome::point);
  }

  private Program floored(double level) {
    Program floored = program.copy();
    floored.cost = floored.variable(Interval.atMost(-level).negate());
    floored.rows.add(new Program.Row(program.cost.plus(-1, floored.cost), false));
    return floored;
  }

  private Outcome search() throws Failure, InterruptedException {
    double before = work;
    long nodes = 0;
    long slice = 1;
    int perNode = program.isLinear() ? NODE : NODE_WITH_PRODUCTS;
    double leastGap = Double.POSITIVE_INFINITY;
    double lastGain = work;
    while (true) {
      nodes += slice;
      Outcome outcome = session.run(nodes);
      double taken =
          before
              + size * (outcome.iterations() + perNode * Math.max(nodes, outcome.nodes()))
              - work;
      work += taken;
      if (outcome.status() == Outcome.Status.ABANDONED) {
        return outcome;
      }
      report(outcome, List.of());
      double gap =
          outcome.found() ? program.cost.at(outcome.point()) - outcome.bound() : Double.NaN;
      if (!(gap >= 0.9 * leastGap)) {
        leastGap = Double.isNaN(gap) ? leastGap : gap;
        lastGain = work;
      }
      boolean hopeless =
          !program.isLinear()
              && ((isOnFloor(outcome.bound()) && work > PATIENCE * budget)
                  || work - lastGain > STALL * budget);
      if (outcome.status() == Outcome.Status.FINISHED
          || isClosed(outcome)
          || work >= budget
          || hopeless) {
        return outcome;
      }
      slice =
          Math.max(
              1, (long) (slice * Math.min(GROWTH, Math.min(SLICE * WORK, budget - work) / taken)));
    }
  }

  /** With products, the last digits of a gap can take far longer than all others. */
  private boolean isClosed(Outcome outcome) {
    double cost = outcome.found() ? program.cost.at(outcome.point()) : Double.NaN;
    return cost - outcome.bound() <= CLOSED * Math.abs(cost);
  }

  private boolean isOnFloor(double cost) {
    return cost <= floor * (1 - 1 / DEPTH);
  }

  private void report(Outcome outcome, List<double[]> trail) {
    double noise = NOISE * settings.tolerance();
    // What the noise could hide of the cost's finest term is taken off the bound.
    double least =
        isOnFloor(outcome.bound())
            ? Double.NEGATIVE_INFINITY
            : outcome.bound() - noise * (1 - units.finestCost);
    Optional<double[]> point = Optional.of(outcome).filter(Outcome::found).map(Outcome::point);
    listener.accept(
        new Report(
            new CostBound(units.costUnit * least, units.costUnit * noise * units.finestCost, true),
            point.map(this::toModel),
            point.map(x -> units.costUnit * program.cost.at(x)).orElse(Double.POSITIVE_INFINITY),
            trail.stream().map(this::toModel).toList(),
            work / budget));
  }

  /** What SCIP cannot tell from 0 is 0. */
  private double[] toModel(double[] point) {
    return units.toOriginal(
        Arrays.stream(point)
            .map(value -> Math.abs(value) < settings.tolerance() / NOISE ? 0 : value)
            .toArray());
  }
}
