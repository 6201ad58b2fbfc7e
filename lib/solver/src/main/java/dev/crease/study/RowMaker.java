package dev.crease.study;

import dev.crease.common.InputException;
import dev.crease.method.Run;
import java.util.Arrays;
import java.util.Map;

/** Makes the row of one run, whichever way it ends. */
final class RowMaker {
  private final RunKey key;
  private final Map<String, Integer> places;
  private final NamedValues startValues;

  /** Of each vector, only the problem's variables at its front are kept. */
  RowMaker(RunKey key, Map<String, Integer> places, double[] start) {
    this.key = key;
    this.places = places;
    this.startValues = new NamedValues(places, Arrays.copyOf(start, places.size()));
  }

  StudyRow of(Run run) {
    return new StudyRow(
        key.problem(),
        key.start(),
        key.method(),
        run.status().label(),
        run.iterations(),
        run.fullSteps(),
        run.evaluations(),
        run.seconds(),
        run.objective(),
        run.residual(),
        run.message(),
        startValues,
        new NamedValues(places, run.point().toArray()));
  }

  StudyRow of(
      Outcome outcome,
      String status,
      double seconds,
      double objective,
      double residual,
      String message) {
    return new StudyRow(
        key.problem(),
        key.start(),
        key.method(),
        status,
        outcome.iterations,
        0,
        0,
        seconds,
        objective,
        residual,
        message,
        startValues,
        new NamedValues(places, Arrays.copyOf(outcome.point, places.size())));
  }

  StudyRow failed(Throwable cause) {
    double[] unknown = new double[places.size()];
    Arrays.fill(unknown, Double.NaN);
    String message = String.valueOf(cause instanceof InputException ? cause.getMessage() : cause);
    return new StudyRow(
        key.problem(),
        key.start(),
        key.method(),
        StudyRow.FAILED,
        0,
        0,
        0,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        message.replaceAll("\\p{Cntrl}+", " "),
        startValues,
        new NamedValues(places, unknown));
  }
}
