package dev.crease.study;

import dev.crease.method.Status;
import java.util.Map;

/**
 * One run of a study.
 *
 * @param problem the problem's name
 * @param start the number of the start, from 1
 * @param method the variant's name, such as "mixLM-Para"
 * @param status a {@link Status#label}, {@link #FAILED}, or the verdict on an outside solver
 * @param iterations the number of steps
 * @param fullSteps how many of them were full LM steps
 * @param evaluations how often the residual was evaluated
 * @param seconds the wall-clock time, without setting up or compiling; NaN for a failed run
 * @param objective the (leader's) objective at the end; NaN if there is none
 * @param residual the norm of the merit residual at the end
 * @param message why the run ended
 * @param startValues the problem's variables at the start
 * @param values the problem's variables at the end; NaN for a failed run
 */
public record StudyRow(
    String problem,
    int start,
    String method,
    String status,
    int iterations,
    int fullSteps,
    long evaluations,
    double seconds,
    double objective,
    double residual,
    String message,
    Map<String, Double> startValues,
    Map<String, Double> values) {
  /** The status of a run that threw. */
  public static final String FAILED = "failed";

  /** Keeps its own ordered copies of the values. */
  public StudyRow {
    startValues = NamedValues.copyOf(startValues);
    values = NamedValues.copyOf(values);
  }

  /** Whether the status is "converged", the article's Term 1. */
  public boolean converged() {
    return status.equalsIgnoreCase(Status.CONVERGED.label());
  }
}
