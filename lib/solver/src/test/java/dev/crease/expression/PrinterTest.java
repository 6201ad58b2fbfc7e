package dev.crease.expression;

import static dev.crease.expression.RandomFormulas.VARIABLES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crease.model.Problem;
import dev.crease.model.text.ModelText;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PrinterTest {
  private static final Variable X = VARIABLES.get(0);
  private static final Variable Y = VARIABLES.get(1);

  static Stream<Arguments> formulas() {
    return Stream.of(
        Arguments.of(X.minus(8).squared(), "(x - 8)^2", "{\\left(x - 8\\right)}^{2}"),
        Arguments.of(X.squared().negate(), "-x^2", "-{x}^{2}"),
        Arguments.of(X.pow(-1), "x^(-1)", "{x}^{-1}"),
        Arguments.of(X.pow(Y).pow(2), "(x^y)^2", "{\\left({x}^{y}\\right)}^{2}"),
        Arguments.of(X.minus(Y.plus(1)), "x - (y + 1)", "x - \\left(y + 1\\right)"),
        Arguments.of(X.plus(Y.times(-2)), "x - 2*y", "x - 2\\,y"),
        Arguments.of(X.minus(Y.times(-2)), "x - (-2*y)", "x - \\left(-2\\,y\\right)"),
        Arguments.of(X.times(Y.times(-2)), "x*(-2*y)", "x \\cdot \\left(-2\\,y\\right)"),
        Arguments.of(X.over(Y.times(2)), "x/(2*y)", "\\frac{x}{2\\,y}"),
        Arguments.of(X.times(-1e-7), "-1e-7*x", "-10^{-7}\\,x"),
        Arguments.of(Expression.abs(X), "abs(x)", "\\left|x\\right|"),
        Arguments.of(Expression.max(X, Y), "max(x, y)", "\\max\\left(x, y\\right)"));
  }

  @ParameterizedTest
  @MethodSource("formulas")
  void bracketsStandWhereTheyAreNeeded(Expression formula, String plain, String latex) {
    assertThat(formula).hasToString(plain);
    assertThat(formula.toLatex()).isEqualTo(latex);
  }

  @Test
  void whatIsPrintedReadsBackAsTheSameFunction() {
    Random random = new Random(2);
    int compared = 0;
    for (int n = 0; n < 400; n++) {
      Expression formula = RandomFormulas.next(random, 1 + n % 4);
      double[] z = RandomFormulas.point(random);
      double value = RandomFormulas.value(formula, VARIABLES, z);
      if (Math.abs(value) < 1e3 && !formula.toString().contains("…")) {
        Problem read = ModelText.parse("var x\nvar y\nvar z\nx + y + z = 0\nminimize " + formula);
        Expression again = read.leader().objective().orElseThrow().expression();
        assertThat(RandomFormulas.value(again, read.variables(), z))
            .as("%s", formula)
            .isCloseTo(value, within(1e-9));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(350);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x|x",
        "lambda|{\\lambda}",
        "λ|{\\lambda}",
        "y[1,-2]|y_{1,-2}",
        "unit_cost|\\mathit{unit\\_cost}",
        "Δt[3]|\\mathit{{\\Delta}t}_{3}"
      })
  void namesAreTypeset(String name, String latex) {
    assertThat(Variable.named(name).toLatex()).isEqualTo(latex);
  }

  @Test
  void aUsersWordsStayText() {
    assertThat(Latex.text("50% & $x^2$\n#1"))
        .isEqualTo("\\mathrm{50\\%\\ \\&\\ \\$x{\\wedge}2\\$\\ \\#1}");
    assertThat(Latex.name("\\input{a}")).isEqualTo("\\mathit{{\\backslash}input\\{a\\}}");
    assertThat(Latex.text("<b>")).doesNotContain("<b");
  }
}
