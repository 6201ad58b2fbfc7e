package dev.crease.study;

import dev.crease.common.Workers;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;

/**
 * Makes times fair. It compiles each system, then repeats short runs of every variant until the JIT
 * is quiet, so that whichever method happens to run first does not pay for the others.
 */
final class WarmUp {
  private static final double SLICE_SECONDS = 0.01;
  private static final double QUIET_SECONDS = 0.15;
  private static final double GRACE_SECONDS = 0.5;

  private final List<Pairing> pairings;
  private final double longest;
  private long began;
  private long compilingBefore = -1;
  private double quietSince;

  WarmUp(List<Pairing> pairings, Duration longest) {
    this.pairings = pairings;
    this.longest = longest.getSeconds() + 1e-9 * longest.getNano();
  }

  void run(Workers workers, Runnable tick) {
    workers.run(
        pairings.size(),
        index -> pairings.get(index).compile(),
        () -> {
          tick.run();
          return true;
        });
    began = System.nanoTime();
    // One thread rehearses, which leaves the JIT a core. An interrupt makes it discard code, so
    // the rehearsal gets time to end by itself.
    workers.run(
        1,
        index -> rehearse(),
        () -> {
          tick.run();
          return secondsSince(began) < longest + GRACE_SECONDS;
        });
  }

  private void rehearse() {
    int runs = 0;
    do {
      for (int turn = 0; turn < pairings.size() && hasTime(); turn++) {
        Pairing rehearsal = pairings.get(turn).forWarmUp();
        long start = System.nanoTime();
        do {
          rehearsal.run(runs++ % rehearsal.starts.size());
        } while (hasTime() && secondsSince(start) < SLICE_SECONDS / Math.sqrt(pairings.size()));
      }
    } while (hasTime() && !isJitQuiet());
  }

  private boolean hasTime() {
    return secondsSince(began) < longest && !Thread.currentThread().isInterrupted();
  }

  private boolean isJitQuiet() {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    boolean known = jit != null && jit.isCompilationTimeMonitoringSupported();
    long compiling = known ? jit.getTotalCompilationTime() : 0;
    if (compiling != compilingBefore) {
      compilingBefore = compiling;
      quietSince = secondsSince(began);
    }
    return secondsSince(began) - quietSince > QUIET_SECONDS;
  }

  private static double secondsSince(long nanoTime) {
    return 1e-9 * (System.nanoTime() - nanoTime);
  }
}
