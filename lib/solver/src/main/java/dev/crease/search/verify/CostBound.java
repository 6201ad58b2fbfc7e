package dev.crease.search.verify;

import dev.crease.common.Internal;
import dev.crease.search.AnswerStatus;
import dev.crease.search.Proof;
import dev.crease.search.presolve.StandardForm;

/**
 * A bound on a block's cost that was reached outside the verifier. This is the only way in which
 * such a bound becomes a gap or a proof.
 *
 * @param least no feasible point costs less; +∞ says that there is none
 * @param noise the difference in cost that its maker cannot tell from 0
 * @param byEngine whether the exact engine made it, and not branching over verified relaxations
 */
@Internal
public record CostBound(double least, double noise, boolean byEngine) {
  /** Says nothing. */
  public static final CostBound NONE = new CostBound(Double.NEGATIVE_INFINITY, 0, false);

  /** Whether a verified point shows it to be wrong. */
  public boolean isBeatenBy(StandardForm form, Verdict verdict) {
    return switch (verdict.status) {
      case UNBOUNDED -> least > Double.NEGATIVE_INFINITY;
      case SOLVED -> verdict.cost() < least - tolerance(form, verdict);
      case NOT_SOLVED ->
          form.costs == 1
              && verdict.isFeasible()
              && verdict.cost() < least - tolerance(form, verdict);
      case FOLLOWER_UNBOUNDED -> false;
    };
  }

  /** The verdict with what the bound adds to it, which is nothing if the point beats the bound. */
  public Verdict appliedTo(StandardForm form, Verdict verdict) {
    if (least == Double.NEGATIVE_INFINITY
        || isBeatenBy(form, verdict)
        || verdict.is(Proof.OPTIMUM)
        || verdict.is(Proof.INFEASIBLE)) {
      return verdict;
    }
    Verdict bounded = verdict.on(new Residuals(form, verdict.point()));
    if (verdict.status == AnswerStatus.NOT_SOLVED && least == Double.POSITIVE_INFINITY) {
      bounded.proved.add(Proof.INFEASIBLE);
    } else if (verdict.status == AnswerStatus.SOLVED
        && form.costs > 0
        && verdict.cost() - least < verdict.gap) {
      bounded.gap = Math.max(0, verdict.cost() - least);
      if (bounded.gap <= tolerance(form, verdict)
          && (form.costs == 1 || verdict.is(Proof.RESPONSE))) {
        bounded.proved.add(Proof.OPTIMUM);
      }
    } else {
      return verdict;
    }
    bounded.branched = true;
    bounded.byEngine = byEngine;
    return bounded;
  }

  /** By how much the cost of a point may differ from the bound, and still meet it. */
  public double tolerance(StandardForm form, Verdict verdict) {
    double terms =
        form.costs == 0 ? 0 : new Residuals(form, verdict.point()).values.terms[form.sides];
    return Math.min(
        noise + Tolerances.BOUND * terms, Tolerances.ABSOLUTE * (1 + Math.abs(verdict.cost())));
  }
}
