package dev.crease.cli.jupyter;

import dev.crease.common.InputException;
import dev.crease.common.Internal;
import dev.crease.files.OutputFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Executes notebooks through nbconvert, and turns each into a page that needs no network. */
@Internal
public final class NotebookRun {
  private static final String MARKER = ".crease-output";
  private static final Pattern FAILED_CELL =
      Pattern.compile("An error occurred while executing the following cell:\\R(?s)(.*)");

  private final Jupyter converter;
  private final Path settings;

  private NotebookRun(Jupyter converter, Path settings) {
    this.converter = converter;
    this.settings = settings;
  }

  /** Finds or installs Jupyter. */
  public static NotebookRun prepare(Home home, PrintWriter log)
      throws IOException, InterruptedException {
    Path settings = home.build().resolve("jupyter/settings");
    OutputFiles.write(settings.resolve("page.html.j2"), Resources.pageTemplate());
    return new NotebookRun(new Jupyter(home, JupyterFinder.Part.CONVERTER, log), settings);
  }

  /**
   * Executes a notebook and returns what went wrong, if anything did.
   *
   * @param output gets the page and the executed notebook, in place of an earlier run's
   * @param inPlace whether cells work in the notebook's folder, and not in {@code output}
   * @param update whether the notebook itself gets the outputs too
   */
  public Optional<String> run(Path file, Path output, boolean inPlace, boolean update)
      throws IOException, InterruptedException {
    Notebook notebook = Notebook.read(file);
    FileTime saved = Files.getLastModifiedTime(file);
    Path folder = output.toAbsolutePath().normalize();
    empty(folder, file);
    Path executed = folder.resolve(file.getFileName());
    if (!inPlace) {
      notebook.copyInputs(Folders.parent(file), folder);
      notebook.write(executed);
    }
    Optional<String> failure =
        convert(
            inPlace ? file : executed,
            folder,
            "--to=notebook",
            "--execute",
            "--ExecutePreprocessor.kernel_name=" + KernelFolder.NAME,
            "--ExecutePreprocessor.timeout=-1",
            "--ExecutePreprocessor.startup_timeout=300",
            "--ExecutePreprocessor.record_timing=False");
    if (failure.isPresent()) {
      return failure;
    }
    Notebook result = Notebook.read(executed);
    result.cells().forEach(Cell::joinStreams);
    result.write(executed);
    if (update) {
      if (!Files.getLastModifiedTime(file).equals(saved)) {
        return Optional.of("It was changed while it ran, so its outputs are not updated.");
      }
      result.write(file);
    }
    return writePage(executed, folder);
  }

  private Optional<String> writePage(Path executed, Path folder)
      throws IOException, InterruptedException {
    Optional<String> failure =
        convert(
            executed, folder, "--to=html", "--template-file=" + settings.resolve("page.html.j2"));
    if (failure.isEmpty()) {
      Path page = folder.resolve(Notebook.nameOf(executed) + ".html");
      String script = Matcher.quoteReplacement("<script>" + Resources.mathJax() + "</script>");
      OutputFiles.write(page, Files.readString(page).replaceFirst("<!-- MathJax -->", script));
    }
    return failure;
  }

  private Optional<String> convert(Path notebook, Path folder, String... options)
      throws IOException, InterruptedException {
    ProcessBuilder program = converter.with(List.of(options));
    // nbconvert reads the path as a pattern, in which brackets and stars are special.
    String literal = notebook.toAbsolutePath().toString().replaceAll("[\\[*?]", "[$0]");
    program.command().addAll(List.of("--output-dir=" + folder, literal));
    program.environment().put("JUPYTER_CONFIG_DIR", settings.toString());
    program.environment().put("JUPYTER_RUNTIME_DIR", settings.toString());
    program.environment().put("IPYTHONDIR", settings.toString());
    program.environment().put("PYTHONUTF8", "1");
    Processes.Result result = Processes.capture(program.directory(folder.toFile()));
    return result.succeeded() ? Optional.empty() : Optional.of(reason(result.output()));
  }

  /** What the user needs of nbconvert's log, without its own stack trace. */
  private static String reason(String log) {
    Matcher cell = FAILED_CELL.matcher(Colours.plain(log));
    if (cell.find()) {
      return cell.group(1).replaceFirst("\\R+CellError: ", "\n").strip();
    }
    if (log.contains("DeadKernelError")) {
      return "The kernel ended in the middle of a cell. Does the cell call System.exit?";
    }
    return log.strip();
  }

  /** Empties only what an earlier run has filled. */
  private static void empty(Path folder, Path notebook) throws IOException {
    if (Files.isDirectory(folder)) {
      if (notebook.toRealPath().startsWith(folder.toRealPath())) {
        throw new InputException(
            notebook + " lies in the folder that its run empties. Move it, or choose --output.");
      }
      if (!Files.exists(folder.resolve(MARKER)) && !Folders.list(folder).isEmpty()) {
        throw new InputException(
            folder + " holds files that no run has written. Move them, or choose --output.");
      }
      Folders.delete(folder);
    }
    OutputFiles.write(
        folder.resolve(MARKER), "The next run of the notebook empties this folder.\n");
  }
}
