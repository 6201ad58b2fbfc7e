package dev.crease.benchmarks;

import static dev.crease.Crease.model;
import static dev.crease.Crease.param;

import dev.crease.model.Problem;
import dev.crease.search.Answer;
import dev.crease.search.Proof;
import dev.crease.search.Search;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** How far the exact engine gets on dense random bilevel programs. */
final class ExactSolves {
  private static final int INSTANCES = 5;
  private static final Duration LIMIT = Duration.ofSeconds(30);

  /** The point x = y = (1, …, 1) meets every row with room, so each instance has an answer. */
  private static final String MODEL =
      """
      param n
      param c[1..3, 1..n]
      param A[1..n, 1..2*n]
      param C[1..n, 1..n]
      leader
        var x[1..n] >= 0, <= 10
        minimize sum(j in 1..n, %s)
      follower
        var y[1..n] >= 0, <= 10
        minimize sum(j in 1..n, %s)
        sum(j in 1..n, A[i, j]*(x[j] - 1) + A[i, n + j]*(y[j] - 1)) <= 3*n for i in 1..n
      """;

  private ExactSolves() {}

  static void print() {
    IntStream.of(10, 20, 30).forEach(size -> row(false, size));
    IntStream.of(10, 15).forEach(size -> row(true, size));
  }

  static Problem instance(boolean quadratic, int size, int seed) {
    Random random = new Random(seed);
    return model(
        quadratic
            ? MODEL.formatted(
                "(x[j] - abs(c[1, j]))^2 + (y[j] - abs(c[2, j]))^2",
                "y[j]*(n*y[j] + c[3, j] + sum(k in 1..n, C[j, k]*x[k]))")
            : MODEL.formatted("c[1, j]*x[j] + c[2, j]*y[j]", "c[3, j]*y[j]"),
        param("n", size),
        param("c", matrix(3, size, random)),
        param("A", matrix(size, 2 * size, random)),
        param("C", matrix(size, size, random)));
  }

  private static void row(boolean quadratic, int size) {
    List<Answer> answers =
        IntStream.rangeClosed(1, INSTANCES)
            .mapToObj(
                seed -> Search.standard().timeLimit(LIMIT).solve(instance(quadratic, size, seed)))
            .toList();
    long proved =
        answers.stream().filter(answer -> answer.proved().contains(Proof.OPTIMUM)).count();
    double[] seconds = answers.stream().mapToDouble(Answer::seconds).sorted().toArray();
    Table.row(
        "%s, %s + %s variables: %s of %s optima proved"
            .formatted(quadratic ? "Quadratic" : "Linear", size, size, proved, INSTANCES),
        Table.time(seconds[INSTANCES / 2]),
        "",
        "");
  }

  private static double[][] matrix(int rows, int columns, Random random) {
    return IntStream.range(0, rows)
        .mapToObj(row -> random.ints(columns, -9, 10).asDoubleStream().toArray())
        .toArray(double[][]::new);
  }
}
