package dev.crease.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crease.method.Method;
import dev.crease.method.Run;
import dev.crease.method.Runner;
import dev.crease.model.Start;
import dev.crease.search.Proof;
import dev.crease.search.Search;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A ratio means something only if both sides do the same work. */
class PeersTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theStraightLineCodeTakesTheSameIterations(boolean mixed) {
    Method method = mixed ? Method.mixLm() : Method.fbLm();
    Runner runner = method.prepare(Workloads.experiment1());
    int compared = 0;
    for (int x = 0; x <= 10; x++) {
      for (int y = -5; y <= 5; y++) {
        Run run = runner.run(Start.of("x", x).and("y", y));
        if (run.converged()) {
          assertThat(new StraightLine(mixed).run(x, y, 10_000)).isEqualTo(run.iterations());
          compared++;
        }
      }
    }
    assertThat(compared).isEqualTo(mixed ? 74 : 72);
  }

  @Test
  void hipparchusReachesTheToleranceFromMostStarts() {
    RaceBenchmark race = new RaceBenchmark.OnExperiment1();
    assertThat(race.starts).hasSizeGreaterThan(50);
    assertThat(race.hipparchus()).isLessThan(1e-6 * race.starts.size());
  }

  @Test
  void theLibrariesSolveTheSameSystem() throws Exception {
    LibraryBenchmark all = new LibraryBenchmark(12);
    for (double[] x : new double[][] {all.multigrid(), all.ejml(), all.ojAlgo(), all.mtj()}) {
      assertThat(x).containsExactly(all.factor(), within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSmallBilevelInstanceIsProved(boolean quadratic) {
    assertThat(Search.standard().solve(ExactSolves.instance(quadratic, 3, 1)).proved())
        .contains(Proof.OPTIMUM);
  }

  @Test
  void bothStepsAreTheSame() {
    StepBenchmark steps = new StepBenchmark();
    assertThat(steps.crease())
        .containsExactly(steps.la4j().toDenseVector().toArray(), within(1e-6));
  }
}
