package dev.crease.study;

import dev.crease.method.Status;
import dev.crease.model.Start;
import dev.crease.system.NonsmoothSystem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** One variant on one problem. Any thread may run any of its starts. */
final class Pairing {
  private static final long HASH_FACTOR = 0x9E3779B97F4A7C15L;

  final String problem;
  final String method;
  final NonsmoothSystem system;
  final List<Start> starts;
  private final Contender contender;
  private final Map<String, Integer> places;
  private final Queue<Contender.Prepared> idle = new ConcurrentLinkedQueue<>();

  Pairing(
      String method,
      Contender contender,
      NonsmoothSystem system,
      List<Start> starts,
      Map<String, Integer> places) {
    this.problem = system.problem().name();
    this.method = method;
    this.contender = contender;
    this.system = system;
    this.starts = starts;
    this.places = places;
  }

  Pairing forWarmUp() {
    return new Pairing(method, contender.forWarmUp(), system, starts, places);
  }

  void compile() {
    try {
      contender.compile(system, starts.get(0));
    } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
      // The runs meet the same fault, and report it in their rows.
    }
  }

  RunKey key(int index) {
    return new RunKey(problem, index + 1, method);
  }

  double[] startVector(int index) {
    double[] z = new double[system.size()];
    system.fill(starts.get(index), z);
    return z;
  }

  /** A hash of the first starts, multipliers included. Saved files depend on its rule. */
  long hashOfStarts(int count) {
    long hash = count;
    for (int index = 0; index < count; index++) {
      for (double value : startVector(index)) {
        hash = (hash ^ Double.doubleToLongBits(value + 0.0)) * HASH_FACTOR;
        hash ^= hash >>> Integer.SIZE;
      }
    }
    return hash;
  }

  /** The row for the start with this index; none if the run was interrupted. */
  Optional<StudyRow> run(int index) {
    RowMaker rows = new RowMaker(key(index), places, startVector(index));
    StudyRow row;
    try {
      Contender.Prepared reused = idle.poll();
      Contender.Prepared prepared = reused == null ? contender.prepare(system) : reused;
      row = prepared.run(starts.get(index), rows);
      idle.add(prepared);
    } catch (Exception | StackOverflowError | AssertionError | LinkageError e) {
      if (e instanceof InterruptedException || e.getCause() instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      row = rows.failed(e);
    }
    // An interrupt may have changed how the run ended, and such a row must not be saved.
    boolean cancelled =
        Thread.currentThread().isInterrupted() || row.status().equals(Status.CANCELLED.label());
    return cancelled ? Optional.empty() : Optional.of(row);
  }

  /** Frees the workspaces, which can be large. */
  void release() {
    idle.clear();
  }
}
