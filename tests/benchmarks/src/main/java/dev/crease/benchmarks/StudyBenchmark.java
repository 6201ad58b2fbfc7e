package dev.crease.benchmarks;

import dev.crease.common.Progress;
import dev.crease.method.Preset;
import dev.crease.study.Results;
import dev.crease.study.Studies;
import dev.crease.study.Study;
import java.time.Duration;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Experiment 2 from 200 starts, setting up included. JMH does the warming up. */
@State(Scope.Thread)
public class StudyBenchmark {
  private final Study study =
      Studies.study(Workloads.transport())
          .from(Workloads.transportStarts(200))
          .with(Studies.paperVariants(Preset.EXPERIMENT_2))
          .warmUp(Duration.ZERO)
          .progress(Progress.none());

  @Benchmark
  public Results oneCore() {
    return study.threads(1).run();
  }

  @Benchmark
  public Results twoCores() {
    return study.threads(2).run();
  }
}
