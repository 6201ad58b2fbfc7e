package dev.crease.notebook.lab;

import dev.crease.model.Point;
import dev.crease.notebook.figure.Figure;
import dev.crease.notebook.figure.Figures;
import dev.crease.notebook.figure.Look;
import dev.crease.notebook.figure.Marker;
import dev.crease.search.Answer;
import dev.crease.search.LocalAnswer;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** The picture of a bilevel program with one variable at each level. */
final class ResponseFigure {
  private static final Look REGION = Look.number(0);
  private static final Look RESPONSES = Look.number(1).solid();

  private ResponseFigure() {}

  static Figure of(BilevelPlane plane, Answer answer, Window window) {
    Figure figure =
        Figures.figure()
            .xLabel(plane.problem.variables().get(0).name() + " (leader)")
            .yLabel(plane.problem.variables().get(1).name() + " (follower)");
    if (!plane.follower.inequalities().isEmpty()) {
      figure =
          figure.region("feasible for the follower", window.sample(plane.follower::excess), REGION);
    }
    if (!plane.leader.inequalities().isEmpty()) {
      DoubleBinaryOperator slack = (x, y) -> -plane.leader.excess(x, y);
      figure = figure.region("ruled out for the leader", window.sample(slack), Look.GREY);
    }
    figure = figure.contours("leader's objective", window.sample(plane.leader.cost()));
    figure = equalities(figure, "follower's equality", plane.follower, window, REGION);
    figure = equalities(figure, "leader's equality", plane.leader, window, Look.BLACK);
    ResponseCurve curve = new ResponseCurve(plane.follower, window);
    figure = figure.line("follower's responses", curve.x(), curve.y(), RESPONSES);
    if (!answer.solved()) {
      return figure.note("No answer is marked. " + answer.message());
    }
    List<Point> others = answer.others().stream().map(LocalAnswer::point).toList();
    if (!others.isEmpty()) {
      figure =
          mark(figure, "other local answer", others, Look.BLACK.marker(Marker.CIRCLE).hollow());
    }
    return mark(figure, "answer", List.of(answer.point()), Look.BLACK.marker(Marker.STAR));
  }

  private static Figure equalities(
      Figure axes, String name, BilevelPlane.Player player, Window window, Look look) {
    Figure figure = axes;
    for (DoubleBinaryOperator equality : player.equalities()) {
      figure = figure.contours(name, window.sample(equality), 0).look(name, look);
    }
    return figure;
  }

  private static Figure mark(Figure figure, String name, List<Point> points, Look look) {
    double[] x = points.stream().mapToDouble(point -> point.toArray()[0]).toArray();
    double[] y = points.stream().mapToDouble(point -> point.toArray()[1]).toArray();
    return figure.markers(name, x, y, look);
  }
}
