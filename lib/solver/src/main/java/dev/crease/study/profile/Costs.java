package dev.crease.study.profile;

import dev.crease.common.InputException;
import dev.crease.common.Numbers;
import dev.crease.common.Require;
import dev.crease.common.Spelling;
import dev.crease.diagnosis.RootCheck;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The costs of several solvers on a set of instances, matched by problem and start. Immutable.
 *
 * <p>A failed or missing run has infinite cost. An instance that no solver solves still counts in
 * every share.
 */
public final class Costs {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final double RATIO_SCALE = 1e13;

  private record Entry(int instance, Attempt attempt) {}

  private final Map<String, List<Entry>> bySolver;
  private final int instances;
  private final boolean keepsFailures;
  private final double chosenFloor;

  private Costs(
      Map<String, List<Entry>> bySolver, int instances, boolean keepsFailures, double chosenFloor) {
    this.bySolver = bySolver;
    this.instances = instances;
    this.keepsFailures = keepsFailures;
    this.chosenFloor = chosenFloor;
  }

  /** Solvers keep the order in which they first appear. A negative cost or a duplicate throws. */
  public static Costs of(List<Attempt> attempts) {
    if (attempts.isEmpty()) {
      throw new InputException("There are no runs to compare.");
    }
    Map<List<String>, Integer> numbers = new HashMap<>();
    Map<String, Map<Integer, Entry>> found = new LinkedHashMap<>();
    for (Attempt run : attempts) {
      if (run.cost() < 0) {
        throw new InputException(
            "%s: the cost of %s is %s, but a cost cannot be negative."
                .formatted(run.origin(), describe(run), Numbers.exact(run.cost())));
      }
      int instance =
          numbers.computeIfAbsent(List.of(run.problem(), run.start()), key -> numbers.size());
      Entry earlier =
          found
              .computeIfAbsent(run.solver(), solver -> new LinkedHashMap<>())
              .put(instance, new Entry(instance, run));
      if (earlier != null) {
        throw new InputException(
            "%s: a duplicate of %s (%s). Remove one, or tell them apart in a column 'solver' or 'start'."
                .formatted(run.origin(), describe(run), earlier.attempt().origin()));
      }
    }
    Map<String, List<Entry>> bySolver = new LinkedHashMap<>();
    found.forEach((solver, entries) -> bySolver.put(solver, List.copyOf(entries.values())));
    return new Costs(bySolver, numbers.size(), false, Double.NaN);
  }

  /** These solvers alone, in this order. All instances stay. */
  public Costs only(List<String> solvers) {
    Map<String, List<Entry>> kept = new LinkedHashMap<>();
    for (String solver : solvers) {
      List<Entry> entries = bySolver.get(solver);
      if (entries == null) {
        throw Spelling.unknown("solver", solver, bySolver.keySet());
      }
      kept.put(solver, entries);
    }
    return new Costs(kept, instances, keepsFailures, chosenFloor);
  }

  /** With failed runs at what they cost, as in the article. Missing runs stay infinite. */
  public Costs keepFailures() {
    return new Costs(bySolver, instances, true, chosenFloor);
  }

  /** With each smaller cost raised to this one in ratios, such as a clock's resolution. */
  public Costs floor(double cost) {
    return new Costs(bySolver, instances, keepsFailures, Require.positive("The floor", cost));
  }

  /** The least cost in a ratio: the chosen one, else half the smallest positive cost. */
  public double floor() {
    if (!Double.isNaN(chosenFloor)) {
      return chosenFloor;
    }
    double least = all().mapToDouble(this::cost).filter(c -> c > 0 && c < NEVER).min().orElse(2);
    return Math.max(least / 2, Double.MIN_VALUE);
  }

  /** The number of instances: the denominator of every share. */
  public int instances() {
    return instances;
  }

  /** Dolan and Moré's profiles: the share of instances within each ratio of the best cost. */
  public List<Curve> performanceProfile() {
    return curves(1, ratios());
  }

  /**
   * Moré and Wild's data profiles: the share of instances solved within each budget. The unit is n
   * + 1 evaluations, the cost of a simplex gradient in n variables.
   */
  public List<Curve> dataProfile(ToDoubleFunction<Attempt> variables) {
    return curves(
        0,
        entry -> {
          if (cost(entry) == NEVER) {
            return NEVER;
          }
          String name = entry.attempt().origin() + ": the number of variables";
          return cost(entry)
              / (Require.nonNegative(name, variables.applyAsDouble(entry.attempt())) + 1);
        });
  }

