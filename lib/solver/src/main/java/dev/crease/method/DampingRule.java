package dev.crease.method;

/** Chooses the ν in (DᵀD + νI) d = −DᵀF. For example {@code state -> state.residual()}. */
@FunctionalInterface
public interface DampingRule {
  /** A finite ν ≥ 0 for the next step. */
  double damping(State state);

  /** What a rule may know. It is valid only during the call. */
  interface State {
    /** The number of steps taken so far. */
    int iteration();

    /** ‖F‖ now. */
    double residual();

    /** ‖∇Ψ‖ now. */
    double gradientNorm();

    /** ‖F‖ before the last step; NaN at the start. */
    double previousResidual();

    /** The ν of the last step; NaN at the start. */
    double previousDamping();

    /** Actual over predicted decrease for the whole of the last LM step; NaN at the start. */
    double previousGain();
  }
}
