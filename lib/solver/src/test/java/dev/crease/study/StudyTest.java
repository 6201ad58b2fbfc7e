package dev.crease.study;

import static dev.crease.study.Examples.bilevel;
import static dev.crease.study.Examples.quick;
import static dev.crease.study.Examples.square;
import static dev.crease.study.Examples.starts;
import static dev.crease.study.Examples.untimed;
import static dev.crease.study.Examples.variants;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crease.common.InputException;
import dev.crease.method.Method;
import dev.crease.method.Run;
import dev.crease.model.Start;
import dev.crease.model.Starts;
import dev.crease.system.NonsmoothSystem;
import dev.crease.system.Setting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.la4j.Vector;

class StudyTest {
  @Test
  void aRowIsTheRunThatItNames() {
    Results results = quick(bilevel()).from(starts(3, 1)).with(variants()).run();
    assertThat(results.methods())
        .containsExactly(
            "mixLM-Para", "FBLM-Para", "mixLM-Var1", "FBLM-Var1", "mixLM-Var2", "FBLM-Var2");
    assertThat(results.isComplete()).isTrue();

    NonsmoothSystem system = NonsmoothSystem.of(bilevel(), Setting.var1());
    Start start = starts(3, 1).get(1);
    Run run = Method.fbLm().iterationLimit(100).run(system, start);
    StudyRow row = results.rows("FBLM-Var1").get(1);
    assertThat(row.start()).isEqualTo(2);
    assertThat(row.status()).isEqualTo(run.status().label());
    assertThat(row.iterations()).isEqualTo(run.iterations());
    assertThat(row.objective()).isEqualTo(run.objective());
    assertThat(row.values()).containsExactlyEntriesOf(run.point().toMap());
    assertThat(row.startValues()).isEqualTo(system.variables(system.start(start)).toMap());
  }

  @Test
  void rowsDoNotDependOnThreadsOrOnWarmingUp() {
    Study study = quick(bilevel()).from(starts(20, 2)).with(variants());
    List<StudyRow> expected = untimed(study.threads(1).run());
    assertThat(expected).hasSize(120);
    assertThat(untimed(study.threads(5).run())).isEqualTo(expected);
    assertThat(untimed(study.warmUp(Duration.ofMillis(100)).run())).isEqualTo(expected);
    ExecutorService executor = Executors.newFixedThreadPool(3);
    assertThat(untimed(study.executor(executor).run())).isEqualTo(expected);
    assertThat(executor.isShutdown()).isFalse();
    executor.shutdown();
  }

  @Test
  void aWatcherSeesNothingOfTheWarmUp() {
    AtomicInteger seen = new AtomicInteger();
    Method watched = Method.fbLm().watch(iteration -> seen.incrementAndGet());
    Results results = quick(square()).with(watched).warmUp(Duration.ofMillis(50)).run();
    assertThat(seen.get()).isEqualTo(results.rows().get(0).iterations() + 1);
  }

  @Test
  void anOutsideSolverIsJudgedByItsResidual() {
    Results results =
        quick(square())
            .with("right", (system, z) -> Outcome.at(z.multiply(2), 7))
            .with("wrong", (system, z) -> Outcome.at(z, 1))
            .with(Studies.variant("lax", (system, z) -> Outcome.at(z, 1)).tolerance(4))
            .with("own word", (system, z) -> Outcome.reported("optimal", z, 2))
            .with("short", (system, z) -> Outcome.at(Vector.zero(3), 1))
            .with("empty", (system, z) -> null)
            .run();
    assertThat(results.rows())
        .extracting(StudyRow::status)
        .containsExactly("converged", "not converged", "converged", "optimal", "failed", "failed");
    assertThat(results.rows().get(0).iterations()).isEqualTo(7);
    assertThat(results.rows().get(1).residual()).isEqualTo(3);
    assertThat(results.rows().get(3).message()).contains("did not check");
    assertThat(results.rows().get(4).message()).contains("3 values", "1 unknown");
    assertThat(results.rows().get(5).message()).contains("null");
  }

  @Test
  void aRunThatThrowsBecomesAFailedRow() {
    OutsideSolver fragile =
        (system, z) -> {
          if (z.get(0) == 1) {
            throw new IllegalStateException("no licence\nfor one");
          }
          return Outcome.at(z, 0);
        };
    Results results = quick(square()).from(Starts.grid("x", 1, 2)).with("mine", fragile).run();
    assertThat(results.rows()).extracting(StudyRow::status).containsExactly("failed", "converged");
    assertThat(results.toString()).contains("from start 1", "no licence for one");
  }

  @Test
  void stoppingKeepsTheFinishedRunsAndShowsProgress() {
    OutsideSolver blocksAtFour =
        (system, z) -> {
          new CountDownLatch(z.get(0) == 4 ? 1 : 0).await();
          return Outcome.at(z, 0);
        };
    List<String> shown = new ArrayList<>();
    Results results =
        quick(square())
            .from(Starts.grid("x", 1, 10))
            .with("mine", blocksAtFour)
            .threads(1)
            .progress(
                (share, text) -> {
                  shown.add(text);
                  if (share == 0.3) {
                    Thread.currentThread().interrupt();
                  }
                })
            .run();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(results.rows()).extracting(StudyRow::start).containsExactly(1, 2, 3);
    assertThat(shown).contains("3 of 10 runs");
    assertThat(results.isComplete()).isFalse();
    assertThat(results.toString()).startsWith("Stopped after 3 of 10 runs");
  }

  @Test
  void misuseIsFoundBeforeAnyRun() {
    Method method = Method.fbLm();
    assertRefused(quick(square()), "no method");
    assertRefused(quick(square(), square()).with(method), "Two problems");
    assertRefused(quick(square()).with(method, method.tolerance(1)), "called 'FBLM'");
    assertRefused(quick(square()).with(method).from(List.of()), "no start");
    assertRefused(quick(square()).with(method).from(Start.of("y", 1)), "fit the problem 'square'");
    assertRefused(quick(square()).with(variants()), "for bilevel programs");
    assertRefused(quick(square()).with(method).from(Starts.random(99_000_000, 1)), "at most");
  }

  private static void assertRefused(Study study, String words) {
    assertThatThrownBy(study::run).isInstanceOf(InputException.class).hasMessageContaining(words);
  }
}
