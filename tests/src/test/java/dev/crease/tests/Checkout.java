package dev.crease.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crease.cli.jupyter.Home;
import dev.crease.cli.jupyter.NotebookRun;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The files under test. */
final class Checkout {
  static final Path ROOT = Path.of(System.getProperty("crease.root")).toAbsolutePath().normalize();
  static final String VERSION = System.getProperty("crease.version");
  static final Path JAR = ROOT.resolve("lib/cli/target/crease.jar");

  private static boolean hasJupyter;

  private Checkout() {}

  static Program crease(Object... arguments) {
    return Program.of(Home.java(), "-jar", JAR).and(arguments);
  }

  /** {@code crease run}, for which only one test at a time may install Jupyter. */
  static Program run(Object... arguments) throws IOException, InterruptedException {
    installJupyter();
    return crease("run").and(arguments);
  }

  /** The search path, with the private Jupyter at its end. */
  static String pathWithJupyter() throws IOException, InterruptedException {
    installJupyter();
    return System.getenv("PATH") + ":" + ROOT.resolve("target/jupyter/venv/bin");
  }

  /** The one file in a folder whose name starts so. */
  static Path only(Path folder, String start) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      var found = files.filter(file -> file.getFileName().toString().startsWith(start)).toList();
      assertThat(found).hasSize(1);
      return found.get(0);
    }
  }

  private static synchronized void installJupyter() throws IOException, InterruptedException {
    if (!hasJupyter) {
      NotebookRun.prepare(new Home(JAR, ROOT), new PrintWriter(System.err, true));
      hasJupyter = true;
    }
  }
}