  /** Each solver's standing. The mean is (∏(cost + shift))^(1/k) − shift. */
  public List<Standing> standings(double shift) {
    Require.positive("The shift", shift);
    ToDoubleFunction<Entry> ratio = ratios();
    int[] finishers = finishers();
    List<Standing> standings = new ArrayList<>();
    bySolver.forEach(
        (solver, entries) -> {
          double meanLog =
              entries.stream()
                  .filter(entry -> finishers[entry.instance()] == bySolver.size())
                  .mapToDouble(entry -> StrictMath.log1p(cost(entry) / shift))
                  .sorted()
                  .average()
                  .orElse(Double.NaN);
          long wins = entries.stream().filter(entry -> ratio.applyAsDouble(entry) == 1).count();
          long solved =
              entries.stream().filter(e -> e.attempt().solved() && cost(e) < NEVER).count();
          standings.add(
              new Standing(
                  solver,
                  (int) wins,
                  solved / (double) instances,
                  shift * StrictMath.expm1(meanLog)));
        });
    return standings;
  }

  /** The number of instances on which every solver has a finite cost. */
  public int commonInstances() {
    return (int) Arrays.stream(finishers()).filter(count -> count == bySolver.size()).count();
  }

  /** How failed, missing and zero costs were counted, in sentences for a caption. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    double floor = floor();
    long missing = (long) instances * bySolver.size();
    long solved = 0;
    long failed = 0;
    long unknown = 0;
    long raised = 0;
    for (List<Entry> entries : bySolver.values()) {
      missing -= entries.size();
      for (Entry entry : entries) {
        boolean success = entry.attempt().solved();
        solved += success ? 1 : 0;
        failed += success ? 0 : 1;
        unknown += (keepsFailures || success) && cost(entry) == NEVER ? 1 : 0;
        raised += cost(entry) < floor ? 1 : 0;
      }
    }
    if (solved == 0) {
      String effect = keepsFailures ? "the curves compare failures" : "every curve lies at 0";
      notes.add("No run succeeded, so " + effect + ". " + RootCheck.HINT);
    }
    if (failed > 0) {
      String treatment = keepsFailures ? "Kept at their cost: " : "Infinite cost: ";
      notes.add(treatment + Numbers.count(failed, "failed run") + ".");
    }
    if (missing > 0) {
      notes.add("Infinite cost: " + Numbers.count(missing, "missing run") + ".");
    }
    if (unknown > 0) {
      notes.add("Infinite cost: " + Numbers.count(unknown, "run") + " with no finite value.");
    }
    if (raised > 0) {
      notes.add(
          "Raised to the floor %s in ratios: %s."
              .formatted(
                  Numbers.brief(floor),
                  Numbers.count(raised, Double.isNaN(chosenFloor) ? "zero cost" : "smaller cost")));
    }
    return notes;
  }

  @Override
  public String toString() {
    return "The costs of %s on %s. See performanceProfile() and standings(shift)."
        .formatted(Numbers.count(bySolver.size(), "solver"), Numbers.count(instances, "instance"));
  }

  private List<Curve> curves(double origin, ToDoubleFunction<Entry> value) {
    List<Curve> curves = new ArrayList<>();
    bySolver.forEach(
        (solver, entries) ->
            curves.add(
                Curve.of(
                    solver, origin, entries.stream().mapToDouble(value).toArray(), instances)));
    return curves;
  }

  private ToDoubleFunction<Entry> ratios() {
    double floor = floor();
    double[] best = new double[instances];
    Arrays.fill(best, NEVER);
    all().forEach(e -> best[e.instance()] = Math.min(best[e.instance()], Math.max(floor, cost(e))));
    return e -> cost(e) == NEVER ? NEVER : rounded(Math.max(floor, cost(e)) / best[e.instance()]);
  }

  /** To 14 digits, so that 0.3 / 0.1 is 3, whatever the unit of the costs. */
  private static double rounded(double ratio) {
    double scale = RATIO_SCALE;
    while (ratio * scale >= 10 * RATIO_SCALE && scale > 1) {
      scale /= 10;
    }
    return Math.min(Double.MAX_VALUE, Math.rint(ratio * scale) / scale);
  }

  private int[] finishers() {
    int[] finishers = new int[instances];
    all().filter(entry -> cost(entry) < NEVER).forEach(entry -> finishers[entry.instance()]++);
    return finishers;
  }

  private double cost(Entry entry) {
    Attempt run = entry.attempt();
    return (run.solved() || keepsFailures) && !Double.isNaN(run.cost()) ? run.cost() : NEVER;
  }

  private Stream<Entry> all() {
    return bySolver.values().stream().flatMap(List::stream);
  }

  private static String describe(Attempt run) {
    return "'%s' on '%s'%s"
        .formatted(
            run.solver(), run.problem(), run.start().isEmpty() ? "" : " from start " + run.start());
  }
}
