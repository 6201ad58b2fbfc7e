package dev.crease.search;

import dev.crease.common.Numbers;
import dev.crease.common.Progress;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** Watches the time limit and feeds the progress bar, on the caller's thread. */
final class Clock {
  /** Quick enough for a stop button, and for a bar that moves four times a second. */
  private static final long TICK_MILLIS = 100;

  private static final double SECONDS_BETWEEN_UPDATES = 0.25;

  /** How long a search that is cut short may take to verify its point. */
  private static final long CONCLUSION_MILLIS = 500;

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

  double secondsLeft() {
    return limit - seconds();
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
   * Runs a task on a thread of its own until it ends, or time runs out, or the stop button is
   * pressed. It is then interrupted and given a moment to conclude. Deriving a large model cannot
   * be interrupted, and is left to finish unheard.
   */
  void await(Runnable task, DoubleSupplier share, Supplier<String> text) {
    if (Thread.currentThread().isInterrupted()) {
      return;
    }
    FutureTask<?> future = new FutureTask<>(task, null);
    Thread thread = new Thread(future, "crease-solve");
    thread.setDaemon(true);
    thread.start();
    try {
      do {
        thread.join(TICK_MILLIS);
      } while (thread.isAlive() && goesOn(share.getAsDouble(), text.get()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      stop(thread);
    }
    rethrow(future);
  }

  private static void stop(Thread thread) {
    boolean stopped = Thread.interrupted();
    thread.interrupt();
    try {
      thread.join(CONCLUSION_MILLIS);
    } catch (InterruptedException e) {
      stopped = true;
    }
    thread.interrupt();
    if (stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private static void rethrow(FutureTask<?> future) {
    try {
      if (future.isDone()) {
        future.get();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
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
    return expired ? onLimit() : "";
  }

  String onLimit() {
    return "The search ended at its time limit of " + Numbers.brief(limit) + " s.";
  }
}
