package dev.crease.cli.classroom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crease.common.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegionsTest {
  @Test
  void aMethodStillCompiles() {
    String source = "int f() {\r\n  // BEGIN SOLUTION\r\n  return 7;\r\n  // END SOLUTION\r\n}";

    assertThat(Regions.forStudent(source, true, true))
        .isEqualTo("int f() {\n  // YOUR CODE HERE\n  throw notAnswered();\n}");
  }

  @Test
  void aModelKeepsItsKindOfComment() {
    assertThat(Regions.forStudent("a\n # BEGIN SOLUTION\n x <= 7\n # END SOLUTION", true, true))
        .isEqualTo("a\n # YOUR CODE HERE");
  }

  @Test
  void anAnswerWithoutMarkersGoesWhole() {
    assertThat(Regions.forStudent("int x = 7;", true, true)).isEqualTo("// YOUR CODE HERE");
    assertThat(Regions.forStudent("Because.", false, true)).isEqualTo("YOUR ANSWER HERE");
  }

  @ParameterizedTest
  @ValueSource(strings = {"HIDDEN TESTS", "MARK SCHEME"})
  void whatIsHiddenLeavesNoTrace(String kind) {
    String source = "a\n// BEGIN " + kind + "\nb\n// END " + kind + "\nc";

    assertThat(Regions.forStudent(source, true, false)).isEqualTo("a\nc");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "// BEGIN HIDDEN TESTS\n7",
        "7\n// END HIDDEN TESTS",
        "// BEGIN HIDDEN TESTS\n7\n// END SOLUTION",
        "// begin hidden tests\n7\n// end hidden tests",
        "// BEGIN HIDDEN TEST\n7\n// END HIDDEN TEST",
        "// BEGIN SOLUTION\n7\n// END SOLUTION"
      })
  void aFaultyMarkerIsRefusedRatherThanLeaked(String source) {
    assertThatThrownBy(() -> Regions.forStudent(source, true, false))
        .isInstanceOf(InputException.class);
  }
}
