package dev.crease.cli;

import dev.crease.common.InputException;
import dev.crease.files.OutputFiles;
import dev.crease.notebook.figure.Figure;
import dev.crease.notebook.figure.Figures;
import dev.crease.notebook.figure.Width;
import dev.crease.notebook.table.Comparison;
import dev.crease.notebook.table.Measure;
import dev.crease.notebook.table.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "profile",
    description = "Draws a performance profile from the results of any solvers.",
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ProfileCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "CSV with a row for each run or a column for each solver, or perprof-py's files.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FIGURE",
      required = true,
      description = "A .pdf, .svg, .png or .tex file, or .csv for the curves. May be repeated.")
  private List<String> figures = new ArrayList<>();

  @Option(
      names = "--table",
      paramLabel = "FILE",
      description = "Also saves wins, shares solved and means as .tex, .md, .html or .csv.")
  private List<String> tables = new ArrayList<>();

  @Option(names = "--cost", paramLabel = "COLUMN", description = "By default seconds or time.")
  private @Nullable String cost;

  @Option(names = "--problem", paramLabel = "COLUMN", description = "By default problem.")
  private @Nullable String problem;

  @Option(names = "--start", paramLabel = "COLUMN", description = "By default start, if any.")
  private @Nullable String start;

  @Option(
      names = {"--solver", "--method"},
      paramLabel = "COLUMN",
      description = "By default method or solver.")
  private @Nullable String solver;

  @Option(names = "--status", paramLabel = "COLUMN", description = "By default status.")
  private @Nullable String status;

  @Option(
      names = "--success",
      paramLabel = "STATUS",
      split = ",",
      description = "The statuses that count as solved.")
  private List<String> successes = new ArrayList<>();

  @Option(names = "--keep-failures", description = "Counts failed runs at what they cost.")
  private boolean keepFailures;

  @Option(names = "--floor", paramLabel = "COST", description = "Raises smaller costs to this.")
  private @Nullable Double floor;

  @Option(
      names = "--only",
      paramLabel = "SOLVER",
      description = "Compares only the solvers named so. May be repeated.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark, . or , where the numbers do not tell.")
  private @Nullable Character decimalMark;

  @Option(names = "--data", description = "Draws a data profile: cost / (variables + 1).")
  private boolean data;

  @Option(names = "--variables", paramLabel = "COLUMN", description = "By default variables or n.")
  private @Nullable String variables;

  @Option(names = "--linear", description = "A linear axis of ratios, in place of log2.")
  private boolean linear;

  @Option(names = "--max", paramLabel = "RATIO", description = "Cuts the axis here.")
  private @Nullable Double max;

  @Option(names = "--title", paramLabel = "TEXT", description = "Stands above the axes.")
  private String title = "";

  @Option(
      names = "--width",
      paramLabel = "WIDTH",
      description = "column (84 mm, the default), medium (129) or page (174).")
  private Width width = Width.COLUMN;

  @Override
  public Integer call() throws IOException {
    requireSeparateOutputs();
    Comparison comparison = comparison();
    Measure measure = cost == null ? Tables.SECONDS : Tables.measure(cost);
    Figure figure =
        data ? Figures.dataProfile(comparison, measure) : Figures.profile(comparison, measure);
    figure = linear ? figure.linearX() : figure;
    figure = max == null ? figure : figure.xRange(data ? 0 : 1, max);
    figure = figure.title(title).width(width);
    for (String file : figures) {
      figure.save(file);
      spec.commandLine().getOut().println("Wrote " + file);
    }
    for (String file : tables) {
      Tables.save(Tables.standings(comparison, measure), file);
      spec.commandLine().getOut().println("Wrote " + file);
    }
    figure.notes().forEach(spec.commandLine().getOut()::println);
    return 0;
  }

  private Comparison comparison() {
    Comparison runs = Comparison.ofFiles(files, decimalMark, successes);
    runs = problem == null ? runs : runs.problemColumn(problem);
    runs = start == null ? runs : runs.startColumn(start);
    runs = solver == null ? runs : runs.solverColumn(solver);
    runs = status == null ? runs : runs.statusColumn(status);
    runs = variables == null ? runs : runs.variablesColumn(variables);
    runs = keepFailures ? runs.keepFailures() : runs;
    runs = floor == null ? runs : runs.floor(floor);
    return runs.only(only.toArray(String[]::new));
  }

  private void requireSeparateOutputs() throws IOException {
    List<Path> taken = new ArrayList<>(files.stream().map(OutputFiles::path).toList());
    for (List<String> outputs : List.of(figures, tables)) {
      for (String name : outputs) {
        Path output = OutputFiles.path(name);
        for (Path other : taken) {
          if (other.normalize().equals(output.normalize())
              || (Files.exists(output) && Files.exists(other) && Files.isSameFile(output, other))) {
            throw new InputException(
                "Writing " + name + " would replace " + other + ". Choose another name.");
          }
        }
        taken.add(output);
      }
    }
  }
}
