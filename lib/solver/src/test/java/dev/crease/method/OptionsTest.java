package dev.crease.method;

import static dev.crease.common.Refusals.assertRefused;
import static dev.crease.method.Problems.CIRCLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crease.common.Numbers;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class OptionsTest {
  private static final Method MIXED = Method.mixLm();

  static Stream<Arguments> setters() {
    return Stream.of(
        setter("tolerance", Method::tolerance, 0),
        setter("stationarityTolerance", Method::stationarityTolerance, -1e-9),
        setter("fullStepDecrease", Method::fullStepDecrease, 1),
        setter("backtracking", Method::backtracking, 1),
        setter("sufficientDecrease", Method::sufficientDecrease, 1),
        setter("dampingCap", Method::dampingCap, 0),
        setter("dampingFactor", Method::dampingFactor, 0),
        setter("angleThreshold", Method::angleThreshold, 0),
        setter("shortestDirection", Method::shortestDirection, 0));
  }

  private static Arguments setter(String name, BiFunction<Method, Double, Method> set, double bad) {
    return Arguments.of(name, set, bad);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("setters")
  void aSetterChangesOneOptionOfACopy(
      String name, BiFunction<Method, Double, Method> set, double bad) {
    Map<String, String> expected = new HashMap<>(MIXED.options());
    expected.put(name, "0.125");
    assertThat(set.apply(MIXED, 0.125).options()).isEqualTo(expected).isNotEqualTo(MIXED.options());
    for (double value : new double[] {bad, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertRefused(() -> set.apply(MIXED, value), name, "but is " + Numbers.exact(value));
    }
  }

  @Test
  void limitsAndNamesAreChecked() {
    assertRefused(() -> MIXED.iterationLimit(-1), "iterationLimit");
    assertRefused(() -> MIXED.patience(-1), "patience");
    assertRefused(() -> MIXED.timeLimit(Duration.ZERO), "timeLimit");
    assertRefused(() -> MIXED.named(" "), "blank");
    assertThat(MIXED.named("mine").run(CIRCLE).toString()).startsWith("mine: converged");
  }

  @ParameterizedTest
  @CsvSource({
    "EXPERIMENT_1, 1e-6 1e-8 0.8 0.5 0.5 0.5 0.5 0.01 1e-12 10000",
    "EXPERIMENT_2, 1e-4 0.001 0.9 0.9 0.4 1e-4 0.05 1e-4 1e-4 10000"
  })
  void presetsAreTheArticlesParameters(Preset preset, String values) {
    assertThat(MIXED.iterationLimit(3).preset(preset).options().values())
        .startsWith(values.split(" ", -1));
  }

  @Test
  void theDefaultsAreExperimentOnes() {
    assertThat(MIXED.options()).isEqualTo(MIXED.preset(Preset.EXPERIMENT_1).options());
  }

  @Test
  void theStationarityToleranceFollowsTheToleranceUntilItIsSet() {
    String key = "stationarityTolerance";
    assertThat(Double.parseDouble(MIXED.tolerance(1e-10).options().get(key)))
        .isCloseTo(1e-12, within(1e-20));
    assertThat(MIXED.stationarityTolerance(0.5).tolerance(1e-10).options())
        .containsEntry(key, "0.5");
    assertThat(MIXED.preset(Preset.EXPERIMENT_1).tolerance(1e-10).options())
        .containsEntry(key, "1e-8");
  }

  @Test
  void aMethodListsOnlyTheOptionsThatItUses() {
    assertThat(Method.fbLm().options())
        .containsKey("angleThreshold")
        .doesNotContainKey("shortestDirection");
    assertThat(Method.localLm().options())
        .containsKey("dampingCap")
        .doesNotContainKey("backtracking");
    assertThat(MIXED.damping(state -> 1).options())
        .containsEntry("damping", "custom")
        .doesNotContainKey("dampingCap");
  }

  @Test
  void aMessageShowsTheDigitsThatDecided() {
    Run run = MIXED.iterationLimit(0).run(Problems.parse("var x; x = 1.0001e-6"));
    assertThat(run.message()).contains("residual 1.0001e-6 is not below the tolerance 1e-6");
  }
}
