package dev.crease.cli;

import dev.crease.common.InputException;
import dev.crease.common.Numbers;
import dev.crease.common.Require;
import dev.crease.formats.Formats;
import dev.crease.formats.ProblemFiles;
import dev.crease.gallery.Example;
import dev.crease.model.Parameter;
import dev.crease.search.Answer;
import dev.crease.search.Search;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "solve",
    description = "Solves the problems in files, and checks each answer.",
    footer = {
      "Exit status: 0 if all are solved, 1 if some are not, 2 for bad input.",
      "Pyomo, AMPL and JuMP call 'crease STUB -AMPL'; 'crease -=' lists its options."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SolveCommand implements Callable<Integer> {
  private static final int NOT_SOLVED = 1;

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "Model files, AMPL's .nl files, BOLIB's .m files, or folders or zips of them.")
  private List<Path> paths;

  @Option(names = "--json", description = "Prints one line of JSON for each problem.")
  private boolean json;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each model; by default 60. The exact engine may use all of a given one.")
  private @Nullable Double timeLimit;

  @Option(
      names = "--seed",
      paramLabel = "NUMBER",
      description = "Of the random starts; by default ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Option(
      names = "--effort",
      paramLabel = "FACTOR",
      description = "On the number of starts; by default ${DEFAULT-VALUE}.")
  private double effort = 1;

  @Option(names = "--threads", paramLabel = "COUNT", description = "By default one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--param",
      paramLabel = "NAME=NUMBER",
      description = "Replaces the value of a param. May be repeated.")
  private Map<String, Double> parameters = new LinkedHashMap<>();

  private PrintWriter out;
  private PrintWriter err;

  /**
   * The command if it has only paths and {@code --json}. Loading picocli takes longer than a small
   * solve, and its classes are too old for a class-data archive.
   */
  static Optional<SolveCommand> withoutOptions(List<String> arguments) {
    List<String> words = arguments.stream().filter(word -> !word.equals("--json")).toList();
    if (words.size() < 2
        || !arguments.get(0).equals("solve")
        || arguments.size() > words.size() + 1
        || words.stream().anyMatch(word -> word.startsWith("-"))) {
      return Optional.empty();
    }
    SolveCommand command = new SolveCommand();
    command.json = words.size() < arguments.size();
    try {
      command.paths = words.stream().skip(1).map(Path::of).toList();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
    return Optional.of(command);
  }

  @Override
  public Integer call() {
    return run(spec.commandLine().getOut(), spec.commandLine().getErr());
  }

  int run(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
    Search search = Search.standard().seed(seed).effort(effort).threads(threads);
    if (timeLimit != null) {
      search = search.timeLimit(duration("--time-limit", timeLimit));
    }
    int status = 0;
    for (Path path : paths) {
      long began = System.nanoTime();
      try (ProblemFiles files = ProblemFiles.open(path)) {
        status = Math.max(status, solveAll(path, files, search));
      } catch (InputException e) {
        status = complain(ProblemFiles.stem(path), String.valueOf(e.getMessage()), began);
      }
    }
    return status;
  }

  static Duration duration(String option, double seconds) {
    return Duration.ofNanos((long) Math.ceil(1e9 * Require.positive(option, seconds)));
  }

  private int solveAll(Path path, ProblemFiles files, Search search) {
    Tally tally = new Tally();
    int status = 0;
    for (String name : files.names()) {
      status = Math.max(status, solve(files, name, search, tally));
    }
    if (files.isCollection()) {
      PrintWriter to = json ? err : out;
      to.println(path + ": " + tally.sentence(files.names().size()));
    }
    return status;
  }

  private int solve(ProblemFiles files, String name, Search search, Tally tally) {
    long began = System.nanoTime();
    try {
      Parameter[] given =
          parameters.entrySet().stream()
              .map(entry -> Parameter.of(entry.getKey(), entry.getValue()))
              .toArray(Parameter[]::new);
      Example example = files.read(name, given);
      tally.read++;
      tally.listed += example.objective().isPresent() ? 1 : 0;
      Answer answer = search.solve(example.problem());
      boolean reached = answer.solved() && Formats.reaches(example, answer.objective());
      tally.solved += answer.solved() ? 1 : 0;
      tally.reached += reached ? 1 : 0;
      out.println(
          json
              ? AnswerJson.of(example, answer, reached, secondsSince(began))
              : answer + listed(example, reached) + "\n");
      return answer.solved() ? 0 : NOT_SOLVED;
    } catch (InputException e) {
      return complain(name, String.valueOf(e.getMessage()), began);
    } catch (OutOfMemoryError e) {
      return complain(
          name, name + " needs more memory. Give Java more, as in JDK_JAVA_OPTIONS=-Xmx8g.", began);
    }
  }

  private static String listed(Example example, boolean reached) {
    return example.objective().isEmpty()
        ? ""
        : "\nThe listed objective, "
            + Numbers.brief(example.objective().getAsDouble())
            + (reached ? ", is reached." : ", is not reached.");
  }

  private int complain(String name, String complaint, long began) {
    err.println(complaint);
    if (json) {
      out.println(AnswerJson.ofError(name, complaint, secondsSince(began)));
    }
    return Main.BAD_INPUT;
  }

  /** How a collection went. */
  private static final class Tally {
    private int read;
    private int solved;
    private int listed;
    private int reached;

    String sentence(int problems) {
      return Numbers.count(problems, "problem")
          + ", "
          + read
          + " read, "
          + solved
          + " solved."
          + (listed == 0
              ? ""
              : " The listed objective is reached on " + reached + " of " + listed + ".");
    }
  }

  private static double secondsSince(long nanoTime) {
    return Math.round(1e-5 * (System.nanoTime() - nanoTime)) / 1e4;
  }
}
