package dev.crease.search.verify;

import dev.crease.common.Internal;
import dev.crease.common.Numbers;
import dev.crease.search.AnswerStatus;
import dev.crease.search.Evidence;
import dev.crease.search.Proof;
import dev.crease.search.Violation;
import dev.crease.search.presolve.Blocks;
import dev.crease.search.presolve.Condition;
import dev.crease.search.presolve.StandardForm;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the verifier says of a point. Only this package makes or changes one. */
@Internal
public final class Verdict {
  /** The conflicting rows that a message names. */
  private static final int MOST_NAMED = 12;

  AnswerStatus status = AnswerStatus.NOT_SOLVED;
  Evidence evidence = Evidence.of(Evidence.Kind.NONE);
  final Set<Proof> proved = EnumSet.noneOf(Proof.class);

  /** By the index of their rows in the whole model. */
  final Map<Integer, Double> multipliers = new HashMap<>();

  /** The cost less a bound on it, or for a system the distance to a root. */
  double gap = Double.POSITIVE_INFINITY;

  /** Whether some proof took branch and bound, and not convexity alone. */
  boolean branched;

  /** Whether the bound or the proof of infeasibility is the exact engine's. */
  boolean byEngine;

  /** Whether the follower had a best response. */
  boolean responded;

  /** Why a point that meets the rows is not solved. */
  String flaw = "";

  List<Condition> conflict = List.of();

  private final double[] x;
  private final double cost;
  private final boolean defined;
  private final boolean feasible;
  private final Violation[] worst = {new Violation("", 0), new Violation("", 0)};

  Verdict(Residuals at) {
    x = at.x;
    cost = at.cost();
    defined = at.isDefined();
    feasible = at.isFeasible();
    for (int level = 0; level < worst.length; level++) {
      int own = level;
      IntStream.range(0, at.form.conditions.size())
          .filter(row -> at.form.conditions.get(row).level() == own && at.miss(row) != 0)
          .boxed()
          .max(
              Comparator.comparing((Integer row) -> !at.holds(row))
                  .thenComparing(row -> at.miss(row) / at.values.terms[row]))
          .ifPresent(
              row -> worst[own] = new Violation(at.form.conditions.get(row).label(), at.miss(row)));
      if (!feasible
          && flaw.isEmpty()
          && IntStream.range(0, at.form.conditions.size())
              .anyMatch(row -> !at.holds(row) && at.form.conditions.get(row).level() == own)) {
        flaw =
            "At the closest, %s fails by %s."
                .formatted(worst[own].constraint(), Numbers.rounded(worst[own].amount(), 3));
      }
    }
  }

  private Verdict(double[] x) {
    this.x = x;
    cost = Double.NaN;
    defined = true;
    feasible = false;
    Arrays.fill(worst, new Violation("", Double.NaN));
  }

  /** A copy that may be changed, for the same point of this or a looser form. */
  Verdict on(Residuals at) {
    Verdict copy = new Verdict(at);
    copy.status = status;
    copy.evidence = evidence;
    copy.proved.addAll(proved);
    copy.multipliers.putAll(multipliers);
    copy.gap = gap;
    copy.branched = branched;
    copy.byEngine = byEngine;
    copy.responded = responded;
    copy.flaw = flaw;
    copy.conflict = conflict;
    return copy;
  }

  /** For a point at which nothing was evaluated. */
  public static Verdict untried(double[] x) {
    return new Verdict(x);
  }

