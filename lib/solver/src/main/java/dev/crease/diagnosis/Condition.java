package dev.crease.diagnosis;

/** An assumption of the article's theorems on fast local convergence. */
public enum Condition {
  /** Full column rank however the degenerate indices are split between G and ξ. */
  MIX_LM_RANK("mixLM rank condition"),
  /** Full column rank for all weights with (a − 1)² + (b − 1)² = 1 at the degenerate indices. */
  FB_LM_RANK("FBLM rank condition"),
  /** The follower's active constraints have independent gradients in its own variables. */
  LLICQ("LLICQ"),
  /** The active constraints of both levels have independent gradients. */
  BLICQ("BLICQ"),
  /** The Hessian of the leader's Lagrangian is positive definite on the critical subspace. */
  SECOND_ORDER("second-order condition"),
  /** Where an active constraint of the follower has ν̂ = 0, it has ν &gt; 0. */
  FB_LM_INDICES("FBLM index condition");

  private final String label;

  Condition(String label) {
    this.label = label;
  }

  /** The condition's name in a report. */
  public String label() {
    return label;
  }
}
