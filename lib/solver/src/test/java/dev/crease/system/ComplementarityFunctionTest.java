package dev.crease.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.crease.expression.Expression;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ComplementarityFunctionTest {
  private static final ComplementarityFunction MAX = ComplementarityFunction.maximum();
  private static final ComplementarityFunction FB = ComplementarityFunction.fischerBurmeister();
  private static final double[] GRID = {-1e300, -2, -1, -1e-300, 0, 1e-300, 1, 2, 1e300};

  @Test
  void bothVanishExactlyOnTheComplementaritySet() {
    for (double a : GRID) {
      for (double b : GRID) {
        boolean inSet = (a == 0 && b <= 0) || (b == 0 && a <= 0);
        assertThat(MAX.value(a, b) == 0).as("max(%s, %s)", a, b).isEqualTo(inSet);
        assertThat(FB.value(a, b) == 0).as("FB(%s, %s)", a, b).isEqualTo(inSet);
      }
    }
  }

  @Test
  void fischerBurmeisterKeepsItsDigitsAtEveryScale() {
    Random random = new Random(1);
    MathContext digits = new MathContext(80);
    for (int n = 0; n < 300; n++) {
      double scale = Math.pow(10, random.nextInt(541) - 270);
      double a = scale * random.nextGaussian() * Math.pow(10, random.nextInt(41) - 20);
      double b = scale * random.nextGaussian();
      BigDecimal first = new BigDecimal(a);
      BigDecimal second = new BigDecimal(b);
      BigDecimal root = first.pow(2).add(second.pow(2)).round(digits).sqrt(digits);
      double slope = 1 + first.divide(root, digits).doubleValue();
      assertThat(FB.value(a, b))
          .isCloseTo(first.add(second).add(root).doubleValue(), withinPercentage(1e-13));
      assertThat(FB.slopeInFirst(a, b)).isCloseTo(slope, within(1e-15));
      assertThat(FB.slopeInSecond(b, a)).isCloseTo(slope, within(1e-15));
    }
  }

  @Test
  void fischerBurmeisterSurvivesARootThatOverflows() {
    double side = -1.5e308;
    assertThat(FB.value(side, side)).isCloseTo((2 - Math.sqrt(2)) * side, withinPercentage(1e-13));
    assertThat(FB.slopeInFirst(side, side)).isCloseTo(1 - Math.sqrt(0.5), within(1e-15));
  }

  @Test
  void theSlopesAtAKinkAreTheArticles() {
    assertThat(FB.slopeInFirst(0, 0)).isEqualTo(1 + Math.sqrt(2) / 2);
    assertThat(FB.slopeInSecond(0, 0)).isEqualTo(1 + Math.sqrt(2) / 2);
    assertThat(MAX.slopeInFirst(-1, -1)).isEqualTo(1);
    assertThat(MAX.slopeInSecond(-1, -1)).isEqualTo(0);
  }

  @Test
  void formulasGiveThePublishedFunctions() {
    assertAlike(ComplementarityFunction.of("max", (a, b) -> Expression.max(a, b)), MAX);
    assertAlike(
        ComplementarityFunction.of("FB", (a, b) -> a.plus(b).plus(Expression.norm(a, b))), FB);
  }

  private static void assertAlike(ComplementarityFunction ours, ComplementarityFunction published) {
    for (int a = -2; a <= 2; a++) {
      for (int b = -2; b <= 2; b++) {
        assertThat(ours.value(a, b)).isCloseTo(published.value(a, b), within(1e-14));
        assertThat(ours.slopeInFirst(a, b)).isCloseTo(published.slopeInFirst(a, b), within(1e-14));
        assertThat(ours.slopeInSecond(a, b))
            .isCloseTo(published.slopeInSecond(a, b), within(1e-14));
      }
    }
  }
}
