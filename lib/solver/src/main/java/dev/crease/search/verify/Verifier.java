package dev.crease.search.verify;

import dev.crease.common.Internal;
import dev.crease.common.Seeds;
import dev.crease.search.AnswerStatus;
import dev.crease.search.Evidence;
import dev.crease.search.Proof;
import dev.crease.search.interval.BranchAndBound;
import dev.crease.search.interval.Budget;
import dev.crease.search.local.LevelProgram;
import dev.crease.search.local.ResponseSearch;
import dev.crease.search.presolve.Condition;
import dev.crease.search.presolve.Lazy;
import dev.crease.search.presolve.Scaling;
import dev.crease.search.presolve.StandardForm;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Judges points of one block of a model, on any thread. It knows nothing of how a point was found,
 * and the same tests apply at every size: a budget only limits how far a proof goes.
 */
@Internal
public final class Verifier {
  /** The operations on intervals that a proof may take at effort 1: some tenths of a second. */
  private static final double BUDGET = 6e6;

  /** The share for a proof that is made often, or seldom succeeds. */
  private static final double QUICK = 0.05;

  /** For a follower that no proof settles: enough to meet a well of a hundredth of the space. */
  private static final ResponseSearch.Depth SEARCH = new ResponseSearch.Depth(2000, 16, 48, 30);

  /** Answers run away if a variable grew this much in each of three steps. */
  private static final double RUNAWAY = 30;

  private static final String ONLY_NEAR =
      "At the closest the residual is tiny, but no root is near: it only tends to 0.";

  private static final BranchAndBound.Observer UNOBSERVED = (box, left) -> {};

  private final StandardForm form;
  private final double effort;
  private final Lazy<StandardForm> lowest;
  private final Lazy<Optimum> optimum;
  private final Lazy<LevelProgram> follower;

  /** The effort is a factor on the budgets, if it is above 1. */
  public Verifier(StandardForm form, double effort) {
    this.form = form;
    // More would not end within any time limit, nor fit in memory.
    this.effort = Math.min(1e3, Math.max(1, effort));
    lowest = new Lazy<>(() -> form.costs == 2 ? form.follower() : form);
    optimum = new Lazy<>(() -> new Optimum(lowest.get()));
    follower = new Lazy<>(() -> LevelProgram.of(new Scaling(form, form.start())));
  }

  /** The verdict on a point of which nothing was tested but its rows. */
  public static Verdict untested(StandardForm form, double[] x, String why) {
    Verdict verdict = new Verdict(new Residuals(form, x));
    verdict.flaw = (verdict.flaw + " " + why).strip();
    return verdict;
  }

  /** The follower's program, or the only one. */
  public StandardForm lowest() {
    return lowest.get();
  }

  /** Derives what the test of a minimum needs, which otherwise the first one does. */
  public void prepare() {
    optimum.get().prepare();
  }

  /** Tests a point, with the proofs that come cheaply. */
  public Verdict check(double[] x) {
    Verdict verdict =
        switch (form.costs) {
          case 0 -> root(x, new Budget(effort * BUDGET));
          case 1 -> minimum(x, new Budget(0), UNOBSERVED);
          default -> response(x, new Budget(QUICK * effort * BUDGET), UNOBSERVED);
        };
    return unlessStopped(verdict);
  }

  /** Tests a point and tries every proof, with this share of the budget. */
  public Verdict prove(double[] x, double share) {
    return prove(x, share, UNOBSERVED);
  }

  /** The same, showing the boxes of the proof for the lowest level. */
  public Verdict prove(double[] x, double share, BranchAndBound.Observer observer) {
    double operations = share * effort * BUDGET;
    Function<double[], Verdict> test =
        point ->
            switch (form.costs) {
              case 0 -> root(point, new Budget(operations));
              case 1 -> minimum(point, new Budget(operations), observer);
              default ->
                  bounded(
                      response(point, new Budget(operations), observer),
                      new Budget(QUICK * operations));
            };
    Verdict verdict = test.apply(x);
    boolean open =
        verdict.status == AnswerStatus.NOT_SOLVED && (form.costs == 0 || !verdict.isFeasible());
    return unlessStopped(
        open && form.hasFormulas() ? feasibility(verdict, test, operations, observer) : verdict);
  }

