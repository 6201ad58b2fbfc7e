package dev.crease.method;

/** The parameters of the article's two experiments. Both stop after 10,000 iterations. */
public enum Preset {
  /** κ = 0.8, τ = 1e-6, τ_stat = 1e-8, β = σ = γ₁ = γ₂ = 0.5, ρ₁ = 1e-2, ρ₂ = 1e-12. */
  EXPERIMENT_1,
  /** κ = β = 0.9, τ = 1e-4, τ_stat = 1e-3, σ = 0.4, γ₁ = 1e-4, γ₂ = 0.05, ρ₁ = ρ₂ = 1e-4. */
  EXPERIMENT_2;

  void applyTo(Options options) {
    boolean first = this == EXPERIMENT_1;
    options.fullStepDecrease = first ? 0.8 : 0.9;
    options.tolerance = first ? 1e-6 : 1e-4;
    options.stationarityTolerance = first ? 1e-8 : 1e-3;
    options.backtracking = first ? 0.5 : 0.9;
    options.sufficientDecrease = first ? 0.5 : 0.4;
    options.dampingCap = first ? 0.5 : 1e-4;
    options.dampingFactor = first ? 0.5 : 0.05;
    options.angleThreshold = first ? 1e-2 : 1e-4;
    options.shortestDirection = first ? 1e-12 : 1e-4;
    options.iterationLimit = 10_000;
  }
}
