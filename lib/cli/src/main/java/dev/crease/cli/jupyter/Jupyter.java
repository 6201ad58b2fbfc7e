package dev.crease.cli.jupyter;

import dev.crease.common.Internal;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A part of Jupyter that sees the kernel defined in the build folder. */
@Internal
public final class Jupyter {
  private final List<String> command;
  private final Path data;

  Jupyter(Home home, JupyterFinder.Part part, PrintWriter log)
      throws IOException, InterruptedException {
    data = home.build().resolve("jupyter");
    KernelFolder.in(data).pointAt(home.jar());
    String searchPath = System.getenv("PATH");
    command =
        new JupyterFinder(searchPath == null ? "" : searchPath, isRoot(), data.resolve("venv"), log)
            .command(part);
  }

  /** Serves a folder to the browser until the user ends it, and returns Jupyter's status. */
  public static int serve(Home home, Path folder, List<String> options, PrintWriter log)
      throws IOException, InterruptedException {
    ProcessBuilder server = new Jupyter(home, JupyterFinder.Part.BROWSER, log).with(options);
    if (isRoot()) {
      server.command().add("--allow-root");
    }
    log.println("Starting Jupyter in " + Home.shown(folder) + ". Ctrl+C ends it.");
    Process process = server.directory(folder.toFile()).inheritIO().start();
    Processes.await(process, Processes.NO_LIMIT);
    return process.waitFor();
  }

  ProcessBuilder with(List<String> arguments) {
    List<String> words = new ArrayList<>(command);
    words.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(words);
    builder
        .environment()
        .merge("JUPYTER_PATH", data.toString(), (own, ours) -> ours + File.pathSeparator + own);
    return builder;
  }

  private static boolean isRoot() {
    return "root".equals(System.getProperty("user.name"));
  }
}