  /** The last of some verdicts, as unbounded if they keep improving ever further out. */
  public Verdict ofTrail(List<Verdict> trail) {
    List<Verdict> last = trail.subList(Math.max(0, trail.size() - 4), trail.size());
    double[][] x = last.stream().map(Verdict::point).toArray(double[][]::new);
    boolean improves =
        last.size() == 4
            && IntStream.range(1, 4)
                .allMatch(
                    k ->
                        last.get(k).status == AnswerStatus.SOLVED
                            && last.get(k).cost() < last.get(k - 1).cost());
    boolean grows =
        improves
            && IntStream.range(0, form.size())
                .filter(j -> Divergence.isOpen(form.impliedBounds()[j], x[3][j]))
                .anyMatch(
                    j ->
                        IntStream.range(1, 4)
                            .allMatch(k -> Math.abs(x[k][j]) > RUNAWAY * Math.abs(x[k - 1][j])));
    if (!grows) {
      return trail.get(trail.size() - 1);
    }
    Verdict verdict = new Verdict(new Residuals(form, x[3]));
    verdict.status = AnswerStatus.UNBOUNDED;
    return verdict;
  }

  private Verdict root(double[] x, Budget budget) {
    Projection projection = new Projection(form);
    Residuals at = projection.toRoot(x);
    double distance = at == null ? Double.POSITIVE_INFINITY : Roots.distance(at, budget);
    Residuals judged =
        at != null && Double.isFinite(distance)
            ? at
            : Asymptote.exposed(at == null ? new Residuals(form, x) : at, projection);
    Verdict verdict = new Verdict(judged);
    verdict.gap = distance;
    if (at != null
        && judged.isFeasible()
        && !at.values.blurred
        && (Double.isFinite(verdict.gap) || !Roots.onlyTendsToHold(at))) {
      verdict.status = AnswerStatus.SOLVED;
      verdict.evidence = Evidence.of(Evidence.Kind.ROOT);
      verdict.proved.addAll(Double.isFinite(verdict.gap) ? Set.of(Proof.ROOT) : Set.of());
    } else if (verdict.isFeasible()) {
      verdict.flaw = ONLY_NEAR;
    }
    return verdict;
  }

  private Verdict minimum(double[] x, Budget budget, BranchAndBound.Observer observer) {
    Optimum.Result result = optimum.get().from(x, budget, observer);
    Verdict verdict = new Verdict(result.local().at());
    if (result.passes() && Roots.onlyTendsToHold(result.local().at())) {
      verdict.flaw = ONLY_NEAR;
    } else if (result.passes()) {
      Evidence.Kind kind = result.local().kind();
      accept(
          verdict,
          result,
          Proof.OPTIMUM,
          Evidence.of(kind == Evidence.Kind.NONE ? Evidence.Kind.PROVED : kind));
      verdict.gap = verdict.cost() - result.bound();
    } else if (result.isUnbounded()) {
      verdict.status = AnswerStatus.UNBOUNDED;
    } else if (verdict.isFeasible()) {
      verdict.flaw =
          result.is(LocalMinimum.Outcome.LIMIT)
              ? "At the best point the objective levels off as a variable grows, and no minimum is"
                  + " near."
              : "The best point meets the constraints, but could not be shown to be a minimum.";
    }
    return verdict;
  }

  /** The point with the follower's best response in it, and the leader's rows tested there. */
  private Verdict response(double[] given, Budget budget, BranchAndBound.Observer observer) {
    Projection projection = new Projection(form);
    Residuals joint = projection.toFeasible(given);
    Optimum.Result result = optimum.get().from(joint == null ? given : joint.x, budget, observer);
    int starts = 0;
    if (!result.proved() && !result.isUnbounded()) {
      Scaling scaling = follower.get().scaling();
      List<ResponseSearch.End> ends = new ArrayList<>();
      starts =
          new ResponseSearch(follower.get(), lowest.get().bounds())
              .addEnds(
                  scaling.toScaled(result.local().at().x),
                  List.of(),
                  SEARCH.times(effort),
                  Seeds.stream(0),
                  ends);
      for (ResponseSearch.End end : ends) {
        result = better(result, end.trial().x(), budget, observer);
      }
    }
    Residuals at = new Residuals(form, result.local().at().x);
    at = result.isUnbounded() ? at : Asymptote.exposed(at, projection);
    Verdict verdict = new Verdict(at);
    // Where no multipliers exist, a search that found nothing better is all that can be had.
    verdict.responded =
        result.passes()
            || (result.is(LocalMinimum.Outcome.UNDECIDED) && result.local().at().isSingular());
    if (result.isUnbounded()) {
      verdict.status = AnswerStatus.FOLLOWER_UNBOUNDED;
    } else if (verdict.isFeasible() && verdict.responded) {
      accept(
          verdict,
          result,
          Proof.RESPONSE,
          new Evidence(
              result.proved() ? Evidence.Kind.PROVED : Evidence.Kind.SEARCHED,
              result.proved() ? 0 : starts));
    } else if (verdict.isFeasible()) {
      verdict.flaw =
          "The closest point meets the constraints, but could not be shown to be optimal for the"
              + " follower.";
    }
    return verdict;
  }

