package dev.crease.cli.jupyter;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crease.common.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs other programs, so that none of them outlives this one. */
@Internal
public final class Processes {
  static final Duration NO_LIMIT = Duration.ofDays(10_000);

  private Processes() {}

  /** How a program ended, and all that it printed. */
  record Result(int status, String output) {
    boolean succeeded() {
      return status == 0;
    }
  }

  /** Runs a program to its end. One that cannot be started counts as failed. */
  static Result capture(ProcessBuilder program) throws IOException, InterruptedException {
    // A file and not a pipe, which a grandchild could keep open for ever.
    Path log = Files.createTempFile("crease", ".log");
    try {
      Process process;
      try {
        process = program.redirectErrorStream(true).redirectOutput(log.toFile()).start();
      } catch (IOException e) {
        return new Result(-1, String.valueOf(e.getMessage()));
      }
      process.getOutputStream().close();
      await(process, NO_LIMIT);
      return new Result(process.waitFor(), new String(Files.readAllBytes(log), UTF_8));
    } finally {
      Files.deleteIfExists(log);
    }
  }

  /** Waits for a process, and tells whether it ended in time. If not, it is ended. */
  public static boolean await(Process process, Duration limit) throws InterruptedException {
    Thread onExit = new Thread(() -> end(process));
    Runtime.getRuntime().addShutdownHook(onExit);
    try {
      return process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS);
    } finally {
      end(process);
      try {
        Runtime.getRuntime().removeShutdownHook(onExit);
      } catch (IllegalStateException exiting) {
        onExit.join();
      }
    }
  }

  private static void end(Process process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroy();
    process.onExit().completeOnTimeout(process, 3, TimeUnit.SECONDS).join().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}
