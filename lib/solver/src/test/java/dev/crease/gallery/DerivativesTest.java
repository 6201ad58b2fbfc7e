package dev.crease.gallery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crease.diagnosis.DerivativeCheck;
import dev.crease.diagnosis.Diagnosis;
import dev.crease.expression.Expression;
import dev.crease.expression.Variable;
import dev.crease.expression.VectorFunction;
import dev.crease.model.Level;
import dev.crease.model.Problem;
import dev.crease.model.text.ModelText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.la4j.Vector;

/** Runs over the gallery, or with {@code -Dcrease.models=FOLDER} over the models below a folder. */
class DerivativesTest {
  private static final int POINTS = 3;
  private static final int MOST_ROWS = 3000;
  private static final double STEP = 1e-6;

  static Stream<Named<Problem>> problems() throws IOException {
    String folder = System.getProperty("crease.models");
    if (folder == null) {
      return Gallery.all().problems().stream().map(problem -> Named.of(problem.name(), problem));
    }
    try (Stream<Path> files = Files.walk(Path.of(folder))) {
      return files.filter(file -> file.toString().endsWith(".model")).sorted().toList().stream()
          .map(file -> Named.of(file.toString(), ModelText.read(file)));
    }
  }

  /** The compiled values and first derivatives, against the formulas evaluated as they stand. */
  @ParameterizedTest
  @MethodSource("problems")
  void firstDerivativesAgreeWithDifferences(Problem problem) {
    List<Expression> rows = rows(problem);
    List<Variable> variables = problem.variables();
    VectorFunction function = VectorFunction.of(rows, variables);
    Random random = new Random(1);
    int compared = 0;
    for (int point = 0; point < POINTS; point++) {
      Vector z = Vector.fromArray(random.doubles(variables.size(), 0.1, 1).toArray());
      Vector direction = Vector.fromArray(random.doubles(variables.size(), -1, 1).toArray());
      double[] above = plainly(rows, variables, z.add(direction.multiply(STEP)));
      double[] below = plainly(rows, variables, z.subtract(direction.multiply(STEP)));
      Vector values = function.value(z);
      double[] slopes = new double[rows.size()];
      function
          .derivative(z)
          .each((row, column, entry) -> slopes[row] += entry * direction.get(column));
      for (int row = 0; row < rows.size(); row++) {
        double estimate = (above[row] - below[row]) / (2 * STEP);
        if (Double.isFinite(estimate)) {
          double size = 1 + Math.abs(estimate) + Math.abs(above[row]);
          assertThat(values.get(row)).isCloseTo((above[row] + below[row]) / 2, within(1e-8 * size));
          assertThat(slopes[row]).as("%s", rows.get(row)).isCloseTo(estimate, within(1e-6 * size));
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(POINTS * rows.size() / 2);
  }

  /** A stationarity system holds gradients, so its derivative tests the second derivatives. */
  @ParameterizedTest
  @MethodSource("problems")
  void theSystemsDerivativeAgreesWithDifferences(Problem problem) {
    DerivativeCheck check = Diagnosis.checkDerivatives(problem);
    assertThat(check.passed()).as("%s: %s", problem.name(), check).isTrue();
  }

  private static List<Expression> rows(Problem problem) {
    List<Expression> rows = new ArrayList<>();
    for (Level level : problem.levels()) {
      level.objective().ifPresent(objective -> rows.add(objective.expression()));
      level.requirements().stream()
          .limit(MOST_ROWS)
          .forEach(r -> rows.addAll(r.constraint().sides()));
    }
    return rows;
  }

  private static double[] plainly(List<Expression> rows, List<Variable> variables, Vector z) {
    IdentityHashMap<Expression, Double> known = new IdentityHashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      known.put(variables.get(i), z.get(i));
    }
    return rows.stream()
        .mapToDouble(
            row ->
                row.fold(
                    known,
                    (part, x) ->
                        x.isEmpty()
                            ? part.constantValue()
                            : part.operator().apply(x.stream().mapToDouble(v -> v).toArray())))
        .toArray();
  }
}
