package dev.crease.search;

import static dev.crease.Crease.model;
import static dev.crease.Crease.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.crease.Crease;
import dev.crease.gallery.Example;
import dev.crease.gallery.Gallery;
import dev.crease.gallery.Generators;
import dev.crease.gallery.Known;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;

class AnswersAreRightTest {
  static Stream<String> gallery() {
    return Gallery.all().examples().stream().map(Example::name);
  }

  @ParameterizedTest
  @MethodSource
  void gallery(String name) {
    Example example = Gallery.example(name);
    Answer answer = solve(example.problem());

    assertThat(answer.solved()).isEqualTo(example.known() != Known.INFEASIBLE);
    example
        .objective()
        .ifPresent(
            known ->
                assertThat(answer.objective())
                    .isCloseTo(known, within(1e-9 + 1e-5 * Math.abs(known))));
  }

  /** Each row's value was worked out on paper; ";" stands for a new line. */
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/search/answers.psv", delimiter = '|', maxCharsPerColumn = 1000)
  void traps(String trap, String quantity, double value, double tolerance, String text) {
    Answer answer = solve(model(text.replace(';', '\n')));

    assertThat(answer.solved()).as(answer.toString()).isTrue();
    assertThat(quantity.equals("objective") ? answer.objective() : answer.point().get(quantity))
        .isCloseTo(value, within(tolerance));
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/search/refusals.psv", delimiter = '|', maxCharsPerColumn = 1000)
  void modelsWithoutAnAnswer(String trap, String status, String words, String text) {
    Answer answer = solve(model(text.replace(';', '\n')));

    assertThat(answer.status().label()).isEqualTo(status);
    assertThat(answer.message()).contains(words);
    assertThat(answer.evidence().kind()).isEqualTo(Evidence.Kind.NONE);
    assertThat(answer.others()).isEmpty();
  }

  @Test
  void aResponseJustShortOfATinyOptimumIsNoAsymptote() {
    var market = Gallery.problem("large-units");
    var given = market.startingAt(Crease.start("price", 999.9999999998, "sold", 1e-14)).start();

    assertThat(Crease.search().check(market, given).solved()).isTrue();
  }

  /** Values are "name=number" with blanks between, and agree to four digits. */
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/search/traps/expected.csv", numLinesToSkip = 1)
  void modelsThatInviteAFalseVerdict(
      String name,
      String status,
      @Nullable Double objective,
      @Nullable String values,
      @Nullable String proof)
      throws IOException {
    Answer answer;
    try (InputStream text = getClass().getResourceAsStream("/search/traps/" + name + ".model")) {
      answer = solve(model(new String(text.readAllBytes(), StandardCharsets.UTF_8)));
    }

    assertThat(answer.status().label()).isEqualTo(status);
    if (objective != null) {
      assertThat(answer.objective())
          .isCloseTo(objective, within(1e-9 + 1e-6 * Math.abs(objective)));
    }
    for (String pair : values == null ? new String[0] : values.split(" ")) {
      assertThat(answer.point().get(pair.split("=")[0]))
          .isCloseTo(Double.parseDouble(pair.split("=")[1]), withinPercentage(0.01));
    }
    if (proof != null) {
      assertThat(answer.proved()).extracting(Proof::label).contains(proof);
    }
  }

  @Test
  void theObstacleProblemTakesOneStart() {
    Answer answer = solve(Generators.obstacle(100));

    assertThat(answer.solved()).isTrue();
    assertThat(answer.starts()).isEqualTo(1);
    assertThat(Arrays.stream(answer.point().toArray()).max().orElseThrow())
        .isCloseTo(0.580290, within(1e-6));
  }
}
