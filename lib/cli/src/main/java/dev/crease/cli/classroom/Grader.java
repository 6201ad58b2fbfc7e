package dev.crease.cli.classroom;

import com.google.gson.Gson;
import dev.crease.cli.jupyter.Folders;
import dev.crease.cli.jupyter.Home;
import dev.crease.cli.jupyter.Notebook;
import dev.crease.cli.jupyter.Processes;
import dev.crease.common.InputException;
import dev.crease.common.Internal;
import dev.crease.common.Numbers;
import dev.crease.files.Csv;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Runs handed-in notebooks against the teacher's checks.
 *
 * @param timeLimit for the cells of one notebook
 */
@Internal
public record Grader(Assignment assignment, Duration timeLimit) {
  private static final String GRADED = "graded";

  /** The process watches the limit itself, from its first cell on. This is for one that cannot. */
  private static final Duration SPARE_TIME = Duration.ofMinutes(1);

  /** Refuses an assignment whose own solutions fail, since then every student's would. */
  public void requireSolutionsPass() throws IOException, InterruptedException {
    Grade own = grade(assignment.file());
    if (!own.status().equals(GRADED) || own.earned().size() < assignment.checks().size()) {
      throw new InputException(
          assignment.file()
              + " does not pass its own checks. Is it the notebook with the solutions?\n"
              + String.join("\n", own.feedback()));
    }
  }

  /** Grades one notebook. Whatever it holds or does, there is a grade. */
  public Grade grade(Path handedIn) throws IOException, InterruptedException {
    List<Step> steps;
    try {
      steps = assignment.steps(Notebook.read(handedIn));
    } catch (InputException e) {
      return new Grade("unreadable", Map.of(), List.of(String.valueOf(e.getMessage())));
    }
    Path scratch = Files.createTempDirectory("crease-grade");
    try {
      Path outcomes = Files.createFile(scratch.resolve("outcomes"));
      Process process = start(steps, scratch, outcomes);
      boolean inTime =
          Processes.await(process, timeLimit.plus(SPARE_TIME))
              && process.exitValue() != GradingProcess.OUT_OF_TIME;
      String text = new String(Files.readAllBytes(outcomes), StandardCharsets.UTF_8);
      return tally(steps, text.lines().limit(steps.size()).toList(), inTime);
    } finally {
      Folders.delete(scratch);
    }
  }

  private Process start(List<Step> steps, Path scratch, Path outcomes) throws IOException {
    Path cells = scratch.resolve("cells");
    Files.writeString(cells, new Gson().toJson(steps.stream().map(Step::code).toList()));
    Path work = Files.createDirectory(scratch.resolve("work"));
    assignment.copyInputs(work);
    Process process =
        new ProcessBuilder(
                Home.java().toString(),
                "-Xmx1g",
                // Most of the time goes into compiling cells, which these two make cheaper.
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.awt.headless=true",
                "-Dfile.encoding=UTF-8",
                "-cp",
                Home.find().jar().toString(),
                GradingProcess.class.getName(),
                cells.toString(),
                outcomes.toString(),
                Long.toString(timeLimit.toMillis()))
            .directory(work.toFile())
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD)
            .start();
    process.getOutputStream().close();
    return process;
  }

  private Grade tally(List<Step> steps, List<String> outcomes, boolean inTime) {
    Map<String, Double> worth =
        assignment.checks().stream().collect(Collectors.toMap(Role::id, Role::points));
    Map<String, Double> earned = new LinkedHashMap<>();
    List<String> feedback = new ArrayList<>();
    for (int i = 0; i < outcomes.size(); i++) {
      String check = steps.get(i).check();
      if (!outcomes.get(i).isEmpty()) {
        feedback.add(place(steps, i) + ": " + outcomes.get(i));
      } else if (!check.isEmpty()) {
        earned.put(check, worth.getOrDefault(check, 0.0));
      }
    }
    if (outcomes.size() == steps.size()) {
      return new Grade(GRADED, earned, feedback);
    }
    String cause = inTime ? "The kernel ended here." : "Still running at the time limit.";
    feedback.add(place(steps, outcomes.size()) + ": " + cause);
    return new Grade(inTime ? "crashed" : "time limit", earned, feedback);
  }

  private static String place(List<Step> steps, int index) {
    String next =
        steps.stream()
            .skip(index)
            .map(Step::check)
            .filter(id -> !id.isEmpty())
            .findFirst()
            .orElse("the end");
    return steps.get(index).check().isEmpty() ? "before " + next : next;
  }

  /** A CSV file with a row for each notebook and a column for each check. */
  public String csv(Map<String, Grade> grades) {
    List<String> ids = assignment.checks().stream().map(Role::id).toList();
    List<String> header =
        new ArrayList<>(List.of("notebook", "status", "points", "possible", "by_hand"));
    header.addAll(ids);
    header.add("feedback");
    StringBuilder text = new StringBuilder(line(header));
    grades.forEach(
        (name, grade) -> {
          List<String> row = new ArrayList<>(List.of(name, grade.status()));
          row.add(Numbers.brief(grade.points()));
          row.add(Numbers.brief(assignment.possible()));
          row.add(Numbers.brief(assignment.byHand()));
          ids.forEach(id -> row.add(Numbers.brief(grade.earned().getOrDefault(id, 0.0))));
          row.add(String.join(" | ", grade.feedback()));
          text.append(line(row));
        });
    return text.toString();
  }

  private static String line(List<String> cells) {
    return cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n"));
  }
}
