package dev.crease.notebook.figure;

import static dev.crease.notebook.figure.Figures.figure;
import static dev.crease.notebook.figure.Figures.profile;
import static dev.crease.notebook.table.Tables.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.crease.common.InputException;
import dev.crease.notebook.Samples;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DrawingTest {
  private static final double[] HARD = {
    0,
    -0.0,
    1,
    -1,
    1 + 1e-15,
    3,
    1e-9,
    1e9,
    1e15 + 2,
    1e-300,
    1e299,
    -1e299,
    Double.MIN_VALUE,
    Double.MAX_VALUE,
    Double.NaN,
    Double.POSITIVE_INFINITY
  };

  @Test
  void theLastStepIsVisibleAndRunsToTheEdge() {
    Layout.Panel panel = panel(profile(Samples.runs("A", "B"), SECONDS));
    Points b = ((Mark.Stroke) panel.marks().get(1)).points().pieces().get(0);
    assertThat(
            IntStream.range(0, b.size()).mapToDouble(i -> panel.y().axis().value(b.y[i])).toArray())
        .containsExactly(new double[] {0, 0, 0.5, 0.5}, within(1e-9));
    assertThat(b.x[1]).isEqualTo(b.x[2]).isBetween(0.9, 0.97);
    assertThat(b.x[3]).isEqualTo(1);
  }

  @Test
  void aCutAxisHidesLaterSteps() {
    Layout.Panel panel = panel(profile(Samples.runs("A", "B"), SECONDS).linearX().xRange(1, 1.5));
    Points b = ((Mark.Stroke) panel.marks().get(1)).points().pieces().get(0);
    assertThat(b.y).containsOnly(panel.y().axis().share(0));
    assertThat(labels(panel.x())).containsExactly("1.0", "1.1", "1.2", "1.3", "1.4", "1.5");
  }

  @Test
  void logAxesGetReadableTicks() {
    Figure wide = figure().line("", new double[] {1, 64}, new double[] {1e-12, 1}).log2X().logY();
    assertThat(labels(panel(wide).x())).containsExactly("1", "2", "4", "8", "16", "32", "64");
    assertThat(labels(panel(wide).y())).contains("10⁻¹²", "10⁻⁶", "10⁰");
    assertThat(labels(panel(wide.xRange(1, 3)).x())).contains("1.0", "1.5", "3.0");
  }

  @Test
  void theLegendLiesBelowTheAxesAndInsideThePage() {
    Figure figure = figure();
    for (int i = 0; i < 20; i++) {
      figure =
          figure.line("a long name ".repeat(i % 9) + i, new double[] {0, 1}, new double[] {i, 0});
    }
    Layout layout = layout(figure);
    assertThat(layout.legendTop()).isGreaterThan(layout.panels().get(0).box().y(0));
    assertThat(layout.legendLeft()).isBetween(0.0, layout.width() - layout.legend().width());
  }

  @Test
  void aMethodKeepsItsLookAndAllDifferInGrey() {
    List<String> names =
        List.of("FBLM-Var2", "mixLM-Para", "IPOPT", "FBLM-Para", "mine", "yours", "a", "b");
    Map<String, Look> all = Look.ofMethods(names);
    assertThat(all.values().stream().map(look -> look.line().dashes())).doesNotHaveDuplicates();
    assertThat(all.values().stream().map(look -> look.colour)).doesNotHaveDuplicates();
    assertThat(Look.ofMethods(List.of("FBLM-Var2")).get("FBLM-Var2").line())
        .isEqualTo(all.get("FBLM-Var2").line());
  }

  @Test
  void aNewSeriesAvoidsTheColoursInUse() {
    double[] x = {0, 1};
    Figure figure = figure().line("a", x, x, Look.number(0)).line("b", x, x).markers("a", x, x);
    assertThat(Page.of(List.of(figure.plot), 1, Width.COLUMN).dressed().get(0).layers())
        .extracting(layer -> layer.look().colour)
        .containsExactly(0x0072B2, 0xD55E00, 0x0072B2);
  }

  @Test
  void panelsLineUpInTheirColumns() {
    Plot bars = Figures.terminations(Samples.runs("a long name", "B")).plot;
    Plot empty = Plot.EMPTY;
    List<Layout.Box> boxes =
        Layout.of(Page.of(List.of(empty, empty, bars), 2, Width.PAGE)).panels().stream()
            .map(Layout.Panel::box)
            .toList();
    assertThat(boxes.get(0).left()).isEqualTo(boxes.get(2).left());
    assertThat(boxes.get(1).top()).isEqualTo(boxes.get(0).top());
    assertThat(boxes.get(1).width()).isGreaterThan(boxes.get(0).width());
  }

  @Test
  void contoursAndRegionsFollowTheFunction() {
    Grid ring = Grid.sample(-3, 3, -3, 3, 121, (x, y) -> Math.abs(Math.hypot(x, y) - 1.5) - 0.51);
    List<Points> loops = Isolines.loops(ring).pieces();
    assertThat(loops).hasSize(2);
    for (Points loop : loops) {
      for (int i = 0; i < loop.size(); i++) {
        assertThat(Math.abs(Math.hypot(loop.x[i], loop.y[i]) - 1.5)).isCloseTo(0.51, within(1e-3));
      }
    }
    assertThat(Isolines.loops(ring).path().contains(1.5, 0)).isTrue();
    assertThat(Isolines.loops(ring).path().contains(0, 0)).isFalse();
    assertThat(Isolines.lines(Grid.sample(0, 1, 0, 1, 5, (x, y) -> x), 0.3).pieces().get(0).x)
        .containsOnly(new double[] {0.3}, within(1e-12));
  }

  @Test
  void pointsThatAnAxisCannotShowAreReported() {
    assertThat(
            figure()
                .line("", new double[] {1, 2, 3}, new double[] {1, 0, Double.NaN})
                .logY()
                .notes())
        .containsExactly("Not shown: 1 point at infinity or, on a log axis, at 0 or below.");
  }

  @Test
  void misuseIsExplained() {
    assertThatThrownBy(() -> figure().line("f", new double[2], new double[3]))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("2 values of x but 3 of y");
    assertThatThrownBy(() -> figure().xRange(2, 1)).hasMessageContaining("not from 2 to 1");
    assertThatThrownBy(() -> figure().size(20, 20).fontSize(30).preview())
        .hasMessageContaining("larger size");
    assertThatThrownBy(() -> figure().title("x".repeat(5_000_000)).preview())
        .hasMessageContaining("no room");
  }

  @Property(seed = "1", tries = 300)
  void anyNumbersGiveAFinitePicture(@ForAll long seed) {
    Random random = new Random(seed);
    int count = random.nextInt(4);
    double[] x = random.ints(count, 0, HARD.length).mapToDouble(i -> HARD[i]).toArray();
    double[] y = random.ints(count, 0, HARD.length).mapToDouble(i -> HARD[i]).toArray();
    Figure figure = figure().line("a", x, y).steps("b", x, y).markers("c", x, y).band("d", x, y, x);
    figure = random.nextBoolean() ? figure.logY() : figure;
    figure = random.nextBoolean() ? figure.log2X() : figure;
    figure = random.nextInt(4) == 0 ? figure.xRange(-1, 2) : figure;
    assertThat(figure.preview() + Pgfplots.source(layout(figure))).doesNotContain("NaN", "Inf");
  }

  private static List<String> labels(Layout.Side side) {
    return side.ticks().major().stream().map(Ticks.Tick::label).toList();
  }

  private static Layout.Panel panel(Figure figure) {
    return layout(figure).panels().get(0);
  }

  private static Layout layout(Figure figure) {
    return Layout.of(Page.of(List.of(figure.plot), 1, Width.COLUMN));
  }
}
