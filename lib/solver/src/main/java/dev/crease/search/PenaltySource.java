package dev.crease.search;

import dev.crease.method.Method;
import dev.crease.method.Run;
import dev.crease.model.Start;
import dev.crease.system.NonsmoothSystem;
import dev.crease.system.Setting;
import dev.crease.system.SystemBuilder;
import java.util.List;
import java.util.stream.Stream;
import org.la4j.Vector;

/** The article's Para system for the scaled problem, with λ = 0.01, 1 or 100, by adaptive LM. */
final class PenaltySource implements CandidateSource {
  private static final Method METHOD =
      Method.adaptiveLm().tolerance(1e-10).patience(10).iterationLimit(100);

  private final List<Lazy<NonsmoothSystem>> systems;

  PenaltySource(Scaling scaling) {
    systems =
        Stream.of(1.0, 0.01, 100.0)
            .map(lambda -> new Lazy<>(() -> derive(scaling, lambda)))
            .toList();
  }

  private static NonsmoothSystem derive(Scaling scaling, double lambda) {
    return new SystemBuilder(
            scaling.statement.problem(), graph -> new ScaledModel(scaling, graph).sharp())
        .derive(Setting.para(lambda));
  }

  @Override
  public void explore(Refiner refiner, Attempt attempt) {
    NonsmoothSystem system =
        systems.get(attempt.start.isPresent() ? 0 : attempt.random.nextInt(systems.size())).get();
    double[] start = attempt.startOrAnywhere(refiner.sampler);
    Run run = METHOD.run(system, Start.of(Vector.fromArray(start)));
    attempt.work += RootStrategy.work(run);
    refiner.descendFrom(refiner.check(run.point().toArray(), attempt), attempt);
  }
}
