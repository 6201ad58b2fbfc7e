package dev.crease.cli.jupyter;

import static dev.crease.cli.jupyter.JupyterFinder.Part.BROWSER;
import static dev.crease.cli.jupyter.JupyterFinder.Part.CONVERTER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crease.common.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The installers are stand-ins that note how they were called. */
@DisabledOnOs(OS.WINDOWS)
class JupyterFinderTest {
  private final StringWriter log = new StringWriter();
  @TempDir Path bin;

  @BeforeEach
  void makeInstallers() throws IOException {
    script("works", "exit 0");
    script(
        "apt-get",
        "echo apt \"$@\" >> \"$BIN/calls\"; [ $1 = update ] || cp \"$BIN/works\" \"$BIN/jupyter\"");
    script(
        "venv-python",
        "echo \"$@\" >> \"$BIN/calls\"; cp \"$BIN/works\" \"$(dirname \"$0\")/jupyter\"");
    script("python3", "mkdir -p \"$3/bin\"; cp \"$BIN/venv-python\" \"$3/bin/python\"");
  }

  @Test
  void prefersTheUsersOwnAndTakesTheClassicNotebookIfThereIsNoLab() throws Exception {
    script("jupyter", "[ $1 != lab ]");

    assertThat(finder(true).command(BROWSER)).containsExactly(bin + "/jupyter", "notebook");
    assertThat(bin.resolve("calls")).doesNotExist();
  }

  @Test
  void rootGetsDebiansPackages() throws Exception {
    assertThat(finder(true).command(CONVERTER)).containsExactly(bin + "/jupyter", "nbconvert");
    assertThat(bin.resolve("calls")).content().contains("apt update", "jupyter-nbconvert");
    assertThat(log.toString()).contains("from Debian's packages");
  }

  @Test
  void othersGetAPrivateOneOnce() throws Exception {
    script("jupyter", "exit 127");

    for (int time = 0; time < 2; time++) {
      assertThat(finder(false).command(BROWSER))
          .containsExactly(bin + "/my venv/bin/jupyter", "lab");
    }
    assertThat(bin.resolve("calls")).hasContent("-m pip install jupyterlab>=4,<5");
  }

  @Test
  void rootFallsBackToAPrivateOne() throws Exception {
    script("apt-get", "exit 100");

    assertThat(finder(true).command(CONVERTER).get(0)).contains("my venv");
  }

  @Test
  void saysWhyAndWhatToInstallWhenNothingWorks() throws Exception {
    script("venv-python", "echo No route to the index; exit 1");

    assertThatThrownBy(() -> finder(false).command(CONVERTER))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("pip install jupyterlab");
    assertThat(log.toString()).contains("No route to the index");
  }

  private JupyterFinder finder(boolean root) {
    return new JupyterFinder(bin.toString(), root, bin.resolve("my venv"), new PrintWriter(log));
  }

  private void script(String name, String body) throws IOException {
    Path file = Files.writeString(bin.resolve(name), "#!/bin/sh\nBIN='" + bin + "'\n" + body);
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }
}
