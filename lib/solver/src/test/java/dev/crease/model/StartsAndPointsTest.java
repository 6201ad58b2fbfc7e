package dev.crease.model;

import static dev.crease.common.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crease.model.text.ModelText;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.la4j.Vector;

class StartsAndPointsTest {
  private static final Problem PROBLEM =
      ModelText.parse(
          "var x\nvar y[0..1, 1..3]\nminimize x + sum(i in 0..1, j in 1..3, y[i, j])\nstart x = 9");

  private static Point at(Start start) {
    return PROBLEM.startingAt(start).start();
  }

  @Test
  void aLaterValueWinsAndTheRestIsTheModels() {
    Point point = at(Start.of("y", 2).and("y[1, 1]", 5));
    assertThat(point.toArray()).containsExactly(9, 2, 2, 2, 5, 2, 2);
    assertThat(at(Start.of(point))).isEqualTo(point).isEqualTo(at(Start.of(point.toVector())));
  }

  @Test
  void aPointGivesItsValuesByName() {
    Point point = at(Start.of("y", 1, 2, 3, 4, 5, 6));
    assertThat(point.get("y[1,2]")).isEqualTo(5);
    assertThat(point.matrix("y").getRow(1)).containsExactly(4.0, 5.0, 6.0);
    assertThat(point.shape("y")).containsExactly(2, 3);
    assertThat(point.toMap().keySet()).startsWith("x", "y[0,1]", "y[0,2]");
    point.vector("y").set(0, 99);
    point.toArray()[0] = 99;
    assertThat(point).hasToString("x = 9, y = [1, 2, 3, 4, 5, 6]");
  }

  @Test
  void eachMemberOfALargeFamilyIsFoundAtOnce() {
    int size = 100_000;
    ProblemBuilder builder = Problem.builder("large");
    builder.level().minimize(builder.level().family("unit cost", new Range(1, size)).at(1));
    Point point =
        builder
            .start("unit cost", IntStream.rangeClosed(1, size).asDoubleStream().toArray())
            .build()
            .start();
    assertThat(IntStream.rangeClosed(1, size).filter(i -> point.get("unit cost[" + i + "]") != i))
        .isEmpty();
    assertThat(point.toString()).endsWith("10, … 100000 in all]");
  }

  @Test
  void mistakesAreNamed() {
    assertRefused(() -> at(Start.of("X", 1)), "no variable 'X'", "Did you mean 'x'?");
    assertRefused(() -> at(Start.of("y[2,1]", 1)), "no variable 'y[2,1]'");
    assertRefused(() -> at(Start.of("y", 1, 2)), "2 values", "'y' has 6");
    assertRefused(() -> at(Start.of(Vector.zero(3))), "3 values", "7 variables");
    assertRefused(() -> Start.of("x", Double.NaN), "start of 'x'", "finite");
    assertRefused(() -> PROBLEM.start().get("y"), "vector(\"y\")");
    assertRefused(() -> PROBLEM.start().matrix("x"), "two indices");
    assertRefused(() -> Starts.grid("x", 3, 1), "smaller end first");
    assertRefused(() -> Starts.grid("x", 0, 99_999, "y", 0, 99_999), "too many");
    assertRefused(() -> Starts.random(5, 1).get(0), ".uniform(");
  }

  @Test
  void aGridRunsThroughItsLastVariableFastestAndHitsItsEnds() {
    assertThat(Starts.grid("x", 0, 1, "y", -1, 0).stream().map(Start::toString))
        .containsExactly("x = 0, y = -1", "x = 0, y = 0", "x = 1, y = -1", "x = 1, y = 0");
    assertThat(Starts.grid("x", -1, 0.1, 3).stream().map(start -> at(start).get("x")))
        .startsWith(-1.0)
        .endsWith(0.1)
        .hasSize(3);
  }

  @Test
  void aRandomStartDependsOnItsSeedAndItsPlaceAlone() {
    Starts starts = Starts.random(200, 1).uniform("x", 1, 2).uniform("y", -3, 0);
    assertThat(at(starts.get(7)))
        .isEqualTo(at(Starts.random(8, 1).uniform("y", -3, 0).uniform("x", 1, 2).get(7)))
        .isNotEqualTo(at(Starts.random(8, 2).uniform("x", 1, 2).uniform("y", -3, 0).get(7)));
    List<Double> drawn =
        starts.stream().flatMap(start -> at(start).toMap().values().stream().skip(1)).toList();
    assertThat(drawn).doesNotHaveDuplicates().allMatch(y -> y >= -3 && y < 0);
    assertThat(drawn.stream().mapToDouble(y -> y).sum() / drawn.size())
        .isCloseTo(-1.5, within(0.1));
  }
}
