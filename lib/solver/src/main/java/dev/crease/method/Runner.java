package dev.crease.method;

import dev.crease.common.Internal;
import dev.crease.common.Require;
import dev.crease.linear.StepSolver;
import dev.crease.method.Options.Scheme;
import dev.crease.model.Start;
import dev.crease.system.NonsmoothSystem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.la4j.Vector;

/**
 * A method set up for one system: the loop that all methods share, to be read beside the article.
 * It reuses its buffers from run to run, and so serves one thread.
 */
public final class Runner {
  private static final double PROGRESS_SHARE = 0.95;

  private final Options options;
  private final NonsmoothSystem system;
  private final Iterate here;
  private final Trail trail;
  private final StepSolver.Workspace plain;
  private final StepSolver.Workspace stepSolver;
  private final DampingRule dampingRule;
  private final LineSearch lineSearch;
  private long began;
  private double meritAtLastReview;

  Runner(Options options, NonsmoothSystem system) {
    this.options = options;
    this.system = system;
    this.here = new Iterate(system, options);
    this.trail = new Trail(here, system.pattern());
    this.plain = options.stepSolver.prepare(system.pattern());
    this.stepSolver =
        options.scheme == Scheme.ADAPTIVE ? new ScaledStep(system.pattern(), plain) : plain;
    this.dampingRule = options.effectiveDamping();
    this.lineSearch = options.effectiveLineSearch();
  }

  /** Generates now the code that would otherwise be generated in the middle of some run. */
  @Internal
  public void compile() {
    system.compile();
    here.compile();
    plain.compile();
  }

  /** One run. A numerical failure is its status, not an exception. */
  public Run run(Start start) {
    begin(start);
    List<Iteration> history = options.keepHistory ? new ArrayList<>() : null;
    Ending ending;
    do {
      publish(history);
      ending = termination();
      if (ending == null) {
        ending = iterate();
      }
    } while (ending == null);
    return new Run(options, system, start, ending, here, trail, seconds(), history);
  }

  private @Nullable Ending termination() {
    if (here.residualNorm() < options.tolerance) {
      return Ending.CONVERGED;
    } else if (!here.isFinite()) {
      return Ending.START_NOT_FINITE;
    } else if (here.gradientNorm < options.stationarityTolerance) {
      return Ending.STATIONARY;
    } else if (trail.iterations >= options.iterationLimit) {
      return Ending.ITERATION_LIMIT;
    } else if (Thread.currentThread().isInterrupted()) {
      return Ending.CANCELLED;
    } else if (options.timeLimit != null && seconds() >= Ending.seconds(options.timeLimit)) {
      return Ending.TIME_LIMIT;
    }
    return isOutOfPatience() ? Ending.NO_PROGRESS : null;
  }

  private @Nullable Ending iterate() {
    double damping = Require.nonNegative("The damping rule's ν", dampingRule.damping(trail));
    findDirection(damping);
    if (isFullStepGood()) {
      return advance(StepKind.FULL, 1, damping);
    }
    StepKind kind = StepKind.DAMPED;
    if (isDirectionPoor()) {
      here.turnToSteepestDescent();
      kind = StepKind.GRADIENT;
    }
    double length = lineSearch.stepLength(here, here.slope());
    return advance(kind, Require.nonNegative("The line search's step length", length), damping);
  }

  /** Solves (DᵀD + νI) d = −DᵀF. */
  private void findDirection(double damping) {
    stepSolver.solve(
        here.ofDirection.derivative(), here.ofDirection.values(), damping, here.direction);
    here.forgetTrial();
    if (options.scheme == Scheme.ADAPTIVE || options.dampingRule != null) {
      trail.measureGain();
    }
  }

  /** Ψ(z + d) ≤ κΨ(z). */
  private boolean isFullStepGood() {
    if (options.scheme == Scheme.ADAPTIVE) {
      double slope = here.slope();
      return slope < 0 && here.applyAsDouble(1) <= here.merit + options.sufficientDecrease * slope;
    }
    return options.scheme == Scheme.LOCAL
        || here.applyAsDouble(1) <= options.fullStepDecrease * here.merit;
  }

  /** ∇Ψᵀd > −ρ₁‖∇Ψ‖‖d‖, or in mixLM ‖d‖ < ρ₂. */
  private boolean isDirectionPoor() {
    double length = Iterate.norm(here.direction);
    double cosine = options.scheme == Scheme.ADAPTIVE ? 0 : options.angleThreshold;
    return !Double.isFinite(length)
        || here.slope() > -cosine * here.gradientNorm * length
        || (options.scheme == Scheme.MIXED && length < options.shortestDirection);
  }

  /** z ← z + αd, with α shortened further while the derivative there is not finite. */
  private @Nullable Ending advance(StepKind kind, double wanted, double damping) {
    double residualBefore = here.residualNorm();
    for (double length = wanted; ; length *= options.backtracking) {
      if (Thread.currentThread().isInterrupted()) {
        return Ending.CANCELLED;
      }
      if (length == 0 || !here.moves(length)) {
        return Ending.NO_CHANGE;
      }
      here.move(length);
      if (here.isFinite() || here.residualNorm() < options.tolerance) {
        boolean shortened = kind == StepKind.FULL && length < 1;
        trail.record(shortened ? StepKind.DAMPED : kind, length, damping, residualBefore);
        return null;
      }
      here.moveBack();
      if (options.scheme == Scheme.LOCAL || length < Double.MIN_NORMAL) {
        return Ending.STEP_NOT_FINITE;
      }
    }
  }

  private boolean isOutOfPatience() {
    if (options.patience == 0 || trail.iterations % options.patience != 0) {
      return false;
    }
    boolean slow = here.merit > PROGRESS_SHARE * meritAtLastReview;
    meritAtLastReview = here.merit;
    return slow;
  }

  private void begin(Start start) {
    began = System.nanoTime();
    system.fill(start, here.z);
    here.evaluations = 0;
    here.evaluate();
    trail.reset();
    meritAtLastReview = Double.POSITIVE_INFINITY;
    if (stepSolver instanceof ScaledStep scaled) {
      scaled.reset();
    }
  }

  private double seconds() {
    return 1e-9 * (System.nanoTime() - began);
  }

  private void publish(@Nullable List<Iteration> history) {
    if (history == null && options.watcher == null) {
      return;
    }
    Iteration iteration =
        new Iteration(
            trail.iterations,
            trail.kind,
            trail.length,
            trail.damping,
            here.residualNorm(),
            Iterate.norm(here.ofDirection.values()),
            here.gradientNorm,
            Vector.fromArray(here.z.clone()));
    if (history != null) {
      history.add(iteration);
    }
    if (options.watcher != null) {
      options.watcher.accept(iteration);
    }
  }
}
