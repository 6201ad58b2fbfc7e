package dev.crease.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.crease.common.InputException;
import dev.crease.model.Problem;
import dev.crease.search.Answer;
import dev.crease.search.Search;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GalleryTest {
  @Test
  void everyExampleReadsUnderItsNameAndIsDescribed() {
    assertEquals(16, Gallery.everyday().examples().size());
    for (Example example : Gallery.all().examples()) {
      assertEquals(example.name(), example.problem().name());
      assertTrue(example.description().length() > 40, example.name());
      assertNotEquals(Known.UNKNOWN, example.known());
    }
  }

  @Test
  void solveReachesTheAnswersOfGeneratedInstances() {
    for (long seed = 1; seed <= 2; seed++) {
      Problem tolls = Generators.tollSetting(4, seed);
      Problem market = Generators.stackelbergMarket(3, seed);
      Problem ridge = Generators.ridgeTuning(4, seed);
      assertSolvedAt(Derivations.tollRevenue(tolls), tolls);
      assertSolvedAt(Derivations.marketProfit(market), market);
      assertSolvedAt(Derivations.ridgeError(ridge), ridge);
    }
  }

  private static void assertSolvedAt(double objective, Problem problem) {
    Answer answer = Search.standard().solve(problem);
    assertTrue(answer.solved(), answer.toString());
    assertEquals(objective, answer.objective(), 1e-5 * objective, problem.name());
  }

  @Test
  void aMisspeltNameGetsTheNearest() {
    var error = assertThrows(InputException.class, () -> Gallery.problem("localtrap"));
    assertTrue(error.getMessage().contains("Did you mean 'local-trap'?"));
  }

  @Test
  void listedAnswersOfGeneratedExamplesFollowFromTheirDerivations() {
    assertEquals(
        List.of(listed("toll-setting"), listed("stackelberg-market"), listed("ridge-tuning")),
        List.of(
            (float) Derivations.tollRevenue(Gallery.problem("toll-setting")),
            (float) Derivations.marketProfit(Gallery.problem("stackelberg-market")),
            (float) Derivations.ridgeError(Gallery.problem("ridge-tuning"))));
  }

  private static float listed(String name) {
    return (float) Gallery.example(name).objective().orElseThrow();
  }

  @Test
  void generatorsDependOnTheSeedAlone() {
    List<LongFunction<Problem>> generators =
        List.of(
            seed -> Generators.tollSetting(3, seed),
            seed -> Generators.stackelbergMarket(3, seed),
            seed -> Generators.ridgeTuning(3, seed),
            seed -> Generators.obstacle(3, seed),
            seed -> Generators.transport(3, 4, seed));
    for (LongFunction<Problem> generator : generators) {
      assertEquals(generator.apply(7).fingerprint(), generator.apply(7).fingerprint());
      assertNotEquals(generator.apply(7).fingerprint(), generator.apply(8).fingerprint());
    }
    assertEquals(2, Generators.transport(1, 1, 0).start().size());
    assertThrows(InputException.class, () -> Generators.transport(0, 3, 1));
  }

  @Test
  void theObservedPlanMeetsDemandAndNoSwapMakesItCheaper() {
    int n = 6;
    int l = 9;
    Problem problem = Generators.transport(n, l, 3);
    double[] cost = Derivations.parameter(problem, "cost");
    double[] plan = Derivations.parameter(problem, "observed");
    double[] unmet = Derivations.parameter(problem, "demand");
    for (int a = 0; a < n * l; a++) {
      unmet[a % l] -= plan[a];
      for (int b = 0; b < n * l; b++) {
        double swapped = cost[a / l * l + b % l] + cost[b / l * l + a % l];
        assertTrue(plan[a] < 0.05 || plan[b] < 0.05 || swapped >= cost[a] + cost[b] - 1e-9);
      }
    }
    assertTrue(Arrays.stream(unmet).allMatch(gap -> Math.abs(gap) < 0.06));
  }

  @Test
  void aFolderLoadsFromASpreadsheetsTable(@TempDir Path folder) throws IOException {
    for (String name : List.of("a", "b", "c")) {
      Files.writeString(
          folder.resolve(name + ".model"), "# About " + name + "\nvar x\nminimize x^2");
    }
    String table =
        "My results\r\n\r\nModel ; Objective;Kind\r\nc;−1,5;Best known\r\n;;\r\na;;infeasible\r\n";
    Files.writeString(folder.resolve("known.csv"), table, StandardCharsets.UTF_16);

    ProblemSet set = Gallery.folder(folder);

    assertEquals(List.of("c", "a", "b"), set.problems().stream().map(Problem::name).toList());
    assertEquals(
        List.of(Known.BEST_KNOWN, Known.INFEASIBLE, Known.UNKNOWN),
        set.examples().stream().map(Example::known).toList());
    assertEquals(-1.5, set.example("c").objective().orElseThrow());
    assertEquals("About b", set.example("b").description());
    assertEquals(1, set.where(example -> example.objective().isPresent()).examples().size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,1,5,optimal     | line 2: there are more cells than columns
          a,"1,500",optimal | thousands or a fraction
          a,one,optimal     | one' is no finite number
          a,,optimal        | needs an objective
          a,1,great         | great' is none of
          aa,1,optimal      | Did you mean 'a'?
          """)
  void aBadRowIsNamed(String row, String message, @TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.model"), "var x\nminimize x^2");
    Files.writeString(folder.resolve("known.csv"), "model,objective,kind\n" + row);
    var error = assertThrows(InputException.class, () -> Gallery.folder(folder));
    assertTrue(error.getMessage().contains(message), error.getMessage());
  }
}
