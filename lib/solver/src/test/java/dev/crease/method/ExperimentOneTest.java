package dev.crease.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crease.gallery.Gallery;
import dev.crease.model.Problem;
import dev.crease.model.Start;
import dev.crease.system.NonsmoothSystem;
import dev.crease.system.Setting;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares with the files of an independent NumPy implementation. */
class ExperimentOneTest {
  static final Problem PROBLEM = Gallery.problem("experiment1");

  private static final Map<String, Setting> SETTINGS =
      Map.of("Para", Setting.para(1), "Var1", Setting.var1(), "Var2", Setting.var2());

  @ParameterizedTest
  @CsvSource({
    "mixLM-Para,74",
    "FBLM-Para,72",
    "mixLM-Var1,72",
    "FBLM-Var1,71",
    "mixLM-Var2,73",
    "FBLM-Var2,73"
  })
  void theSameRunsConvergeInTheSameNumberOfIterations(String variant, int count)
      throws IOException {
    Runner runner = prepare(variant);
    List<String> converged = new ArrayList<>();
    for (int x = 0; x <= 10; x++) {
      for (int y = -5; y <= 5; y++) {
        Run run = runner.run(Start.of("x", x).and("y", y));
        if (run.converged()) {
          assertThat(run.point().toArray()).containsExactly(new double[] {9, 3}, within(1e-5));
          converged.add(
              variant + "," + x + "," + y + "," + run.iterations() + "," + run.fullSteps());
        }
      }
    }
    assertThat(converged)
        .containsExactlyElementsOf(reference("experiment1-converged.csv", variant))
        .hasSize(count);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mixLM-Para", "FBLM-Para"})
  void eachIterateMatches(String variant) throws IOException {
    List<Iteration> history = prepare(variant).run(Start.of("x", 5).and("y", -1)).history();
    List<String> lines = reference("experiment1-trace.csv", variant);
    assertThat(history).hasSize(lines.size() + 1);
    for (String line : lines) {
      String[] cells = line.split(",", -1);
      Iteration iteration = history.get(Integer.parseInt(cells[1]));
      assertThat(iteration.kind().label()).isEqualTo(cells[2]);
      List<Double> ours =
          new ArrayList<>(
              List.of(iteration.stepLength(), iteration.damping(), iteration.residual()));
      iteration.point().forEach(ours::add);
      assertThat(ours).hasSize(cells.length - 3);
      for (int i = 0; i < ours.size(); i++) {
        assertThat(ours.get(i)).as(line).isCloseTo(Double.parseDouble(cells[i + 3]), within(1e-8));
      }
    }
  }

  private static Runner prepare(String variant) {
    Method method = variant.startsWith("mixLM") ? Method.mixLm() : Method.fbLm();
    Setting setting = SETTINGS.get(variant.substring(variant.indexOf('-') + 1));
    return method.preset(Preset.EXPERIMENT_1).prepare(NonsmoothSystem.of(PROBLEM, setting));
  }

  private static List<String> reference(String file, String variant) throws IOException {
    try (InputStream in = ExperimentOneTest.class.getResourceAsStream("/reference/" + file)) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return text.lines().filter(line -> line.startsWith(variant + ",")).toList();
    }
  }
}
