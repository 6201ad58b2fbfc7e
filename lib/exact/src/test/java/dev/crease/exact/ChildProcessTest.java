package dev.crease.exact;

import static dev.crease.Crease.model;
import static dev.crease.Crease.search;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crease.common.Progress;
import dev.crease.model.Problem;
import dev.crease.search.Answer;
import dev.crease.search.Proof;
import dev.crease.search.Search;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class ChildProcessTest {
  private static final Problem EASY =
      model(
          "leader\n"
              + " var x >= -2, <= 1\n"
              + " minimize 1.5*x - 0.5*y\n"
              + " follower\n"
              + " var y\n"
              + " minimize y\n"
              + " y >= x\n"
              + " y >= -x");

  /** A market split problem (Cornuéjols and Dawande, 1998): small, and beyond any branching. */
  private static final Problem HARD =
      model(
          """
          param a[0..5, 1..50] = %s
          var x[1..50] binary
          var miss[0..5]
          minimize 1 + sum(i in 0..5, miss[i])
          miss[i] >= sum(j in 1..50, a[i, j]*(x[j] - 0.5)) for i in 0..5
          miss[i] >= sum(j in 1..50, a[i, j]*(0.5 - x[j])) for i in 0..5
          """
              .formatted(
                  IntStream.range(0, 6)
                      .mapToObj(
                          i -> Arrays.toString(new Random(1000L * i).ints(50, 0, 100).toArray()))
                      .toList()));

  private static final Search PATIENT = search().timeLimit(Duration.ofMinutes(4));

  /** A program of the user's own: it prints two answers, or else the id of its busy child. */
  public static void main(String[] arguments) {
    if (arguments.length == 0) {
      System.out.println(
          search().solve(EASY).message()
              + " "
              + search()
                  .solve(
                      model(
                          "var a, b integer, >= 0\n"
                              + " maximize 5*a + 4*b\n"
                              + " 6*a + 4*b <= 25\n"
                              + " a + 2*b <= 6"))
                  .objective());
    } else {
      PATIENT.progress(onceBusy(() -> System.out.println(children().get(0).pid()))).solve(HARD);
    }
  }

  private static List<ProcessHandle> children() {
    return ProcessHandle.current().children().filter(ProcessHandle::isAlive).toList();
  }

  /** Acts once, when the engine is at work and the bar shows a gap. */
  private static Progress onceBusy(Runnable action) {
    int[] seen = {0};
    return (share, text) -> {
      if (text.contains("gap") && !children().isEmpty() && ++seen[0] == 6) {
        action.run();
      }
    };
  }

  private static void awaitEnd(List<ProcessHandle> processes) {
    processes.forEach(process -> process.onExit().orTimeout(1, TimeUnit.MINUTES).join());
  }

  private static void endChildren() {
    List<ProcessHandle> children = children();
    children.forEach(ProcessHandle::destroyForcibly);
    awaitEnd(children);
  }

  @Test
  void theChildStartsOnFirstNeedAndIsReused() {
    endChildren();

    assertThat(search().solve(model("var x\n minimize (x - 1)^2")).proved())
        .contains(Proof.OPTIMUM);
    assertThat(search().solve(model("var k integer, <= 3\n maximize k")).proved())
        .contains(Proof.OPTIMUM);
    assertThat(children()).isEmpty();

    assertThat(search().solve(EASY).proved()).contains(Proof.OPTIMUM);
    List<ProcessHandle> first = children();
    assertThat(search().solve(EASY).toString()).contains("by the exact engine");
    assertThat(children()).hasSize(1).isEqualTo(first);
  }

  @Test
  void aChildThatIsKilledInMidSolveCostsOnlyTheProof() {
    Answer answer =
        PATIENT.effort(0.05).progress(onceBusy(ChildProcessTest::endChildren)).solve(HARD);

    assertThat(answer.solved()).isTrue();
    assertThat(answer.proved()).isEmpty();
    assertThat(answer.message()).contains("The exact engine crashed");
    assertThat(search().solve(EASY).proved()).contains(Proof.OPTIMUM);
  }

  @Test
  void theStopButtonEndsTheChildAndKeepsTheBound() {
    List<ProcessHandle> busy = new ArrayList<>();
    Answer answer =
        PATIENT
            .progress(
                onceBusy(
                    () -> {
                      busy.addAll(children());
                      Thread.currentThread().interrupt();
                    }))
            .solve(HARD);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(answer.message()).contains("stopped early");
    assertThat(answer.bound()).isFinite().isLessThan(answer.objective());
    assertThat(busy).hasSize(1);
    awaitEnd(busy);
  }

  @Test
  void theTimeLimitEndsTheChild() {
    endChildren();

    Answer answer = search().effort(100).timeLimit(Duration.ofSeconds(3)).solve(HARD);

    assertThat(answer.message()).contains("time limit");
    awaitEnd(children());
  }

  @Test
  void theBudgetEndsASearchAtTheSamePointEachTime() {
    Answer first = search().effort(0.03).threads(1).solve(HARD);
    endChildren();
    Answer second = search().effort(0.03).threads(2).solve(HARD);

    assertThat(first.message()).contains("ran out of budget");
    assertThat(first.toString()).contains("a gap of").isEqualTo(second.toString());
  }

  @Test
  void aGapThatHasComeToRestEndsTheSearchBeforeItsBudget() {
    Answer answer =
        search()
            .solve(
                model(
                    """
                    leader
                      var x >= 0
                      maximize (100 - x - sum(i in 1..3, y[i]) - 10)*x
                    follower
                      var y[1..3] >= 0
                      maximize sum(i in 1..3, (100 - x - 10)*y[i] - y[i]^2/2) - sum(i in 1..3, y[i])^2/2
                    """));

    assertThat(answer.bound()).isBetween(506.25, 506.26);
    assertThat(answer.message()).doesNotContain("ran out of budget");
  }

  @Test
  void theChildDiesWithAParentThatIsKilledAndLeavesNoFile(@TempDir Path temporary)
      throws IOException {
    Process parent = java(System.getProperty("java.class.path"), temporary, "busy");
    try (BufferedReader output = parent.inputReader(UTF_8)) {
      ProcessHandle child = ProcessHandle.of(Long.parseLong(output.readLine())).orElseThrow();
      parent.destroyForcibly();

      awaitEnd(List.of(child));
      assertThat(temporary).isEmptyDirectory();
    } finally {
      parent.destroyForcibly();
    }
  }

  @Test
  void withoutItsNativeCodeTheSearchAnswersAndSaysWhy(@TempDir Path temporary) throws IOException {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !entry.contains("ortools-"))
            .collect(Collectors.joining(File.pathSeparator));

    try (BufferedReader output = java(classPath, temporary).inputReader(UTF_8)) {
      assertThat(output.readLine())
          .contains(
              "The best checked point",
              "The exact engine could not load: com.google.ortools:ortools-")
          .endsWith(" 20.0");
    }
  }

  private static Process java(String classPath, Path temporary, String... arguments)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                classPath,
                ChildProcessTest.class.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }
}
