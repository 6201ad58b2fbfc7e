package dev.crease.study;

import dev.crease.system.NonsmoothSystem;
import org.la4j.Vector;

/**
 * Any other solver, as one more column of a study. It is called from several threads at once, and a
 * few extra times to warm it up. The stop button interrupts its thread.
 */
@FunctionalInterface
public interface OutsideSolver {
  /** Solves the system, or {@code system.problem()}, from the start z. */
  Outcome solve(NonsmoothSystem system, Vector start) throws Exception;
}
