package dev.crease.notebook.lab;

import static dev.crease.Crease.fbLm;
import static dev.crease.Crease.grid;
import static dev.crease.Crease.localLm;
import static dev.crease.Crease.mixLm;
import static dev.crease.Crease.model;
import static dev.crease.Crease.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.crease.gallery.Gallery;
import dev.crease.method.Run;
import dev.crease.model.Problem;
import dev.crease.notebook.figure.Figure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.la4j.Vector;
import tech.tablesaw.api.Table;

class LabTest {
  private static final Problem EXPERIMENT = Gallery.problem("experiment1");
  private static final Run RUN = mixLm().run(EXPERIMENT, start("x", 5, "y", -1));
  private static final Window SQUARE = Lab.window(-1, 1.1, -2, 2);

  @TempDir Path folder;

  private record Place(double x, double y) {}

  /** The points of one series, without its gaps. */
  private List<Place> series(Figure figure, String name) throws IOException {
    Path file = folder.resolve("data.csv");
    figure.save(file.toString());
    List<Place> places = new ArrayList<>();
    for (String line : Files.readAllLines(file)) {
      String[] cells = line.replace("\"", "").split(",(?! )", -1);
      if (cells[0].equals(name) && !cells[1].equals("NaN")) {
        places.add(new Place(Double.parseDouble(cells[1]), Double.parseDouble(cells[2])));
      }
    }
    return places;
  }

  private static ResponseCurve curve(String follower) {
    Problem problem = model("leader\nvar x\nminimize x^2\nfollower\nvar y\n" + follower);
    return new ResponseCurve(new BilevelPlane(problem).follower, SQUARE);
  }

  private static List<Place> places(ResponseCurve curve) {
    double[] x = curve.x();
    double[] y = curve.y();
    return IntStream.range(0, x.length)
        .filter(i -> !Double.isNaN(x[i]))
        .mapToObj(i -> new Place(x[i], y[i]))
        .toList();
  }

  private static long lines(ResponseCurve curve) {
    return curve.x().length - places(curve).size();
  }

  @Test
  void convergenceDrawsEachResidualAndNamesTheKindsOfStep() throws IOException {
    Figure figure = Lab.convergence(RUN, fbLm().run(EXPERIMENT, start("x", 5, "y", -1)));
    List<Place> line = series(figure, "mixLM-Para");
    assertThat(line).hasSize(10).endsWith(new Place(9, RUN.residual()));
    assertThat(line.get(1).y()).isCloseTo(19.81553971, within(1e-8));
    assertThat(series(figure, "FBLM-Para")).hasSize(12);
    assertThat(figure.toString()).contains("full step", "damped step").doesNotContain("gradient");
  }

  @Test
  void runsOfOneMethodAreNamedByTheirStarts() {
    Run other = mixLm().run(EXPERIMENT, start("x", 7, "y", 2));
    assertThat(Lab.convergence(RUN, other).toString()).contains("from x = 7, y = 2");
    assertThat(Lab.convergence(RUN, RUN).toString()).contains("mixLM-Para (2)");
  }

  @Test
  void aResidualOfZeroStaysInThePicture() {
    Run exact = localLm().damping(state -> 0).run(model("var x\nx = 1"));
    assertThat(Lab.convergence(exact).notes()).singleElement().asString().contains("exactly 0");
  }

  @Test
  void contoursFollowLevelsOfTheirFunction() throws IOException {
    Figure objective = Lab.objectiveContours("y", "x", RUN);
    assertThat(series(objective, "mixLM-Para")).startsWith(new Place(-1, 5));
    assertThat(objective.notes()).isEmpty();
    List<Place> contour = series(objective, "objective").subList(0, 10);
    double radius = Math.hypot(contour.get(0).x() - 9, contour.get(0).y() - 8);
    assertThat(contour)
        .allSatisfy(
            p -> assertThat(Math.hypot(p.x() - 9, p.y() - 8)).isCloseTo(radius, within(1e-3)));

    Figure merit = Lab.meritContours("x", "nu", RUN);
    assertThat(merit.notes()).singleElement().asString().contains("3 other unknowns");
    double[] norms =
        series(merit, "merit function Ψ").stream()
            .limit(10)
            .mapToDouble(
                p ->
                    RUN.system()
                        .residual(Vector.fromArray(new double[] {p.x(), 3, 0, p.y(), 0}))
                        .norm())
            .toArray();
    assertThat(norms).hasSize(10);
    assertThat(Arrays.stream(norms))
        .allSatisfy(n -> assertThat(n).isCloseTo(norms[0], within(0.02 * norms[0])));
  }

