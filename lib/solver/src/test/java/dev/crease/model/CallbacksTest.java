package dev.crease.model;

import static dev.crease.common.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crease.method.Iteration;
import dev.crease.method.Method;
import dev.crease.method.Run;
import dev.crease.method.Status;
import dev.crease.model.text.ModelText;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.la4j.Matrix;
import org.la4j.Vector;

class CallbacksTest {
  private static final Method METHOD = Method.mixLm().tolerance(1e-10);
  private static final Start START = Start.of("z", 3, 2);
  private static final Callbacks CIRCLE =
      Callbacks.residual(2, z -> vector(z.innerProduct(z) - 2, z.get(0) - z.get(1)));
  private static final Callbacks PAIR =
      Callbacks.complementarity(
          1,
          1,
          (w, xi) -> vector(2 * (w.get(0) - 3) + 2 * w.get(0) * xi.get(0)),
          (w, xi) -> vector(w.get(0) * w.get(0) - 1));

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aResidualTakesTheStepsOfItsText(boolean derivative) {
    Callbacks callbacks =
        derivative
            ? CIRCLE.derivative(
                z -> Matrix.from1DArray(2, 2, new double[] {2 * z.get(0), 2 * z.get(1), 1, -1}))
            : CIRCLE;
    assertSameSteps(callbacks, "var z[1..2]\nz[1]^2 + z[2]^2 = 2\nz[1] = z[2]", START);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aComplementaritySystemTakesTheStepsOfItsText(boolean derivatives) {
    Callbacks callbacks =
        derivatives
            ? PAIR.derivatives(
                (w, xi) -> row(2 + 2 * xi.get(0), 2 * w.get(0)), (w, xi) -> row(2 * w.get(0), 0))
            : PAIR;
    assertSameSteps(
        callbacks,
        "var w[1..1]\n"
            + "var xi[1..1]\n"
            + "2*(w[1] - 3) + 2*w[1]*xi[1] = 0\n"
            + "w[1]^2 <= 1 complements xi[1] >= 0",
        Start.of("w", 4).and("xi", 1));
  }

  private static void assertSameSteps(Callbacks callbacks, String text, Start start) {
    Run run = METHOD.run(callbacks.problem(), start);
    List<Iteration> expected = METHOD.run(ModelText.parse(text), start).history();
    assertThat(run.converged()).isTrue();
    assertThat(run.history())
        .zipSatisfy(
            expected,
            (ours, theirs) ->
                assertThat(ours.point().subtract(theirs.point()).norm()).isLessThan(1e-8));
  }

  @Test
  void thereMayBeNoFreeVariables() {
    Problem problem =
        Callbacks.complementarity(0, 2, (w, xi) -> w, (w, xi) -> vector(2, -1).subtract(xi))
            .problem();
    assertThat(METHOD.run(problem).point().toArray())
        .containsExactly(new double[] {2, 0}, within(1e-9));
  }

  @Test
  void differencesAreOneSidedAtTheEdgeOfTheDomain() {
    Problem problem =
        Callbacks.residual(1, z -> vector(z.get(0) < 0 ? Double.NaN : z.get(0) - 2)).problem();
    assertThat(METHOD.run(problem).point().get("z")).isCloseTo(2, within(1e-9));
  }

  @Test
  void aCallbackMayOverwriteItsArgument() {
    Problem problem =
        Callbacks.residual(
                1,
                z -> {
                  z.set(0, z.get(0) - 2);
                  return z;
                })
            .problem();
    assertThat(METHOD.run(problem).point().get("z")).isCloseTo(2, within(1e-9));
  }

  @Test
  void oneThatThrowsIsNamedWithThePoint() {
    assertRefused(
        () -> run(Callbacks.residual(2, z -> vector(z.get(1), z.get(2)))),
        "Your callback F threw",
        "IndexOutOfBounds",
        "at z = [3, 2]",
        "counts entries from 0");
    assertRefused(
        () -> run(CIRCLE.derivative(z -> row(z.get(5)))),
        "for the derivative of F threw",
        "at z = [3, 2]");
    assertRefused(() -> run(Callbacks.residual(2, z -> null)), "F returned null at z = [3, 2]");
    assertRefused(
        () -> run(Callbacks.residual(2, CallbacksTest::forEver)), "F threw", "StackOverflow");
  }

  private static Vector forEver(Vector z) {
    return z.length() > 0 ? forEver(z).copy() : z;
  }

  @Test
  void oneOfTheWrongSizeIsNamedWithBothSizes() {
    assertRefused(
        () -> run(Callbacks.residual(2, z -> vector(0))), "F returned 1 value for 2 unknowns");
    assertRefused(
        () -> run(Callbacks.residual(2, z -> z.get(0) < 2.5 ? vector(1) : z)),
        "F returned 1 value, not 2, at z = [");
    assertRefused(() -> run(CIRCLE.derivative(z -> row(1, 1))), "a 1 × 2 matrix, not 2 × 2");
    assertRefused(
        () -> METHOD.run(Callbacks.complementarity(1, 2, (w, xi) -> w, (w, xi) -> w).problem()),
        "G returned 1 value, not 2");
    assertRefused(
        () -> METHOD.run(Callbacks.complementarity(2, 1, (w, xi) -> xi, (w, xi) -> xi).problem()),
        "H returned 1 value for 2 unknowns in w");
    assertRefused(
        () -> METHOD.run(PAIR.derivatives((w, xi) -> row(1, 1), (w, xi) -> row(1)).problem()),
        "derivative of G",
        "1 × 1 matrix, not 1 × 2");
  }

  @Test
  void oneThatIsNotFiniteEndsTheRunWithTheEntry() {
    Run value = run(Callbacks.residual(2, z -> vector(1, Math.log(-z.get(1)))));
    assertThat(value.status()).isEqualTo(Status.NOT_FINITE);
    assertThat(value.message())
        .contains("your callback F returned NaN as value 2 of 2 at z = [3, 2]");
    Run slope =
        run(CIRCLE.derivative(z -> Matrix.from1DArray(2, 2, new double[] {1, 1, Double.NaN, 1})));
    assertThat(slope.message())
        .contains("derivative of your callback F has NaN in row 2, column 1 at z = [3, 2]");
  }

  @Test
  void misuseIsRefused() {
    assertRefused(() -> Callbacks.residual(0, z -> z), "at least 1");
    assertRefused(() -> Callbacks.residual(100_000, z -> z), "at most 5000", "builder");
    assertRefused(() -> PAIR.derivative(z -> row(1)), "derivatives(ofH, ofG)");
    assertRefused(
        () -> CIRCLE.derivatives((w, xi) -> row(1), (w, xi) -> row(1)), "derivative(ofF)");
  }

  @Test
  void functionsThatAgreeAtTheStartHaveDifferentFingerprints() {
    String identity = Callbacks.residual(1, z -> z).problem().fingerprint();
    assertThat(Callbacks.residual(1, Vector::copy).problem().fingerprint()).isEqualTo(identity);
    assertThat(Callbacks.residual(1, z -> z.multiply(2)).problem().fingerprint())
        .isNotEqualTo(identity);
  }

  private static Run run(Callbacks callbacks) {
    return METHOD.run(callbacks.problem().startingAt(START));
  }

  private static Vector vector(double... values) {
    return Vector.fromArray(values);
  }

  private static Matrix row(double... values) {
    return Matrix.from1DArray(1, values.length, values);
  }
}
