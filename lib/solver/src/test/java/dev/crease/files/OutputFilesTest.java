package dev.crease.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crease.common.InputException;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFilesTest {
  @Test
  void replacesAFileAfterTheStopButtonAndLeavesNothingElse(@TempDir Path folder) {
    Path file = folder.resolve("new folder/a.txt");
    OutputFiles.write(file, "old");
    Thread.currentThread().interrupt();
    OutputFiles.write(file, "new");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(file).hasContent("new");
    assertThat(folder.resolve("new folder").toFile().list()).containsExactly("a.txt");
  }

  @Test
  void aFileInPlaceOfAFolderIsNamedAndKept(@TempDir Path folder) {
    Path file = folder.resolve("a.txt");
    OutputFiles.write(file, "old");
    assertThatThrownBy(() -> OutputFiles.write(file.resolve("b.txt"), "new"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("b.txt cannot be written");
    assertThat(file).hasContent("old");
  }

  @Test
  void writesWhileInterruptsKeepComing(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("kept.bin");
    FutureTask<Path> writing =
        new FutureTask<>(() -> OutputFiles.write(file, new byte[1_000_000]), file);
    Thread writer = new Thread(writing);
    writer.start();
    while (!writing.isDone()) {
      writer.interrupt();
    }
    assertThat(writing.get()).hasSize(1_000_000);
  }
}