  /** The result from a rival's y at the same x, if that is feasible and better. */
  private Optimum.Result better(
      Optimum.Result best, double[] rival, Budget budget, BranchAndBound.Observer observer) {
    double[] x = rival.clone();
    System.arraycopy(best.local().at().x, 0, x, 0, form.leaders);
    Residuals there = best.isUnbounded() ? null : new Projection(lowest.get()).toFeasible(x);
    boolean wins =
        there != null
            && (best.is(LocalMinimum.Outcome.INFEASIBLE)
                || there.isBetter(best.local().at(), best.local().multipliers()));
    return there != null && wins ? optimum.get().from(there.x, budget, observer) : best;
  }

  private void accept(Verdict verdict, Optimum.Result result, Proof proof, Evidence evidence) {
    verdict.status = AnswerStatus.SOLVED;
    verdict.evidence = evidence;
    verdict.proved.addAll(result.proved() ? Set.of(proof) : Set.of());
    verdict.branched = result.proved() && !result.local().convex();
    List<Condition> rows = lowest.get().conditions;
    IntStream.range(0, rows.size())
        .forEach(
            row ->
                verdict.multipliers.put(rows.get(row).index(), result.local().multipliers()[row]));
  }

  /** Bounds the leader's cost by the program in which the leader chooses y too. */
  private Verdict bounded(Verdict verdict, Budget budget) {
    if (verdict.status == AnswerStatus.SOLVED) {
      Optimum.Result relaxed =
          new Optimum(form.highPoint()).from(verdict.point(), budget, UNOBSERVED);
      Residuals at = new Residuals(relaxed.local().at().form, verdict.point());
      verdict.gap = Math.max(0, verdict.cost() - relaxed.bound());
      if (relaxed.proved()
          && verdict.is(Proof.RESPONSE)
          && !relaxed.local().at().isBetter(at, relaxed.local().multipliers())) {
        verdict.proved.add(Proof.OPTIMUM);
        verdict.branched |= !relaxed.local().convex();
      }
      verdict.status =
          relaxed.isUnbounded() && Divergence.isAtPole(at)
              ? AnswerStatus.UNBOUNDED
              : verdict.status;
    }
    return verdict;
  }

  /** Proves that nothing is feasible, or else tests a point that is. */
  private Verdict feasibility(
      Verdict miss,
      Function<double[], Verdict> test,
      double operations,
      BranchAndBound.Observer observer) {
    Budget budget = new Budget(operations);
    BoxSearch search = new BoxSearch(form, budget, observer);
    BitSet all = new BitSet();
    all.set(0, form.conditions.size());
    Optional<BitSet> conflict;
    if (search.refutes(all, miss.point(), true)) {
      miss.branched = true;
      long spent = (long) operations - budget.left();
      conflict =
          Optional.of(Infeasibility.reduce(all, form, miss.point(), spent, new Budget(operations)));
    } else {
      Verdict there = search.found == null ? miss : test.apply(search.found.x);
      if (search.found != null && there.isFeasible()) {
        return there;
      }
      conflict = Infeasibility.byConvexity(form, miss.point());
    }
    miss.conflict =
        conflict.orElseGet(BitSet::new).stream().mapToObj(form.conditions::get).toList();
    miss.proved.addAll(conflict.isPresent() ? Set.of(Proof.INFEASIBLE) : Set.of());
    return miss;
  }

  /** A test that was interrupted has not looked everywhere. */
  private Verdict unlessStopped(Verdict verdict) {
    return Thread.currentThread().isInterrupted()
        ? untested(form, verdict.point(), "Its check was cut short.")
        : verdict;
  }
}
