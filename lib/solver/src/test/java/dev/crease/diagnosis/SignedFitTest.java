package dev.crease.diagnosis;

import static dev.crease.linear.Vectors.dot;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crease.diagnosis.SignedFit.Sign;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SignedFitTest {
  /** Small whole numbers give many zero, repeated and dependent columns. */
  @Test
  void theWeightsMeetTheOptimalityConditions() {
    Random random = new Random(1);
    for (int n = 0; n < 3000; n++) {
      int rows = 1 + random.nextInt(6);
      List<double[]> columns =
          Stream.generate(() -> random.ints(rows, -2, 3).asDoubleStream().toArray())
              .limit(random.nextInt(10))
              .toList();
      List<Sign> signs = columns.stream().map(c -> Sign.values()[random.nextInt(4)]).toList();
      double[] constant = random.ints(rows, -3, 4).asDoubleStream().toArray();

      double[] weights = SignedFit.weights(columns, signs, constant);

      double[] left = SignedFit.combination(columns, weights, constant);
      for (int j = 0; j < weights.length; j++) {
        double moved = weights[j] - dot(columns.get(j), left);
        double projected =
            switch (signs.get(j)) {
              case ZERO -> 0;
              case FREE -> moved;
              case PLUS -> Math.max(0, moved);
              case MINUS -> Math.min(0, moved);
            };
        assertThat(weights[j] - projected).as("case %s", n).isBetween(-1e-9, 1e-9);
      }
    }
  }
}
