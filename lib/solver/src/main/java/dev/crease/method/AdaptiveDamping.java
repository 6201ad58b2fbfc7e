package dev.crease.method;

/** ν = m‖F‖, where m falls after a step that went as predicted and rises after one that did not. */
final class AdaptiveDamping implements DampingRule {
  // The columns are scaled to length 1 at most, so these are free of units.
  private static final double FIRST = 1e-3;
  private static final double LEAST = 1e-16;
  private static final double MOST = 1e6;

  @Override
  public double damping(State state) {
    if (state.iteration() == 0) {
      return FIRST;
    }
    double gain = state.previousGain();
    double change = gain > 0.75 ? 0.1 : gain > 0.25 ? 1 : 4;
    double damping = change * state.previousDamping() * state.residual() / state.previousResidual();
    return Math.max(LEAST, Math.min(MOST, damping));
  }
}
