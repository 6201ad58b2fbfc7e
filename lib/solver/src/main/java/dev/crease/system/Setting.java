package dev.crease.system;

import dev.crease.common.Numbers;
import dev.crease.common.Require;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** How the stationarity system of a bilevel program treats the multiplier λ. */
public final class Setting {
  private final Treatment treatment;
  private final double lambda;

  enum Treatment {
    FIXED,
    PAIRED,
    SQUARED
  }

  private Setting(Treatment treatment, double lambda) {
    this.treatment = treatment;
    this.lambda = lambda;
  }

  /** Para: λ is this fixed positive number. */
  public static Setting para(double lambda) {
    return new Setting(Treatment.FIXED, Require.positive("λ", lambda));
  }

  /** Var1: λ is the last multiplier, paired with the constant constraint 0 ≤ 0. */
  public static Setting var1() {
    return new Setting(Treatment.PAIRED, Double.NaN);
  }

  /** Var2: λ is ζ², with a free unknown ζ. */
  public static Setting var2() {
    return new Setting(Treatment.SQUARED, Double.NaN);
  }

  /** "Para", "Var1" or "Var2"; "Para(0.1)" for a fixed λ other than the article's 1. */
  public String name() {
    if (treatment == Treatment.FIXED) {
      return lambda == 1 ? "Para" : "Para(" + Numbers.exact(lambda) + ")";
    }
    return treatment == Treatment.PAIRED ? "Var1" : "Var2";
  }

  /** λ, if it is fixed. */
  public OptionalDouble lambda() {
    return treatment == Treatment.FIXED ? OptionalDouble.of(lambda) : OptionalDouble.empty();
  }

  Treatment treatment() {
    return treatment;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Setting setting && name().equals(setting.name());
  }

  @Override
  public int hashCode() {
    return name().hashCode();
  }

  @Override
  public String toString() {
    return name();
  }
}
