package dev.crease;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crease.model.Problem;
import dev.crease.model.Starts;
import dev.crease.model.text.ModelText;
import dev.crease.study.Studies;
import dev.crease.study.StudyRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files under {@code stored/} were written with the release in their folder's name. */
class StoredFilesTest {
  @ParameterizedTest
  @ValueSource(strings = "0.1.0")
  void aModelKeepsItsMeaningAndItsStudyResumes(String release, @TempDir Path folder)
      throws IOException {
    for (String name : List.of("market.model", "runs.csv", "runs.csv.meta")) {
      try (var in = getClass().getResourceAsStream("/stored/" + release + "/" + name)) {
        Files.copy(in, folder.resolve(name));
      }
    }
    Problem market = ModelText.read(folder.resolve("market.model"));
    List<StudyRow> stored = Studies.readResults(folder.resolve("runs.csv")).rows();
    List<StudyRow> resumed =
        Studies.study(market)
            .from(Starts.random(2, 7).uniform("price", 2, 5))
            .with(Studies.paperVariants(method -> method.iterationLimit(200)))
            .warmUp(Duration.ZERO)
            .savedTo(folder.resolve("runs.csv"))
            .run()
            .rows();

    assertThat(stored).hasSize(6);
    assertThat(resumed).hasSize(12).startsWith(stored.toArray(StudyRow[]::new));
    // The buyer takes link⁻¹(worth − price), so the best prices are half the worth.
    assertThat(Crease.solve(market).objective()).isCloseTo(304.0 / 15, within(1e-5));
  }
}
