package dev.crease.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.UnaryOperator;
import org.la4j.Matrix;
import org.la4j.Vector;

/** Compares a derived system with one that was worked out on paper. */
final class OnPaper {
  private OnPaper() {}

  /** The function gives H, then A, then B, for H = 0 and A ≤ 0 ⊥ B ≤ 0. */
  static void assertSystem(NonsmoothSystem system, UnaryOperator<double[]> sides) {
    Random random = new Random(1);
    for (int n = 0; n < 10; n++) {
      double[] z = random.doubles(system.size(), -2, 2).toArray();
      assertThat(system.newEvaluator().sides(z)).containsExactly(sides.apply(z), within(1e-12));
      assertDerivative(system, Vector.fromArray(z), ComplementarityFunction.maximum());
      assertDerivative(system, Vector.fromArray(z), ComplementarityFunction.fischerBurmeister());
    }
  }

  private static void assertDerivative(
      NonsmoothSystem system, Vector z, ComplementarityFunction function) {
    Matrix derivative = system.derivative(z, function);
    for (int j = 0; j < z.length(); j++) {
      Vector step = Vector.zero(z.length());
      step.set(j, 1e-6);
      Vector rise =
          system
              .residual(z.add(step), function)
              .subtract(system.residual(z.subtract(step), function));
      assertThat(rise.divide(2e-6).subtract(derivative.getColumn(j)).norm()).isLessThan(1e-6);
    }
  }
}
