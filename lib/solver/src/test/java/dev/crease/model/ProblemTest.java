package dev.crease.model;

import static dev.crease.common.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crease.model.text.ModelText;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProblemTest {
  private static final String TEXT =
      "param a = 2\nvar x\nvar y >= 0\nminimize (x - a)^2 + y\nstart y = a";
  private static final Problem PROBLEM = ModelText.parse(TEXT);

  @Test
  void newParametersKeepTheNameAndAStartFromJava() {
    Problem changed = PROBLEM.startingAt(Start.of("x", 7)).named("mine").with(Parameter.of("a", 3));
    assertThat(changed.name()).isEqualTo("mine");
    assertThat(changed.start().toArray()).containsExactly(7, 3);
    assertThat(PROBLEM.start().toArray()).containsExactly(0, 2);
  }

  /** Saved studies hold this hash. If it changes, they can no longer be resumed. */
  @Test
  void theFingerprintIsTheSameInEveryRelease() {
    assertThat(
            ModelText.parse(TEXT + "\nx = y\nx >= 0 complements y >= 0\n0 <= x <= 1 complements y")
                .fingerprint())
        .isEqualTo("1868fc7ef7c03838");
  }

  @Test
  void theFingerprintFollowsTheMathematicsAlone() {
    assertThat(
            ModelText.parse("# Remark\n" + TEXT.replace(" + ", "+")).named("other").fingerprint())
        .isEqualTo(PROBLEM.fingerprint());
    assertThat(
            Stream.of(
                    PROBLEM,
                    PROBLEM.with(Parameter.of("a", 3)),
                    PROBLEM.startingAt(Start.of("x", 1)),
                    ModelText.parse(TEXT.replace("minimize", "maximize")),
                    ModelText.parse(TEXT.replace(">=", "<=")))
                .map(Problem::fingerprint))
        .doesNotHaveDuplicates();
  }

  @Test
  void parametersAreChecked() {
    assertRefused(() -> Parameter.of("c", new double[][] {{1, 2}, {3}}), "Row 2", "'c'");
    assertRefused(() -> Parameter.of("c", Double.NaN), "'c'", "finite");
    assertRefused(
        () -> Callbacks.residual(1, z -> z).problem().with(Parameter.of("a", 1)),
        "has no parameters");
  }
}
