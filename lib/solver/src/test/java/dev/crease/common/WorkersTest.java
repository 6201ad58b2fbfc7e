package dev.crease.common;

import static dev.crease.common.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class WorkersTest {
  @AfterEach
  void clearInterrupt() {
    Thread.interrupted();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 16})
  void runsEachTaskOnce(int threads) {
    AtomicIntegerArray calls = new AtomicIntegerArray(1000);
    assertThat(Workers.onThreads(threads).run(1000, calls::incrementAndGet, () -> true)).isTrue();
    assertThat(IntStream.range(0, 1000).map(calls::get)).containsOnly(1);
  }

  @Test
  void aFailureStopsTheOthersAndReachesTheCaller() {
    RuntimeException failure = new IllegalStateException();
    AtomicInteger started = new AtomicInteger();
    assertThatThrownBy(
            () ->
                Workers.onThreads(2)
                    .run(
                        100,
                        task -> {
                          started.incrementAndGet();
                          if (task == 1) {
                            throw failure;
                          }
                          awaitInterrupt();
                        },
                        () -> true))
        .isSameAs(failure);
    assertThat(started).hasValue(2);
  }

  @Test
  void aTickThatSaysNoStopsTheWorkAndWaitsForIt() {
    AtomicInteger running = new AtomicInteger();
    AtomicInteger ended = new AtomicInteger();
    boolean whole =
        Workers.onThreads(2)
            .run(
                100,
                task -> {
                  running.incrementAndGet();
                  awaitInterrupt();
                  ended.incrementAndGet();
                },
                () -> running.get() < 2);
    assertThat(whole).isFalse();
    assertThat(ended).hasValue(2);
    assertThat(Thread.interrupted()).isFalse();
  }

  @Test
  void anInterruptStopsTheWorkAndStaysSet() {
    Thread caller = Thread.currentThread();
    boolean whole =
        Workers.onThreads(1)
            .run(
                100,
                task -> {
                  caller.interrupt();
                  awaitInterrupt();
                },
                () -> true);
    assertThat(whole).isFalse();
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void anInterruptStaysSetWhenTheCallerDoesTheWork() {
    List<Integer> done = new ArrayList<>();
    boolean whole =
        Workers.on(Runnable::run)
            .run(
                100,
                task -> {
                  done.add(task);
                  Thread.currentThread().interrupt();
                },
                () -> true);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(whole).isFalse();
    assertThat(done).containsExactly(0);
  }

  @Test
  void refusesNoThreadsAndAClosedExecutor() {
    ExecutorService closed = Executors.newSingleThreadExecutor();
    closed.shutdown();
    assertRefused(() -> Workers.on(closed).run(1, task -> {}, () -> true), "shut down");
    assertRefused(() -> Workers.onThreads(0), "number of threads", "at least 1");
  }

  private static void awaitInterrupt() {
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.park();
    }
  }
}
