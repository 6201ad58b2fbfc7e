package dev.crease.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
  private static final String GRID =
      """
      param a = 1
      var x[1..2, 1..3]
      var t
      minimize sum(i in 1..2, j in 1..3, (x[i,j] - 10*i - j)^2) + (t - a)^2 + 5
      """;

  @TempDir Path folder;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void jsonGivesFamiliesAsNestedLists() throws IOException {
    assertThat(solve("--json", "--param", "a=4", file("a \"b\".model", GRID))).isZero();

    JsonObject line = lines().get(0);
    JsonArray x = line.getAsJsonObject("values").getAsJsonArray("x");
    assertThat(line.get("model").getAsString()).isEqualTo("a \"b\"");
    assertThat(line.get("status").getAsString()).isEqualTo("solved");
    assertThat(line.get("objective").getAsDouble()).isCloseTo(5, within(1e-9));
    assertThat(x.get(1).getAsJsonArray().get(2).getAsDouble()).isCloseTo(23, within(1e-8));
    assertThat(line.getAsJsonObject("values").get("t").getAsDouble()).isCloseTo(4, within(1e-8));
  }

  @Test
  void jsonKeysAListedSetByMember() throws IOException {
    String game =
        """
        set roads = {(s, a), (s, "b c")}
        param wish[roads] = 1
        let total = sum(r in roads, q[r, 2])
        player for r in roads
          var q[r, 1..2]
          minimize sum(t in 1..2, (q[r, t] - t*wish[r])^2)
        """;
    assertThat(solve("--json", "--param", "wish[s,b c]=3", file("game.model", game))).isZero();

    assertThat(lines().get(0).get("values"))
        .hasToString("{\"q\":{\"s\":{\"a\":[1.0,2.0],\"b c\":[3.0,6.0]}},\"total\":8.0}");
    assertThat(lines().get(0).getAsJsonObject("objectives").keySet())
        .containsExactly("player[s,a]", "player[s,b c]");
  }

  @Test
  void aBadFileDoesNotStopTheOthers() throws IOException {
    String typo = file("typo.model", "var x\nminimize x^2 + z\n");

    assertThat(solve("--json", typo, "missing.model", file("grid.model", GRID))).isEqualTo(2);

    assertThat(lines().stream().map(line -> line.get("status").getAsString()))
        .containsExactly("error", "error", "solved");
    assertThat(err.toString()).contains("typo.model", "'z'", "missing.model");
  }

  @Test
  void theDefaultsAreTheSameWithAndWithoutOptions() throws IOException {
    String wavy = file("wavy.model", "var x, y\nminimize sin(5*x)*cos(3*y) + (x^2 + y^2)/9\n");

    assertThat(solve(wavy, "--json")).isZero();
    assertThat(solve("--json", "--seed", "1", "--", wavy)).isZero();

    List<JsonObject> both = lines();
    both.forEach(line -> line.remove("seconds"));
    assertThat(both.get(0)).isEqualTo(both.get(1));
  }

  @Test
  void aModelWithoutAnAnswerExitsWithOne() throws IOException {
    assertThat(solve(file("none.model", "var x\nx^2 + 1 = 0\n"))).isEqualTo(1);
    assertThat(out.toString()).contains("none: not solved", "fails by 1");
  }

  @Test
  void aFolderGivesALineForEachProblemAndATally() throws IOException {
    file("grid.model", GRID);
    file("known.csv", "model,objective,kind\ngrid,5,optimal\n");
    file("cut.nl", "g3 1 1 0\n 2");

    assertThat(solve("--json", folder.toString())).isEqualTo(2);

    assertThat(lines().stream().map(line -> line.get("model").getAsString()))
        .containsExactly("cut", "grid");
    assertThat(lines().get(1).toString())
        .contains("\"proved\":[\"optimum\"]", "\"bound\":", "\"listed\":5.0", "\"reached\":true");
    assertThat(err.toString())
        .contains("cut.nl, line 2", "2 problems, 1 read, 1 solved", "reached on 1 of 1");
  }

  @ParameterizedTest
  @CsvSource({"--time-limit, 0", "--time-limit, NaN", "--effort, -1", "--threads, 0"})
  void badSettingsAreRefused(String flag, String value) throws IOException {
    assertThat(solve(flag, value, file("grid.model", GRID))).isEqualTo(2);
    assertThat(out.toString()).isEmpty();
    assertThat(err.toString()).contains(value).doesNotContain("Exception");
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private int solve(String... words) {
    List<String> arguments = Stream.concat(Stream.of("solve"), Stream.of(words)).toList();
    return Main.run(arguments, new PrintWriter(out), new PrintWriter(err));
  }

  private List<JsonObject> lines() {
    return out.toString().lines().map(l -> new JsonParser().parse(l).getAsJsonObject()).toList();
  }
}
