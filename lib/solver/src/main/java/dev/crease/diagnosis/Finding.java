package dev.crease.diagnosis;

import java.util.List;

/**
 * The outcome for one {@link Condition}.
 *
 * @param margin the smallest singular value among the matrices examined, or the smallest eigenvalue
 *     on the critical subspace; infinite if there was nothing to test, NaN if no number applies
 * @param evidence the reason for the verdict, in words
 * @param counterexample for a failed rank condition, the weights at each degenerate index
 */
public record Finding(
    Verdict verdict, double margin, String evidence, List<Weights> counterexample) {
  /** Keeps its own copy of the list. */
  public Finding {
    counterexample = List.copyOf(counterexample);
  }

  /** The row a·G′ − b·ξ′ of a degenerate index. For mixLM, (a, b) is (1, 0) or (0, 1). */
  public record Weights(String index, double a, double b) {}

  static Finding of(boolean holds, double margin, String evidence) {
    return new Finding(holds ? Verdict.HOLDS : Verdict.FAILS, margin, evidence, List.of());
  }

  static Finding notApplicable(String reason) {
    return new Finding(Verdict.NOT_APPLICABLE, Double.NaN, reason, List.of());
  }

  /** Whether the verdict is {@link Verdict#HOLDS}. */
  public boolean holds() {
    return verdict == Verdict.HOLDS;
  }

  @Override
  public String toString() {
    return verdict.label() + ": " + evidence;
  }
}
