package dev.crease.study.profile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crease.study.profile.Curve.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;

@PropertyDefaults(tries = 300)
class ProfilePropertiesTest {
  @Property(seed = "1")
  void curvesRiseFromTheShareOfWinsToTheShareSolved(@ForAll long seed) {
    List<Attempt> runs = runs(new Random(seed), 0);
    double instances = runs.stream().map(ProfilePropertiesTest::instance).distinct().count();
    for (Curve curve : Costs.of(runs).performanceProfile()) {
      List<Attempt> solved =
          runs.stream().filter(run -> run.solver().equals(curve.solver()) && run.solved()).toList();
      long wins = solved.stream().filter(run -> run.cost() == best(run, runs)).count();
      List<Step> steps = curve.steps();
      assertThat(steps.get(0)).isEqualTo(new Step(1, wins / instances));
      assertThat(steps.get(steps.size() - 1).share()).isEqualTo(solved.size() / instances);
      assertThat(steps.stream().map(Step::at)).isSorted().doesNotHaveDuplicates();
      assertThat(steps.stream().map(Step::share)).isSorted().doesNotHaveDuplicates();
    }
  }

  @Property(seed = "2")
  void theOrderOfRowsChangesNothing(@ForAll long seed) {
    Random random = new Random(seed);
    List<Attempt> runs = runs(random, 0);
    Costs before = Costs.of(runs);
    Collections.shuffle(runs, random);
    Costs after = Costs.of(runs);
    assertThat(after.performanceProfile()).hasSameElementsAs(before.performanceProfile());
    assertThat(after.standings(1)).hasSameElementsAs(before.standings(1));
  }

  @Property(seed = "3")
  void theScaleOfAProblemsCostsChangesNothing(@ForAll long seed) {
    Random random = new Random(seed);
    List<Attempt> runs = runs(random, 1);
    double[] scales = random.doubles(10, -30, 30).map(Math::exp).toArray();
    List<Attempt> scaled = new ArrayList<>();
    for (Attempt r : runs) {
      double cost = r.cost() * scales[Integer.parseInt(r.problem())];
      scaled.add(new Attempt(r.problem(), r.start(), r.solver(), r.solved(), cost, r.origin()));
    }
    assertThat(Costs.of(scaled).performanceProfile())
        .isEqualTo(Costs.of(runs).performanceProfile());
  }

  /** With many ties, failures and missing runs. */
  private static List<Attempt> runs(Random random, int leastCost) {
    List<Attempt> runs = new ArrayList<>();
    int solvers = 1 + random.nextInt(4);
    for (int instance = random.nextInt(20); instance >= 0; instance--) {
      for (int solver = 0; solver < solvers; solver++) {
        if (runs.isEmpty() || random.nextInt(8) > 0) {
          boolean solved = random.nextInt(4) > 0;
          double cost = leastCost + random.nextInt(6);
          runs.add(
              new Attempt("" + instance / 2, "" + instance % 2, "s" + solver, solved, cost, ""));
        }
      }
    }
    return runs;
  }

  private static double best(Attempt run, List<Attempt> runs) {
    return runs.stream()
        .filter(other -> other.solved() && instance(other).equals(instance(run)))
        .mapToDouble(Attempt::cost)
        .min()
        .orElseThrow();
  }

  private static List<String> instance(Attempt run) {
    return List.of(run.problem(), run.start());
  }
}
