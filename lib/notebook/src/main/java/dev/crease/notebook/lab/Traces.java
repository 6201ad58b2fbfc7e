package dev.crease.notebook.lab;

import dev.crease.common.InputException;
import dev.crease.method.Iteration;
import dev.crease.method.Run;
import dev.crease.method.StepKind;
import dev.crease.notebook.figure.Figure;
import dev.crease.notebook.figure.Figures;
import dev.crease.notebook.figure.Look;
import dev.crease.notebook.figure.Marker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Draws runs as lines, with a marker for the kind of each step. */
final class Traces {
  private static final int MOST_NAMED = 8;
  private static final int MOST_MARKERS = 60;
  private static final double[] NONE = {};

  private Traces() {}

  /** Where on one axis the steps of a run lie. */
  interface Coordinate {
    ToDoubleFunction<Iteration> of(Run run);
  }

  static Figure residuals(List<Run> runs) {
    requireSome(runs);
    List<String> zeros = new ArrayList<>();
    List<String> names = names(runs);
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < runs.size(); k++) {
      for (Iteration step : runs.get(k).history()) {
        least = step.residual() > 0 ? Math.min(least, step.residual()) : least;
      }
      if (runs.get(k).residual() == 0) {
        zeros.add(names.get(k));
      }
    }
    double floor = Math.min(1e-16, least / 100);
    Figure axes = Figures.figure().xLabel("iteration").yLabel("residual ‖F‖").logY();
    Figure figure =
        draw(
            axes,
            runs,
            run -> Iteration::number,
            run -> step -> step.residual() == 0 ? floor : step.residual());
    return zeros.isEmpty()
        ? figure
        : figure.note(
            "The last residual is exactly 0, and drawn at the bottom, for "
                + String.join("; ", zeros)
                + ".");
  }

  static void requireSome(List<Run> runs) {
    if (runs.isEmpty()) {
      throw new InputException("Give at least one run to draw.");
    }
  }

  static Figure draw(Figure axes, List<Run> runs, Coordinate across, Coordinate up) {
    List<String> methods = runs.stream().map(Traces::method).toList();
    // Many runs are told apart by their method alone.
    List<String> names = runs.size() > MOST_NAMED ? methods : names(runs);
    Map<String, Look> looks = Look.ofMethods(methods);
    boolean byMethod = names.equals(methods);
    Set<StepKind> kinds = EnumSet.noneOf(StepKind.class);
    Figure figure = axes;
    for (int k = 0; k < runs.size(); k++) {
      Look look = byMethod ? looks.getOrDefault(names.get(k), Look.BLACK) : Look.number(k);
      List<Iteration> steps = runs.get(k).history();
      ToDoubleFunction<Iteration> x = across.of(runs.get(k));
      ToDoubleFunction<Iteration> y = up.of(runs.get(k));
      figure = figure.line(names.get(k), values(steps, x), values(steps, y), look);
      List<Iteration> marked = marked(steps);
      for (StepKind kind : StepKind.values()) {
        List<Iteration> some = marked.stream().filter(step -> step.kind() == kind).toList();
        if (!some.isEmpty()) {
          figure = figure.markers("", values(some, x), values(some, y), styled(look, kind));
          kinds.add(kind);
        }
      }
    }
    for (StepKind kind : kinds) {
      String name = kind == StepKind.START ? kind.label() : kind.label() + " step";
      figure = figure.markers(name, NONE, NONE, styled(Look.BLACK, kind));
    }
    return runs.stream().anyMatch(run -> run.iterations() > MOST_MARKERS)
        ? figure.note("In a run of more than " + MOST_MARKERS + " steps, only some are marked.")
        : figure;
  }

  /** In a long run, the first and the last steps and evenly spaced ones between. */
  private static List<Iteration> marked(List<Iteration> steps) {
    int last = steps.size() - 1;
    int atEachEnd = MOST_MARKERS / 6;
    int stride = last <= MOST_MARKERS ? 1 : 1 + last / (MOST_MARKERS - 2 * atEachEnd);
    return IntStream.rangeClosed(0, last)
        .filter(k -> k % stride == 0 || k < atEachEnd || k > last - atEachEnd)
        .mapToObj(steps::get)
        .toList();
  }

  private static Look styled(Look look, StepKind kind) {
    return switch (kind) {
      case START -> look.marker(Marker.SQUARE).hollow();
      case FULL -> look.marker(Marker.CIRCLE);
      case DAMPED -> look.marker(Marker.CIRCLE).hollow();
      case GRADIENT -> look.marker(Marker.CROSS);
    };
  }

  /** The shortest kind of name that tells all runs apart. */
  private static List<String> names(List<Run> runs) {
    List<String> methods = runs.stream().map(Traces::method).toList();
    boolean oneMethod = Collections.frequency(methods, methods.get(0)) == runs.size();
    IntFunction<String> prefix = k -> oneMethod ? "" : methods.get(k) + " ";
    List<IntFunction<String>> namings =
        List.of(
            methods::get,
            k -> prefix.apply(k) + "on " + runs.get(k).system().problem().name(),
            k -> prefix.apply(k) + "from " + runs.get(k).start(),
            k -> methods.get(k) + " (" + (k + 1) + ")");
    return namings.stream()
        .map(naming -> IntStream.range(0, runs.size()).mapToObj(naming).toList())
        .filter(names -> Set.copyOf(names).size() == names.size())
        .findFirst()
        .orElseThrow();
  }

  private static String method(Run run) {
    return run.method().name() + run.system().setting().map(s -> "-" + s.name()).orElse("");
  }

  private static double[] values(List<Iteration> steps, ToDoubleFunction<Iteration> coordinate) {
    return steps.stream().mapToDouble(coordinate).toArray();
  }
}
