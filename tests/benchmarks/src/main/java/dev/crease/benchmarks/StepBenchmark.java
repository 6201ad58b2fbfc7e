package dev.crease.benchmarks;

import dev.crease.linear.StepSolver;
import dev.crease.system.ComplementarityFunction;
import dev.crease.system.Evaluator;
import dev.crease.system.NonsmoothSystem;
import dev.crease.system.Residual;
import org.la4j.Matrix;
import org.la4j.Vector;
import org.la4j.linear.SquareRootSolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** FBLM-Para's first step on transport 5×7, where no entry of the pattern is 0. */
@State(Scope.Thread)
public class StepBenchmark {
  private static final double DAMPING = 1e-4;

  private final Residual residual;
  private final StepSolver.Workspace workspace;
  private final double[] step;
  private final Matrix derivative;
  private final Vector values;

  public StepBenchmark() {
    NonsmoothSystem system = Workloads.transportSystem();
    double[] z = system.start(Workloads.transportStarts(1).get(0)).toDenseVector().toArray();
    Evaluator evaluator = system.newEvaluator();
    residual = new Residual(system, ComplementarityFunction.fischerBurmeister());
    residual.evaluate(evaluator.sides(z));
    residual.differentiate(evaluator.sides(z), evaluator.slopes(z));
    workspace = StepSolver.automatic().prepare(system.pattern());
    step = new double[z.length];
    derivative = system.pattern().toMatrix(residual.derivative());
    values = Vector.fromArray(residual.values());
  }

  @Benchmark
  public double[] crease() {
    workspace.solve(residual.derivative(), residual.values(), DAMPING, step);
    return step;
  }

  /** The normal equations, which la4j solves faster than {@link StepSolver#la4j}'s QR form. */
  @Benchmark
  public Vector la4j() {
    Matrix transposed = derivative.transpose();
    Matrix normal = transposed.multiply(derivative);
    for (int j = 0; j < normal.rows(); j++) {
      normal.set(j, j, normal.get(j, j) + DAMPING);
    }
    return new SquareRootSolver(normal).solve(transposed.multiply(values).multiply(-1));
  }
}
