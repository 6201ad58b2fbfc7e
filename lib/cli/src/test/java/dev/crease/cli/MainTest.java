package dev.crease.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @ParameterizedTest
  @CsvSource({
    "instal, Did you mean",
    "run nowhere.ipynb, There is no notebook or folder nowhere.ipynb",
    "run pom.xml, should end in .ipynb",
    "run src/main, There are no notebooks in",
    "lab --folder nowhere, There is no file",
    "assign a.ipynb, --output",
    "grade nowhere.ipynb src, nowhere.ipynb",
    "grade a.ipynb src --time-limit 0, at least 1",
    "grade a.ipynb src -o a.ipynb, .csv",
    "test, need a checkout"
  })
  void badInputIsExplainedOnStandardError(String words, String message) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();

    int status =
        Main.commandLine()
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(words.split(" "));

    assertThat(status).isEqualTo(2);
    assertThat(out.toString()).isEmpty();
    assertThat(err.toString()).contains(message).doesNotContain("Exception");
  }
}
