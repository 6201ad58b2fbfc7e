package dev.crease.search;

import dev.crease.common.Numbers;
import dev.crease.common.Progress;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Watches the time limit and feeds the progress bar, on the caller's thread. */
final class Clock {
  private static final long TICK_MILLIS = 100;
  private static final double SECONDS_BETWEEN_UPDATES = 0.25;

  private final long began = System.nanoTime();
  private final double limit;
  private final Progress progress;
  private double lastUpdate;
  private boolean expired;

  Clock(Duration limit, Progress progress) {
    this.limit = limit.toSeconds() + 1e-9 * limit.toNanosPart();
    this.progress = progress;
  }

  double seconds() {
    return 1e-9 * (System.nanoTime() - began);
  }

  boolean goesOn(double share, String text) {
    double now = seconds();
    if (now >= lastUpdate + SECONDS_BETWEEN_UPDATES) {
      lastUpdate = now;
      progress.update(Math.min(1, Math.max(share, now / limit)), text);
    }
    expired |= now >= limit;
    return !expired;
  }

  /**
   * What a task makes, or null if time ran out or the stop button was pressed. Deriving a large
   * model cannot be interrupted, so the task is then left to finish unheard.
   */
  <T> @Nullable T await(Callable<T> task) {
    FutureTask<T> future = new FutureTask<>(task);
    Thread thread = new Thread(future, "crease-setup");
    thread.setDaemon(true);
    thread.start();
    try {
      do {
        thread.join(TICK_MILLIS);
      } while (thread.isAlive() && goesOn(0, "setting up"));
      return future.isDone() ? future.get() : null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  /** A sentence if the search was cut short; else empty. */
  String interruption() {
    if (Thread.currentThread().isInterrupted()) {
      return "The search was stopped early.";
    }
    return expired ? "The search ended at its time limit of " + Numbers.brief(limit) + " s." : "";
  }
}
