package dev.crease.cli;

import dev.crease.common.InputException;
import dev.crease.common.Require;
import dev.crease.model.Parameter;
import dev.crease.model.text.ModelText;
import dev.crease.search.Answer;
import dev.crease.search.Search;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "solve",
    description = "Solves model files, and checks each answer.",
    footer = "Exit status: 0 if all are solved, 1 if some are not, 2 for bad input.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SolveCommand implements Callable<Integer> {
  private static final int NOT_SOLVED = 1;
  private static final int BAD_INPUT = 2;

  @Spec private CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "MODEL", description = "Files in the model language.")
  private List<Path> files;

  @Option(names = "--json", description = "Prints one line of JSON for each file.")
  private boolean json;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each model; by default ${DEFAULT-VALUE}.")
  private double timeLimit = 60;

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

  @Override
  public Integer call() {
    Require.positive("--time-limit", timeLimit);
    Search search =
        Search.standard()
            .timeLimit(Duration.ofNanos((long) Math.ceil(1e9 * timeLimit)))
            .seed(seed)
            .effort(effort)
            .threads(threads);
    int status = 0;
    for (Path file : files) {
      status = Math.max(status, solve(file, search));
    }
    return status;
  }

  private int solve(Path file, Search search) {
    PrintWriter out = spec.commandLine().getOut();
    long began = System.nanoTime();
    String complaint;
    try {
      Parameter[] given =
          parameters.entrySet().stream()
              .map(entry -> Parameter.of(entry.getKey(), entry.getValue()))
              .toArray(Parameter[]::new);
      Answer answer = search.solve(ModelText.read(file, given));
      out.println(json ? AnswerJson.of(file, answer, secondsSince(began)) : answer + "\n");
      return answer.solved() ? 0 : NOT_SOLVED;
    } catch (InputException e) {
      complaint = String.valueOf(e.getMessage());
    } catch (OutOfMemoryError e) {
      complaint = file + " needs more memory. Give Java more, as in JDK_JAVA_OPTIONS=-Xmx8g.";
    }
    spec.commandLine().getErr().println(complaint);
    if (json) {
      out.println(AnswerJson.ofError(file, complaint, secondsSince(began)));
    }
    return BAD_INPUT;
  }

  private static double secondsSince(long nanoTime) {
    return Math.round(1e-5 * (System.nanoTime() - nanoTime)) / 1e4;
  }
}