  /** The verdict on a whole model, from those on its blocks. */
  public static Verdict of(StandardForm whole, List<Blocks.Block> blocks, List<Verdict> parts) {
    double[] x = new double[whole.size()];
    IntStream.range(0, parts.size()).forEach(b -> blocks.get(b).put(parts.get(b).x, x));
    Verdict all = new Verdict(new Residuals(whole, x));
    Verdict decisive = Collections.max(parts, Comparator.comparing(Verdict::severity));
    // The blocks leave out the terms of a cost that their choices cannot change.
    all.status =
        all.defined || decisive.status != AnswerStatus.SOLVED
            ? decisive.status
            : AnswerStatus.NOT_SOLVED;
    all.flaw = decisive.flaw;
    all.conflict = decisive.conflict;
    all.byEngine = parts.stream().anyMatch(part -> part.byEngine);
    all.gap = 0;
    all.proved.addAll(decisive.is(Proof.INFEASIBLE) ? Set.of(Proof.INFEASIBLE) : Set.of());
    if (all.status != AnswerStatus.SOLVED) {
      all.gap = Double.POSITIVE_INFINITY;
      return all;
    }
    all.proved.addAll(
        whole.costs == 0
            ? Set.of(Proof.ROOT)
            : whole.costs == 1 ? Set.of(Proof.OPTIMUM) : Set.of(Proof.RESPONSE, Proof.OPTIMUM));
    for (int b = 0; b < parts.size(); b++) {
      all.add(parts.get(b), blocks.get(b).form().costs, whole.costs);
    }
    boolean pairs = whole.sides > whole.conditions.size();
    if (whole.costs == 1
        && (all.evidence.kind() == Evidence.Kind.NONE
            || (!pairs && all.evidence.kind() != Evidence.Kind.PROVED))) {
      all.evidence = Evidence.of(pairs ? Evidence.Kind.STRONGLY_STATIONARY : Evidence.Kind.KKT);
    }
    return all;
  }

  /** A block that lacks a level has nothing to prove of it. */
  private void add(Verdict part, int levels, int levelsOfWhole) {
    branched |= part.branched;

    if (levels == levelsOfWhole) {
      proved.retainAll(part.proved);
      multipliers.putAll(part.multipliers);
      boolean weaker =
          evidence.kind() == Evidence.Kind.NONE
              || part.evidence.kind().compareTo(evidence.kind()) > 0;
      evidence = weaker ? part.evidence : evidence;
    } else if (levels == 1 && !part.is(Proof.OPTIMUM)) {
      proved.remove(Proof.OPTIMUM);
    }
    gap = levelsOfWhole == 0 ? Math.max(gap, part.gap) : gap + (levels == 0 ? 0 : part.gap);
  }

  /** A model has no answer if any block has none, and is unbounded only if all are feasible. */
  private int severity() {
    return switch (status) {
      case SOLVED -> 0;
      case UNBOUNDED -> 1;
      case FOLLOWER_UNBOUNDED -> 2;
      case NOT_SOLVED -> is(Proof.INFEASIBLE) ? 4 : 3;
    };
  }

  /** What the point came to. */
  public AnswerStatus status() {
    return status;
  }

  /** The point that was judged: the one given, or where the verifier's own steps led from it. */
  public double[] point() {
    return x.clone();
  }

  /** The cost there. */
  public double cost() {
    return cost;
  }

  /** Why a solved point can be trusted. */
  public Evidence evidence() {
    return evidence;
  }

  /** What was proved. */
  public Set<Proof> proved() {
    return Collections.unmodifiableSet(proved);
  }

  /** Whether this was proved. */
  public boolean is(Proof proof) {
    return proved.contains(proof);
  }

  /** Whether a proof took branch and bound. */
  public boolean branched() {
    return branched;
  }

  /** Whether the gap or a proof rests on the exact engine's floating-point arithmetic. */
  public boolean byEngine() {
    return byEngine;
  }

  /** How far below the cost the optimum can lie; for a system, how far away a root. */
  public double gap() {
    return gap;
  }

  /** The multiplier of a row of the lowest level. */
  public double multiplier(Condition row) {
    return multipliers.getOrDefault(row.index(), 0.0) + 0.0;
  }

  /** The worst row of a level. */
  public Violation violation(int level) {
    return worst[level];
  }

  /** Whether the model has a value at the point. */
  public boolean isDefined() {
    return defined;
  }

  /** Whether the rows of all levels hold. */
  public boolean isFeasible() {
    return feasible;
  }

  /** Whether the point's y is a best response. */
  public boolean responded() {
    return responded;
  }

  /** Why it is not solved, in a sentence. */
  public String flaw() {
    String named =
        conflict.stream()
            .map(Condition::label)
            .distinct()
            .limit(MOST_NAMED)
            .collect(Collectors.joining("; "));
    String more =
        conflict.size() > MOST_NAMED ? "; and " + (conflict.size() - MOST_NAMED) + " more" : "";
    return conflict.isEmpty()
        ? flaw
        : (conflict.size() == 1 ? "This constraint cannot hold: " : "These constraints conflict: ")
            + named
            + more
            + ". "
            + flaw;
  }
}
