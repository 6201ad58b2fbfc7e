package dev.crease.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.la4j.Matrix;
import org.la4j.Vector;

/** Each of these would overflow the stack, or take hours, if it were done the obvious way. */
class LargeFormulaTest {
  private static final int SIZE = 100_000;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLongSumHasASparseHessian(boolean termByTerm) {
    List<Variable> x = IntStream.range(0, SIZE).mapToObj(i -> Variable.named("x" + i)).toList();
    List<Expression> terms =
        IntStream.range(0, SIZE).mapToObj(i -> x.get(i).minus(i).squared()).toList();
    Expression sum =
        termByTerm ? terms.stream().reduce(Expression::plus).orElseThrow() : Expression.sum(terms);
    Graph graph = new Graph();
    int node = new Translator(graph, x, graph::input).node(sum);
    SparseFunction gradient = SparseFunction.of(graph, SIZE, graph.gradient(node, 0, SIZE));

    double[] z = IntStream.range(0, SIZE).mapToDouble(i -> i + 3).toArray();
    assertThat(new Routine(graph, node).newCall().at(z)).containsExactly(9.0 * SIZE);
    assertThat(Arrays.stream(gradient.values().newCall().at(z)).distinct()).containsExactly(6.0);
    assertThat(Arrays.stream(gradient.derivative().newCall().at(z)).distinct())
        .containsExactly(2.0);
    assertThat(gradient.pattern().size()).isEqualTo(SIZE);
    assertThat(sum.toString()).hasSizeLessThan(400).endsWith(" + …");
  }

  @Test
  void aDeepChainIsDifferentiatedTwiceAndPrinted() {
    Variable x = Variable.named("x");
    Expression chain = x;
    double value = 1;
    double slope = 1;
    double curvature = 0;
    for (int i = 0; i < SIZE; i++) {
      chain = Expression.sin(chain);
      curvature = Math.cos(value) * curvature - Math.sin(value) * slope * slope;
      slope *= Math.cos(value);
      value = Math.sin(value);
    }
    VectorFunction function = VectorFunction.of(List.of(chain), List.of(x));
    Vector one = Vector.constant(1, 1);
    assertThat(function.value(one).get(0)).isCloseTo(value, withinPercentage(1e-7));
    assertThat(function.derivative(one).get(0, 0)).isCloseTo(slope, withinPercentage(1e-7));
    assertThat(function.hessian(0, one).get(0, 0)).isCloseTo(curvature, withinPercentage(1e-7));
    assertThat(chain.toLatex()).hasSizeLessThan(2000).contains("\\dots");
  }

  @Test
  void aSharedPartIsVisitedOnce() {
    Variable x = Variable.named("x");
    Expression tower = x;
    for (int i = 0; i < 200; i++) {
      tower = tower.times(tower);
    }
    Matrix slope = VectorFunction.of(List.of(tower), List.of(x)).derivative(Vector.constant(1, 1));
    assertThat(slope.get(0, 0)).isEqualTo(0x1p200);
    assertThat(tower.toString()).hasSizeLessThan(1000);
  }
}