  @Test
  void responsesOfExperiment1FollowTheFormula() throws IOException {
    Figure figure = Lab.responses(EXPERIMENT);
    assertThat(series(figure, "follower's responses"))
        .hasSizeGreaterThan(100)
        .allSatisfy(
            p ->
                assertThat(p.y())
                    .isCloseTo(Math.min(3, Math.sqrt(Math.max(0, p.x()))), within(1e-3)));
    assertThat(series(figure, "answer").get(0).x()).isCloseTo(9, within(1e-6));
  }

  @Test
  void theCurveBreaksAtAJumpAndFillsATie() {
    ResponseCurve jump = curve("minimize (y^2 - 1)^2 + x*y");
    assertThat(lines(jump)).isEqualTo(2);
    assertThat(places(jump)).allMatch(p -> Math.abs(p.y()) > 0.99 && p.x() * p.y() < 1e-9);
    assertThat(places(curve("minimize x*y\n0 <= y <= 1")))
        .allMatch(p -> Math.abs(p.x()) < 1e-6 || Math.abs(p.y() - (p.x() < 0 ? 1 : 0)) < 1e-6);
    assertThat(
            new ResponseScan(
                    new BilevelPlane(
                            model(
                                "leader\n"
                                    + "var x\n"
                                    + "minimize x\n"
                                    + "follower\n"
                                    + "var y >= 0, <= 1\n"
                                    + "minimize x*y"))
                        .follower,
                    SQUARE)
                .at(0))
        .singleElement()
        .satisfies(all -> assertThat(all.high() - all.low()).isCloseTo(1, within(1e-6)));
    assertThat(lines(curve("minimize (y^2 - 1)^2"))).isEqualTo(2);
  }

  @Test
  void equalitiesAndThinSetsAreFound() {
    for (String constraint :
        List.of(
            "y = x/3",
            "x/3 <= y <= x/3",
            "x/3 <= y <= x/3 + 1e-5",
            "(y - x/3)^2 <= 0",
            "(y - x/3 - 1e-3)^2 <= 1e-6")) {
      ResponseCurve curve = curve("minimize y\n" + constraint);
      assertThat(lines(curve)).as(constraint).isEqualTo(1);
      assertThat(places(curve)).allMatch(p -> Math.abs(p.y() - p.x() / 3) < 1e-6);
    }
  }

  @Test
  void aBetterResponseBeyondTheWindowIsNotMissed() {
    assertThat(places(curve("minimize min(y^2, (y - 50)^2 - 1)")))
        .isNotEmpty()
        .allMatch(p -> p.y() > 2);
    assertThat(places(curve("minimize y"))).allMatch(p -> p.y() < -2);
  }

  @Test
  void theSweepCountsWhatTheRunsReach() {
    LambdaSweep sweep =
        Lab.lambdaSweep(
            EXPERIMENT, mixLm().iterationLimit(500), grid("x", 0, 10, "y", -5, 5), 10, 1);
    Table table = sweep.table();
    assertThat(table.doubleColumn("lambda").asDoubleArray()).containsExactly(1, 10);
    assertThat(table.intColumn("converged").get(0)).isEqualTo(74);
    assertThat(table.intColumn("at checked objective").get(0)).isEqualTo(74);
    assertThat(sweep.figure().notes()).anyMatch(note -> note.contains("is 37"));

    // The follower's maximum y = 0 is a root too, and looks better to the leader than the answer.
    Problem concave =
        model("leader\nvar x\nminimize x^2 + y^2\nfollower\nvar y >= -1, <= 1\nmaximize y^2");
    Table misled = Lab.lambdaSweep(concave, fbLm(), List.of(start("y", 0)), 1).table();
    assertThat(misled.intColumn("converged").get(0)).isEqualTo(1);
    assertThat(misled.intColumn("at checked objective").get(0)).isZero();
  }

  @Test
  void misuseIsExplained() {
    Run kinks = localLm().run(Gallery.problem("kinks"));
    assertThatThrownBy(() -> Lab.convergence(List.of())).hasMessageContaining("at least one run");
    assertThatThrownBy(() -> Lab.meritContours("x", "x", RUN))
        .hasMessageContaining("two different");
    assertThatThrownBy(() -> Lab.meritContours("x", "nu_hatt", RUN)).hasMessageContaining("nu_hat");
    assertThatThrownBy(() -> Lab.objectiveContours("x", "nu", RUN))
        .hasMessageContaining("multipliers");
    assertThatThrownBy(() -> Lab.objectiveContours("a", "b", kinks))
        .hasMessageContaining("no objective");
    assertThatThrownBy(() -> Lab.responses(Gallery.problem("toll-setting")))
        .hasMessageContaining("one variable at each level");
    assertThatThrownBy(() -> Lab.window(0, 0, 1, 2)).hasMessageContaining("low below its high");
    assertThatThrownBy(() -> Lab.lambdaSweep(Gallery.problem("kinks"), fbLm(), List.of(), 1))
        .hasMessageContaining("Only a bilevel program");
  }
}
