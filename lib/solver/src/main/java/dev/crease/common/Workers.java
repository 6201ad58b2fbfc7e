package dev.crease.common;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on several threads, and stops them when the caller is interrupted. */
@Internal
public final class Workers {
  private static final long TICK_MILLIS = 100;
  private static final Executor SHARED = Executors.newCachedThreadPool(Workers::daemon);

  private final Executor executor;
  private final int lanes;

  private Workers(Executor executor, int lanes) {
    this.executor = executor;
    this.lanes = lanes;
  }

  /** One thread for each core. */
  public static Workers onAllCores() {
    return onThreads(Runtime.getRuntime().availableProcessors());
  }

  /** So many threads. */
  public static Workers onThreads(int threads) {
    return new Workers(SHARED, Require.atLeast("The number of threads", 1, threads));
  }

  /** The user's executor, which decides how many tasks really run at once. */
  public static Workers on(Executor executor) {
    return new Workers(executor, Math.max(64, Runtime.getRuntime().availableProcessors()));
  }

  /**
   * Runs tasks 0 to {@code count - 1}, started in that order, and returns when none is running.
   *
   * <p>When the caller is interrupted or {@code tick} says no, running tasks are interrupted and no
   * more are started. The caller's interrupt flag stays set. What a task throws is thrown here.
   *
   * @param tick asked on the calling thread ten times a second whether to go on
   * @return whether no task was interrupted or left out
   */
  public boolean run(int count, IntConsumer task, BooleanSupplier tick) {
    if (Thread.currentThread().isInterrupted()) {
      return count == 0;
    }
    Batch batch = new Batch(count, task);
    try {
      for (int lane = 0; lane < Math.min(lanes, count); lane++) {
        executor.execute(batch::work);
      }
    } catch (RejectedExecutionException e) {
      batch.fail(new InputException("The executor takes no more work. Has it been shut down?", e));
    }
    return batch.await(tick);
  }

  /**
   * Starts work that is needed later, if there is a thread to spare. Nobody waits for it or hears
   * of its failure, so whoever needs the result must be able to make it too.
   */
  public void ahead(Runnable work) {
    if (lanes > 1) {
      executor.execute(new FutureTask<>(work, null));
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "crease-worker");
    thread.setDaemon(true);
    return thread;
  }

  private static final class Batch {
    private final int count;
    private final IntConsumer task;
    private final Set<Thread> running = new HashSet<>();
    private int next;
    private boolean stopped;
    private @Nullable Throwable failure;

    Batch(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
    }

    void work() {
      try {
        for (int index = take(); index >= 0; index = take()) {
          task.accept(index);
        }
      } catch (RuntimeException | Error e) {
        fail(e);
      } finally {
        leave();
      }
    }

    private synchronized int take() {
      if (stopped || next == count || Thread.currentThread().isInterrupted()) {
        return -1;
      }
      running.add(Thread.currentThread());
      return next++;
    }

    private synchronized void leave() {
      boolean wasRunning = running.remove(Thread.currentThread());
      if (stopped && wasRunning) {
        // The interrupt was ours, and must not reach the executor's next job.
        Thread.interrupted();
      } else if (Thread.currentThread().isInterrupted()) {
        stop();
      }
      notifyAll();
    }

    synchronized void fail(Throwable cause) {
      if (failure == null) {
        failure = cause;
      }
      stop();
    }

    private synchronized void stop() {
      stopped = true;
      running.forEach(Thread::interrupt);
    }

    private synchronized boolean isOverWithinTick() throws InterruptedException {
      long end = System.nanoTime() + TICK_MILLIS * 1_000_000;
      while (!running.isEmpty() || (!stopped && next < count)) {
        long left = (end - System.nanoTime()) / 1_000_000;
        if (left <= 0) {
          return false;
        }
        wait(left);
      }
      return true;
    }

    boolean await(BooleanSupplier tick) {
      boolean interrupted = false;
      boolean over = false;
      while (!over) {
        try {
          over = isOverWithinTick();
          if (!over && !interrupted && !tick.getAsBoolean()) {
            stop();
          }
        } catch (InterruptedException e) {
          interrupted = true;
          stop();
        } catch (RuntimeException | Error e) {
          fail(e);
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      return outcome();
    }

    private synchronized boolean outcome() {
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      return !stopped;
    }
  }
}
