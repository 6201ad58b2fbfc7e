package dev.crease;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crease.method.Run;
import dev.crease.model.Problem;
import dev.crease.model.Starts;
import dev.crease.system.NonsmoothSystem;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocaleTest {
  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void theDefaultLocaleChangesNothing(String tag) {
    assertThat(outputIn(Locale.forLanguageTag(tag)))
        .isEqualTo(outputIn(Locale.US))
        .contains("iteration limit", "1234.5");
  }

  private static String outputIn(Locale locale) {
    Locale before = Locale.getDefault();
    Locale.setDefault(locale);
    try {
      Problem problem =
          Crease.model("VAR I[1..2] >= 0.5\nMINIMIZE SIN(I[1]) + MIN(I[2], 1234.5)^2");
      NonsmoothSystem system = Crease.system(problem);
      system.compile();
      Run run = Crease.mixLm().iterationLimit(2).run(system, Crease.start("I", 1.5));
      return List.of(
              problem,
              problem.toLatex(),
              problem.leader(),
              problem.fingerprint(),
              system,
              run.method().report(),
              run.status().label(),
              run.message(),
              run.point(),
              run.multipliers(),
              run.history().get(1).kind().label(),
              Starts.grid("I", 0.25, 1, 4))
          .toString();
    } finally {
      Locale.setDefault(before);
    }
  }
}
