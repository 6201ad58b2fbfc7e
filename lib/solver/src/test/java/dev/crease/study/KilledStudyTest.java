package dev.crease.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crease.method.Method;
import dev.crease.method.StepKind;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Kills a study in another process with SIGKILL, and continues it here. */
class KilledStudyTest {
  private static final int RUNS = 120;

  /** The study to be killed, which stands still halfway. */
  public static void main(String[] arguments) {
    IntConsumer standStill =
        run -> {
          while (run > RUNS / 2) {
            System.out.println("halfway");
            LockSupport.parkNanos(1_000_000_000);
          }
        };
    study(standStill).savedTo(arguments[0]).run();
  }

  private static Study study(IntConsumer atEachRun) {
    AtomicInteger runs = new AtomicInteger();
    return Examples.quick(Examples.bilevel())
        .from(Examples.starts(RUNS / 6, 3))
        .threads(2)
        .with(Studies.paperVariants(method -> counted(method, runs, atEachRun)));
  }

  private static Method counted(Method method, AtomicInteger runs, IntConsumer atEachRun) {
    return method
        .iterationLimit(100)
        .watch(
            iteration -> {
              if (iteration.kind() == StepKind.START) {
                atEachRun.accept(runs.incrementAndGet());
              }
            });
  }

  @Test
  @Timeout(120)
  void aKilledStudyEndsWithTheRowsOfAnUnbrokenOne(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("runs.csv");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(java, "-cp", classes, getClass().getName(), file.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader output = process.inputReader()) {
      assertThat(output.readLine()).isEqualTo("halfway");
      assertThatThrownBy(study(run -> {}).savedTo(file)::run).hasMessageContaining("Another study");
    } finally {
      process.destroyForcibly().waitFor();
    }
    int saved = Studies.readResults(file).rows().size();
    assertThat(saved).isBetween(RUNS / 2 - 1, RUNS / 2);

    AtomicInteger repeated = new AtomicInteger();
    Results resumed = study(run -> repeated.incrementAndGet()).savedTo(file).run();
    assertThat(repeated.get()).isEqualTo(RUNS - saved);
    assertThat(Examples.untimed(resumed)).isEqualTo(Examples.untimed(study(run -> {}).run()));
    assertThat(Studies.readResults(file).rows()).isEqualTo(resumed.rows());
  }
}
