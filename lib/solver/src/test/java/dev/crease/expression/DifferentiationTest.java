package dev.crease.expression;

import static dev.crease.common.Refusals.assertRefused;
import static dev.crease.expression.Expression.abs;
import static dev.crease.expression.Expression.exp;
import static dev.crease.expression.Expression.max;
import static dev.crease.expression.Expression.min;
import static dev.crease.expression.Expression.norm;
import static dev.crease.expression.Expression.sqrt;
import static dev.crease.expression.RandomFormulas.VARIABLES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.la4j.Matrix;
import org.la4j.Vector;

class DifferentiationTest {
  private static final int FORMULAS = 1500;
  private static final Variable X = VARIABLES.get(0);
  private static final Variable Y = VARIABLES.get(1);
  private static final Variable Z = VARIABLES.get(2);

  @Test
  void randomFormulasAgreeWithDifferences() {
    Random random = new Random(1);
    int compared = 0;
    for (int n = 0; n < FORMULAS; n++) {
      Expression formula = RandomFormulas.next(random, 1 + n % 9);
      double[] z = RandomFormulas.point(random);
      ToDoubleFunction<double[]> plain = at -> RandomFormulas.value(formula, VARIABLES, at);
      double value = plain.applyAsDouble(z);
      if (!(Math.abs(value) < 1e3)) {
        continue;
      }
      VectorFunction function = compiled(formula);
      Vector at = Vector.fromArray(z);
      assertThat(function.value(at).get(0)).as("%s", formula).isCloseTo(value, within(1e-9));
      Matrix gradient = function.derivative(at);
      Matrix hessian = function.hessian(0, at);
      for (int i = 0; i < z.length; i++) {
        int row = i;
        compared += compare(formula, gradient.get(0, i), plain, z, i);
        for (int j = 0; j < z.length; j++) {
          compared +=
              compare(
                  formula,
                  hessian.get(i, j),
                  p -> function.derivative(Vector.fromArray(p)).get(0, row),
                  z,
                  j);
        }
      }
    }
    assertThat(compared).isGreaterThan(FORMULAS * 12 * 9 / 10);
  }

  /** Two step sizes that disagree show a kink or a pole nearby; then nothing is compared. */
  private static int compare(
      Expression formula, double slope, ToDoubleFunction<double[]> function, double[] z, int j) {
    double fine = difference(function, z, j, 1e-6);
    double size = 1 + Math.abs(fine);
    if (!(Math.abs(difference(function, z, j, 1e-5) - fine) < 1e-6 * size)) {
      return 0;
    }
    assertThat(slope).as("%s", formula).isCloseTo(fine, within(1e-5 * size));
    return 1;
  }

  private static double difference(
      ToDoubleFunction<double[]> function, double[] z, int j, double step) {
    double[] above = z.clone();
    double[] below = z.clone();
    above[j] += step;
    below[j] -= step;
    return (function.applyAsDouble(above) - function.applyAsDouble(below)) / (2 * step);
  }

  @Test
  void aTieGoesToTheFirstArgument() {
    assertThat(gradient(max(X, Y), 1, 1, 0)).containsExactly(1, 0, 0);
    assertThat(gradient(max(Y, X), 1, 1, 0)).containsExactly(0, 1, 0);
    assertThat(gradient(min(X, Y), 1, 1, 0)).containsExactly(1, 0, 0);
    assertThat(gradient(min(Y, X), 1, 1, 0)).containsExactly(0, 1, 0);
    assertThat(gradient(max(X, Z, Y), 0, 1, 1)).containsExactly(0, 0, 1);
    assertThat(gradient(min(X, Z, Y), 2, 1, 1)).containsExactly(0, 0, 1);
    assertThat(gradient(max(Expression.of(0), X), 0, 0, 0)).containsExactly(0, 0, 0);
    assertThat(gradient(max(X, X), 0, 0, 0)).containsExactly(1, 0, 0);
  }

  @Test
  void absIsTheMaximumOfAnArgumentAndItsNegative() {
    assertThat(gradient(abs(X), 0, 0, 0)).containsExactly(1, 0, 0);
    assertThat(gradient(abs(X), -0.0, 0, 0)).containsExactly(1, 0, 0);
    assertThat(gradient(abs(Y.minus(X.times(2))), 1, 2, 0)).containsExactly(-2, 1, 0);
  }

  @Test
  void theNormHasASlopeAtTheOriginAndAtAnyScale() {
    double third = 1 / Math.sqrt(3);
    assertThat(gradient(norm(X, Y, Z), 0, 0, 0)).containsExactly(third, third, third);
    for (double scale : new double[] {1e-200, 1, 1e200}) {
      assertThat(gradient(norm(X, Y), 3 * scale, -4 * scale, 0))
          .containsExactly(new double[] {0.6, -0.8, 0}, within(1e-15));
    }
  }

  @Test
  void anInfiniteSlopeOnAnInactiveBranchDoesNoHarm() {
    assertThat(gradient(max(Y, exp(sqrt(X))), 0, 5, 0)).containsExactly(0, 1, 0);
    assertThat(hessian(max(Y.squared(), exp(sqrt(X))), 0, 5, 0))
        .containsExactly(0, 0, 0, 0, 2, 0, 0, 0, 0);
  }

  @Test
  void theSecondDerivativeAtAKinkIsThatOfTheFirstBranch() {
    assertThat(hessian(max(X.pow(3), X.squared()), 1, 0, 0)).startsWith(6);
    assertThat(hessian(max(X.squared(), X.pow(3)), 1, 0, 0)).startsWith(2);
  }

  @Test
  void powersAreDefinedAtZeroAndForNegativeBases() {
    assertThat(gradient(X.pow(3).plus(Y.pow(-1)).plus(Z.pow(101)), -2, -2, -1))
        .containsExactly(12, -0.25, 101);
    assertThat(gradient(X.pow(1).plus(Y.pow(2.5)).plus(Z.pow(0)), 0, 0, 0))
        .containsExactly(1, 0, 0);
    assertThat(gradient(X.pow(Y), 0, 2, 0)).containsExactly(0, 0, 0);
  }

  @Test
  void misuseIsRefused() {
    VectorFunction function = compiled(X);
    assertRefused(() -> function.value(Vector.zero(2)), "2 entries", "3 variables");
    assertRefused(() -> function.hessian(1, Vector.zero(3)), "no row 1");
    assertRefused(() -> compiled(Variable.named("x")), "'x' is not among");
    assertRefused(() -> VectorFunction.of(List.of(X), List.of(X, X)), "listed twice");
    assertRefused(() -> X.over(0), "x is divided by 0");
    assertRefused(() -> X.plus(Double.NaN), "finite");
    assertRefused(() -> Expression.log(Expression.of(-1)), "log(-1) is not a finite number");
    assertRefused(Expression::max, "max needs at least one argument");
  }

  private static VectorFunction compiled(Expression formula) {
    return VectorFunction.of(List.of(formula), VARIABLES);
  }

  private static double[] gradient(Expression formula, double... z) {
    return entries(compiled(formula).derivative(Vector.fromArray(z)));
  }

  private static double[] hessian(Expression formula, double... z) {
    return entries(compiled(formula).hessian(0, Vector.fromArray(z)));
  }

  private static double[] entries(Matrix matrix) {
    return Arrays.stream(matrix.toDenseMatrix().toArray())
        .flatMapToDouble(Arrays::stream)
        .map(entry -> entry + 0.0)
        .toArray();
  }
}
