package dev.crease.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.crease.diagnosis.ObservedOrder.Rate;
import dev.crease.gallery.Gallery;
import dev.crease.method.Method;
import dev.crease.model.Callbacks;
import dev.crease.model.Problem;
import dev.crease.model.Start;
import dev.crease.model.text.ModelText;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.la4j.Matrix;
import org.la4j.Vector;

class DiagnosisTest {
  private static final Start ORIGIN = Start.standard();

  private static ObservedOrder orderOf(int length, DoubleUnaryOperator next) {
    return ObservedOrder.of(DoubleStream.iterate(0.5, next).limit(length).toArray(), 1e-16, true);
  }

  private static Problem scalar(DoubleUnaryOperator function, DoubleUnaryOperator derivative) {
    return Callbacks.residual(1, z -> Vector.constant(1, function.applyAsDouble(z.get(0))))
        .derivative(z -> Matrix.constant(1, 1, derivative.applyAsDouble(z.get(0))))
        .problem();
  }

  @Test
  void tellsTheRatesApart() {
    assertThat(orderOf(12, r -> r * r).label()).isEqualTo("quadratic, order 2");
    assertThat(orderOf(12, r -> Math.pow(r, 1.5)).label()).isEqualTo("superlinear, order 1.5");
    assertThat(orderOf(12, r -> r / 4).label()).isEqualTo("linear, factor 0.25");
    assertThat(orderOf(500, r -> 0.99 * r).rate()).isEqualTo(Rate.LINEAR);
    assertThat(orderOf(500, r -> r / (1 + r)).rate()).isEqualTo(Rate.SUBLINEAR);
  }

  @Test
  void statesNoOrderWithoutEvidence() {
    assertThat(orderOf(3, r -> r * r).explanation()).startsWith("Too few steps");
    assertThat(ObservedOrder.of(new double[] {1, 0}, 1e-16, true).order()).isEmpty();
    assertThat(ObservedOrder.of(new double[] {1, 0.5, 0.25, 1e-9}, 1e-16, true).explanation())
        .contains("disagree");
    assertThat(
            Diagnosis.observedOrder(Method.fbLm().run(Gallery.problem("merit-trap"))).explanation())
        .contains("did not converge");
  }

  @Test
  void experiment1ConvergesWithAnOrderOfAboutTwo() {
    for (Method method : List.of(Method.mixLm(), Method.fbLm())) {
      for (double tolerance : new double[] {1e-6, 1e-10, 1e-14}) {
        var run =
            method
                .tolerance(tolerance)
                .run(Gallery.problem("experiment1"), Start.of("x", 5).and("y", -1));
        ObservedOrder observed = Diagnosis.observedOrder(run);
        assertThat(observed.rate()).as(observed.toString()).isEqualTo(Rate.QUADRATIC);
        assertThat(observed.order().orElseThrow()).isCloseTo(2, within(0.2));
      }
    }
  }

  @Test
  void namesAWrongEntryThatIsRightAtTheStart() {
    Problem problem =
        Callbacks.complementarity(
                1,
                1,
                (w, xi) -> Vector.constant(1, Math.sin(w.get(0)) + xi.get(0)),
                (w, xi) -> Vector.constant(1, w.get(0) * xi.get(0) * xi.get(0)))
            .derivatives(
                (w, xi) -> Matrix.from1DArray(1, 2, new double[] {Math.cos(w.get(0)), 1}),
                (w, xi) ->
                    Matrix.from1DArray(
                        1, 2, new double[] {xi.get(0) * xi.get(0), w.get(0) * xi.get(0)}))
            .problem();
    assertThat(Diagnosis.checkDerivatives(problem, ORIGIN).passed()).isTrue();
    DerivativeCheck check = Diagnosis.checkDerivatives(problem);
    assertThat(check.mismatches()).hasSize(1);
    assertThat(check.toString()).contains("∂G[1]/∂xi[1]");
    assertThat(check.mismatches().get(0).estimate())
        .isCloseTo(2 * check.mismatches().get(0).given(), within(1e-8));
  }

  @Test
  void catchesSmallErrorsAndNaNButForgivesKinks() {
    assertThat(Diagnosis.checkDerivatives(scalar(Math::exp, x -> 1.0001 * Math.exp(x))).passed())
        .isFalse();
    assertThat(Diagnosis.checkDerivatives(scalar(x -> x, x -> x / x)).mismatches()).hasSize(1);
    DerivativeCheck kink = Diagnosis.checkDerivatives(scalar(Math::abs, x -> x >= 0 ? 1 : -1));
    assertThat(kink.passed()).isTrue();
    assertThat(kink.skipped()).isEqualTo(1);
    assertThat(Diagnosis.checkDerivatives(scalar(Math::abs, x -> 7), ORIGIN).passed()).isFalse();
    DerivativeCheck hidden =
        Diagnosis.checkDerivatives(
            ModelText.parse("var x\nvar y\nmin(abs(x), abs(y)) = 0\nx = y"), ORIGIN);
    assertThat(hidden.passed()).isTrue();
    assertThat(hidden.skipped()).isEqualTo(1);
    assertThatThrownBy(() -> Diagnosis.checkDerivatives(Callbacks.residual(1, z -> z).problem()))
        .hasMessageContaining("no derivative to check");
  }

  @Test
  void measuresTheOrderOfANewtonDerivative() {
    NewtonCheck smooth =
        Diagnosis.checkNewtonDerivative(ModelText.parse("var x\nabs(x) + x^2 = 0"), ORIGIN);
    assertThat(smooth.vanishes()).isTrue();
    assertThat(smooth.order().orElseThrow()).isCloseTo(1, within(0.01));
    NewtonCheck half =
        Diagnosis.checkNewtonDerivative(ModelText.parse("var x\nabs(x)^1.5 + x = 0"), ORIGIN);
    assertThat(half.order().orElseThrow()).isCloseTo(0.5, within(0.01));
    NewtonCheck besideKink =
        Diagnosis.checkNewtonDerivative(ModelText.parse("var x\nabs(x - 1e-4) = 0"), ORIGIN);
    assertThat(besideKink.vanishes()).isTrue();
    assertThat(
            Diagnosis.checkNewtonDerivative(Gallery.problem("kinks"), Start.of("a", 1).and("b", 0))
                .toString())
        .contains("piecewise linear");
  }

  @Test
  void refutesWhatIsNoNewtonDerivative() {
    assertThat(Diagnosis.checkNewtonDerivative(scalar(Math::abs, x -> 1), ORIGIN).vanishes())
        .isFalse();
    assertThat(Diagnosis.checkNewtonDerivative(scalar(Math::signum, x -> 0), ORIGIN).vanishes())
        .isFalse();
    assertThat(
            Diagnosis.checkNewtonDerivative(scalar(x -> x, x -> 1.0001), Start.of("z", 1e4))
                .vanishes())
        .isFalse();
  }

  @Test
  void namesTheExpressionThatIsUndefined() {
    Problem problem = ModelText.parse("var y\n\nminimize y - log(y)");
    assertThat(Diagnosis.whereUndefined(problem, Start.of("y", -0.3)).toString())
        .contains("log(y) on line 3, with y = -0.3");
    assertThat(Diagnosis.whereUndefined(problem, Start.of("y", 1)).headline()).isEqualTo("Defined");
  }
}
