package dev.crease.search.verify;

import dev.crease.expression.Graph;
import dev.crease.search.interval.BranchAndBound;
import dev.crease.search.interval.Budget;
import dev.crease.search.interval.Interval;
import dev.crease.search.presolve.Condition;
import dev.crease.search.presolve.Lazy;
import dev.crease.search.presolve.Row;
import dev.crease.search.presolve.StandardForm;
import dev.crease.search.verify.LocalMinimum.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Verifies a point of a program: as a local minimum, and as far as the budget goes, a global one.
 */
final class Optimum {
  /** Each descent that ends at no minimum takes all its steps, which no budget of boxes counts. */
  private static final int MOST_UNDECIDED = 16;

  private final StandardForm form;
  private final Lazy<Lifting> smooth;
  private final Lazy<Seams> seams;

  /**
   * The best point that the verification reached.
   *
   * @param bound no feasible point costs less
   */
  record Result(LocalMinimum.Result local, boolean proved, double bound) {
    boolean is(Outcome outcome) {
      return local.outcome() == outcome;
    }

    /** A proof stands in for the KKT conditions, which need not hold at a minimum. */
    boolean passes() {
      return (is(Outcome.MINIMUM) || (proved && is(Outcome.UNDECIDED))) && !local.at().isNoise();
    }

    boolean isUnbounded() {
      return is(Outcome.UNBOUNDED) || (proved && is(Outcome.LIMIT));
    }
  }

  Optimum(StandardForm form) {
    this.form = form;
    seams = new Lazy<>(() -> new Seams(form, (piece, x) -> new Optimum(piece).withoutSeams(x)));
    smooth = new Lazy<>(() -> new Lifting(form, new BitSet(), new BitSet()));
  }

  void prepare() {
    smooth.get();
  }

  /** Each better point that a box yields is verified in its turn. */
  Result from(double[] start, Budget budget, BranchAndBound.Observer observer) {
    LocalMinimum.Result local = local(start);
    Residuals earlier = local.at();
    for (int undecided = 0; ; ) {
      if (local.convex()
          || local.outcome() == Outcome.INFEASIBLE
          || local.outcome() == Outcome.UNBOUNDED) {
        double bound =
            local.convex() ? local.at().cost() - local.at().gap() : Double.NEGATIVE_INFINITY;
        return new Result(local, local.convex(), bound);
      }
      BoxSearch search = new BoxSearch(form, budget, observer);
      BranchAndBound.Result boxes = search.below(local.at(), local.multipliers());
      if (search.found == null || undecided == MOST_UNDECIDED) {
        return new Result(local, boxes.exhausted(), boxes.leastCost());
      }
      local = local(search.found.x);
      undecided += local.outcome() == Outcome.UNDECIDED ? 1 : 0;
      if (local.outcome() == Outcome.UNDECIDED && Divergence.swingsEverLower(earlier, local.at())) {
        local =
            new LocalMinimum.Result(
                Outcome.UNBOUNDED, local.at(), local.multipliers(), local.kind(), false);
      }
    }
  }

  private LocalMinimum.Result local(double[] x) {
    return seams.get().revise(withoutSeams(x));
  }

  private LocalMinimum.Result withoutSeams(double[] x) {
    LocalMinimum.Result first = lifted(x, 0);
    for (BitSet edges = Edges.at(form, x); first.outcome() != Outcome.UNBOUNDED; ) {
      // The steps may have run into further edges.
      int known = edges.cardinality();
      edges.or(Edges.at(form, first.at().x));
      if (edges.cardinality() == known) {
        break;
      }
      first = lifted(first.at().x, 0);
    }
    if (first.outcome() != Outcome.UNDECIDED && first.outcome() != Outcome.INFEASIBLE) {
      return first;
    }
    // Newton's steps may have run into the apex of a norm, or the rows have a cusp.
    double[] reached = first.at().x;
    double largest = Arrays.stream(reached).map(Math::abs).max().orElse(0);
    boolean newApex = !Lifting.apexes(form, reached, largest).equals(Lifting.apexes(form, x, 0));
    LocalMinimum.Result second = newApex ? lifted(reached, largest) : withImpliedBounds(reached);
    return second != null && second.outcome() == Outcome.MINIMUM ? second : first;
  }

  private LocalMinimum.Result lifted(double[] x, double size) {
    BitSet apexes = Lifting.apexes(form, x, size);
    BitSet edges = Edges.at(form, x);
    LocalMinimum.Result atApexes =
        apexes.isEmpty()
            ? null
            : new LocalMinimum(form, new Lifting(form, apexes, edges), Tolerances.RELATIVE).from(x);
    return atApexes != null && atApexes.outcome() == Outcome.MINIMUM
        ? atApexes
        : new LocalMinimum(
                form,
                edges.isEmpty() ? smooth.get() : new Lifting(form, new BitSet(), edges),
                Tolerances.RELATIVE)
            .from(x);
  }

  /**
   * At a cusp, or at the edge of a domain, the bounds that the rows imply can take a multiplier.
   */
  private LocalMinimum.@Nullable Result withImpliedBounds(double[] x) {
    Graph graph = new Graph();
    Interval[] box = form.impliedBounds(x);
    List<Row> added = new ArrayList<>();
    for (int j = form.fixed; j < x.length; j++) {
      Interval stated = form.bounds()[j];
      int[] nodes = {
        graph.affine(-1, graph.input(j), box[j].lo()), graph.affine(1, graph.input(j), -box[j].hi())
      };
      boolean[] tighter = {box[j].lo() > stated.lo(), box[j].hi() < stated.hi()};
      IntStream.range(0, 2)
          .filter(end -> tighter[end])
          .forEach(
              end -> added.add(Row.added(Condition.Type.AT_MOST_ZERO, nodes[end], nodes[end])));
    }
    if (added.isEmpty()) {
      return null;
    }
    StandardForm tight = form.with(graph, form.formulas().addTo(graph, graph::input), added, 0);
    LocalMinimum.Result end = new Optimum(tight).lifted(x, 0);
    return new LocalMinimum.Result(
        end.outcome(),
        new Residuals(form, end.at().x),
        form.sidesOf(tight, end.multipliers()),
        end.kind(),
        end.convex());
  }
}
