package dev.crease.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.crease.cli.jupyter.Notebook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NotebooksTest {
  private static final Map<String, Integer> RUNS =
      Map.of("experiment1", 6 * 121, "experiment2", 6 * 500);

  static List<Path> notebooks() throws IOException {
    return Notebook.in(Checkout.ROOT.resolve("notebooks"));
  }

  @ParameterizedTest
  @MethodSource("notebooks")
  void runsInTheKernel(Path notebook, @TempDir Path output) throws Exception {
    String name = Notebook.nameOf(notebook);
    Path folder = output.resolve(name);

    assertThat(Checkout.run(notebook, "-o", output).succeed().out()).contains(name + ".html");

    for (JsonObject cell : Cells.read(folder.resolve(name + ".ipynb"))) {
      assertThat(Cells.failed(cell)).as(Cells.source(cell)).isEqualTo(Cells.shouldFail(cell));
      assertThat(Cells.outputs(cell).toString())
          .as("noise from %s", Cells.source(cell))
          .doesNotContain("\"name\":\"stderr\"");
    }
    assertThat(Files.readString(folder.resolve(name + ".html")))
        .doesNotContainPattern("<(script|link)[^>]* (src|href)=\"http");
    if (RUNS.containsKey(name)) {
      assertThat(Files.readAllLines(folder.resolve("runs.csv"))).hasSize(1 + RUNS.get(name));
      assertThat(folder).isDirectoryContaining("glob:**.pdf");
    }
  }

  @ParameterizedTest
  @MethodSource("notebooks")
  void isCommittedWithItsOutputsAndNoLocalPath(Path notebook) throws IOException {
    List<JsonObject> code = Cells.read(notebook).stream().filter(Cells::isCode).toList();

    assertThat(code)
        .as("run it with --update")
        .noneMatch(c -> c.get("execution_count").isJsonNull());
    assertThat(code.stream().map(Cells::shown))
        .noneMatch(text -> text.matches("(?s).*(/home/|/Users/|/root/|/tmp/|/target/).*"));
  }
}
