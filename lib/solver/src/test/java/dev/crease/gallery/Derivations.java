package dev.crease.gallery;

import dev.crease.model.Problem;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The generators' answers by the formulas in their models' comments, from the printed data. */
final class Derivations {
  private Derivations() {}

  static double[] parameter(Problem problem, String name) {
    String line =
        problem
            .toString()
            .lines()
            .filter(l -> l.startsWith("param " + name + "["))
            .findFirst()
            .orElseThrow();
    return Arrays.stream(
            line.substring(line.indexOf('=') + 1).replaceAll("[\\[\\]]", "").split(",", -1))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  static double tollRevenue(Problem problem) {
    double[] base = parameter(problem, "base");
    double[] slope = parameter(problem, "slope");
    int n = base.length;
    double[] flow = new double[n];
    double low = 0;
    double high = 32;
    for (int step = 0; step < 60; step++) {
      double m = (low + high) / 2;
      Arrays.setAll(flow, i -> Math.max(0, (m - base[i]) / (2 * slope[i])));
      if (m > 12 + 2.0 / n * (10 * n - 2 * Arrays.stream(flow).sum())) {
        high = m;
      } else {
        low = m;
      }
    }
    double freeTime = 12 + 2.0 / n * (10 * n - Arrays.stream(flow).sum());
    return IntStream.range(0, n)
        .mapToDouble(i -> flow[i] * (freeTime - base[i] - slope[i] * flow[i]))
        .sum();
  }

  static double marketProfit(Problem problem) {
    double[] cost = parameter(problem, "cost");
    int firms = cost.length + 1;
    double x = (50 * firms + Arrays.stream(cost).sum() - 10 * firms) / 2;
    return x * x / firms;
  }

  static double ridgeError(Problem problem) {
    double[] b = parameter(problem, "b");
    double[] v = parameter(problem, "v");
    int m = b.length;
    int n = m / 2;
    DMatrixRMaj training = DMatrixRMaj.wrap(m, n, parameter(problem, "A"));
    DMatrixRMaj validation = DMatrixRMaj.wrap(m, n, parameter(problem, "V"));
    DoubleUnaryOperator error =
        penalty -> {
          DMatrixRMaj normal = CommonOps_DDRM.multTransA(training, training, null);
          CommonOps_DDRM.addEquals(normal, penalty, CommonOps_DDRM.identity(n));
          DMatrixRMaj weights = new DMatrixRMaj(n, 1);
          CommonOps_DDRM.solve(
              normal, CommonOps_DDRM.multTransA(training, new DMatrixRMaj(b), null), weights);
          DMatrixRMaj fit = CommonOps_DDRM.mult(validation, weights, null);
          return IntStream.range(0, m).mapToDouble(i -> Math.pow(fit.get(i) - v[i], 2)).sum() / m;
        };
    return IntStream.rangeClosed(-6000, 4000)
        .mapToDouble(k -> error.applyAsDouble(Math.pow(10, k / 1000.0)))
        .reduce(error.applyAsDouble(0), Math::min);
  }
}
