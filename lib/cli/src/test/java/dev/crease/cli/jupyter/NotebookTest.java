package dev.crease.cli.jupyter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crease.common.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NotebookTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "<html>",
        "[]",
        "{'cells': 3}",
        "{'cells': [1]}",
        "{'cells': [{'cell_type': 'code'}]}",
        "{'cells': [{'cell_type': 'code', 'source': [[]]}]}",
        "{'cells': [{'cell_type': 'code', 'source': 'cut o"
      })
  void refusesWhatIsNoNotebook(String text) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("a.ipynb");
  }

  @Test
  void refusesEndlessNesting() {
    assertThatThrownBy(() -> read("[".repeat(200_000))).isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE"})
  void readsAByteOrderMark(Charset encoding) throws IOException {
    String text = "\ufeff{\"cells\": [{\"cell_type\": \"code\", \"source\": [\"λ\\n\", \"b\"]}]}";
    Path file = Files.writeString(folder.resolve("a.ipynb"), text, encoding);

    assertThat(Notebook.read(file).cells().get(0).source()).isEqualTo("λ\nb");
  }

  @Test
  void joinsThePiecesOfOneStreamOnly() throws IOException {
    Cell cell =
        read("""
        {'cells': [{'cell_type': 'code', 'source': '', 'outputs': [
          {'name': 'stdout', 'text': '1'}, {'name': 'stdout', 'text': ['.5']},
          {'data': {}}, {'name': 'stdout', 'text': 'a'}, {'name': 'stderr', 'text': 'b'}]}]}
        """)
            .cells()
            .get(0);

    cell.joinStreams();

    assertThat(cell.json().getAsJsonArray("outputs")).hasSize(4);
    assertThat(cell.json().toString()).contains("[\"1.5\"]");
  }

  @Test
  void copiesDataAndNamedFilesButNoEarlierRuns() throws IOException {
    for (String name : List.of("data/a", "my.model", "models/b", "other.txt", "runs.csv")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.createFile(folder.resolve(name));
    }
    String code = "f(\\'./my.model\\', \\'models/b\\', \\'runs.csv\\')";
    Path target = Files.createDirectory(folder.resolve("out"));

    read("{'cells': [{'cell_type': 'code', 'source': '" + code + "'}]}").copyInputs(folder, target);

    assertThat(target.toFile().list()).containsExactlyInAnyOrder("data", "my.model", "models");
  }

  private Notebook read(String text) throws IOException {
    return Notebook.read(Files.writeString(folder.resolve("a.ipynb"), text.replace('\'', '"')));
  }
}
