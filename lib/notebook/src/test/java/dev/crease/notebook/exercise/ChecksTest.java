package dev.crease.notebook.exercise;

import static dev.crease.notebook.exercise.Checks.check;
import static dev.crease.notebook.exercise.Checks.checkClose;
import static dev.crease.notebook.exercise.Checks.checkSealed;
import static dev.crease.notebook.exercise.Checks.hint;
import static dev.crease.notebook.exercise.Checks.ifGiven;
import static dev.crease.notebook.exercise.Checks.seal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.crease.common.InputException;
import org.junit.jupiter.api.Test;
import org.la4j.Matrix;
import org.la4j.Vector;

class ChecksTest {
  private static final Matrix WANTED = Matrix.from2DArray(new double[][] {{1, 2, 3}, {4, 5, 77}});

  @Test
  void aFalseConditionFailsWithItsHint() {
    assertThat(failure(() -> check("a", false, "Think."))).isEqualTo("✗ a: Think.");
  }

  @Test
  void theToleranceIsRelativeAboveOne() {
    assertThatNoException().isThrownBy(() -> checkClose("a", 1000.5, 1000, 1e-3));
    assertThatNoException().isThrownBy(() -> checkClose("a", 5e-4, 0, 1e-3));
    assertThat(failure(() -> checkClose("a", 1002, 1000, 1e-3))).doesNotContain("1000");
  }

  @Test
  void whatIsNotFiniteNeverPasses() {
    assertThat(failure(() -> checkClose("a", Double.NaN, 1, 1))).contains("not a finite number");
    assertThat(failure(() -> checkClose("a", 1, Double.POSITIVE_INFINITY, 1))).contains("finite");
    assertThat(failure(() -> checkClose("a", null, WANTED, 1))).contains("Not answered");
  }

  @Test
  void aTypicalMistakeGetsItsOwnHint() {
    Hint[] hints = {hint("Any."), ifGiven(3, "Three.")};

    assertThat(failure(() -> checkClose("a", 3, 7, 0, hints))).isEqualTo("✗ a: Three.");
    assertThat(failure(() -> checkClose("a", 4, 7, 0, hints)))
        .isEqualTo("✗ a: 4 is not right. Any.");
  }

  @Test
  void saysHowAMatrixIsWrongButNotWhatIsRight() {
    Matrix wrong = WANTED.copy();
    wrong.set(1, 2, 6);

    assertThat(failure(() -> checkClose("D", wrong, WANTED, 0)))
        .contains("(1, 2)")
        .doesNotContain("77");
    assertThat(failure(() -> checkClose("D", WANTED.transpose(), WANTED, 0))).contains("swapped");
    assertThat(failure(() -> checkClose("D", WANTED.multiply(-1), WANTED, 0))).contains("sign");
    assertThat(failure(() -> checkClose("d", Vector.zero(1), Vector.zero(2), 0)))
        .contains("length 1, and should have length 2");
  }

  @Test
  void aSealHidesTheAnswerAndForgivesCaseAndSpaces() {
    String seal = seal("rate", "linear");

    assertThat(seal).isNotEqualTo(seal("other", "linear"));
    assertThatNoException().isThrownBy(() -> checkSealed("rate", " LINEAR", seal, "No."));
    assertThat(failure(() -> checkSealed("rate", "quadratic", seal, "No."))).endsWith("No.");
    assertThat(failure(() -> checkSealed("rate", "", seal, "No."))).contains("Not answered");
  }

  @Test
  void aSealedNumberForgivesRounding() {
    String seal = seal("share", 2.0 / 3);

    assertThatNoException().isThrownBy(() -> checkSealed("share", 0.6667, seal, "No."));
    assertThat(failure(() -> checkSealed("share", 0.67, seal, "No."))).endsWith("No.");
    assertThat(failure(() -> checkSealed("share", Double.NaN, seal, "No."))).contains("answered");
  }

  private static String failure(Runnable check) {
    return catchThrowableOfType(InputException.class, check::run).getMessage();
  }
}
