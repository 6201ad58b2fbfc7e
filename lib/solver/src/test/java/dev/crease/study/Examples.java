package dev.crease.study;

import dev.crease.common.Progress;
import dev.crease.model.Problem;
import dev.crease.model.Starts;
import dev.crease.model.text.ModelText;
import java.time.Duration;
import java.util.List;

/** Small studies for tests. */
final class Examples {
  static final String BILEVEL =
      """
      leader
        var x >= 0
        minimize (x - 8)^2 + (y - 9)^2
      follower
        var y
        minimize (y - 3)^2
        y^2 <= x
      """;

  private Examples() {}

  static Problem bilevel() {
    return ModelText.parse(BILEVEL);
  }

  /** x² = 4. */
  static Problem square() {
    return ModelText.parse("var x\nx^2 = 4\nstart x = 1").named("square");
  }

  static Starts starts(int count, long seed) {
    return Starts.random(count, seed).uniform("x", 0, 10).uniform("y", -5, 5);
  }

  static List<Variant> variants() {
    return Studies.paperVariants(method -> method.iterationLimit(100));
  }

  static Study quick(Problem... problems) {
    return Studies.study(problems).warmUp(Duration.ZERO).progress(Progress.none());
  }

  static List<StudyRow> untimed(Results results) {
    return results.rows().stream()
        .map(
            r ->
                new StudyRow(
                    r.problem(),
                    r.start(),
                    r.method(),
                    r.status(),
                    r.iterations(),
                    r.fullSteps(),
                    r.evaluations(),
                    0,
                    r.objective(),
                    r.residual(),
                    r.message(),
                    r.startValues(),
                    r.values()))
        .toList();
  }
}
