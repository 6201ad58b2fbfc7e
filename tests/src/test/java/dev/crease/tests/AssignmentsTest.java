package dev.crease.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.crease.cli.classroom.Assignment;
import dev.crease.cli.classroom.Grade;
import dev.crease.cli.classroom.Grader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The assignments that come with Crease, as their teacher and their students meet them. */
class AssignmentsTest {
  @TempDir Path folder;

  /** An edit of the solution, and a part of the hint that it must get. */
  record Mistake(String right, String wrong, String hint) {}

  record Sheet(String name, Mistake... mistakes) {
    Path file() {
      return Checkout.ROOT.resolve("notebooks/classroom/" + name + ".ipynb");
    }

    Grade grade(Path handedIn) throws Exception {
      Grade grade = new Grader(Assignment.read(file()), Duration.ofMinutes(10)).grade(handedIn);
      assertThat(grade.status()).isEqualTo("graded");
      return grade;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Sheet> sheets() {
    return Stream.of(
        new Sheet(
            "1-newton-derivatives",
            new Mistake("(x >= 0 ? 0.5 : -0.5)", "signum(x) / 2", "averages the two sides"),
            new Mistake("x >= y * y * y", "x > y * y * y", "a tie goes to the first"),
            new Mistake("multiply(nu)", "multiply(nu * nu)", "not ν² or 2ν"),
            new Mistake("orderWithSquare = 2", "orderWithSquare = 3", "two terms"),
            new Mistake("1 - 2.0 / (4 + 1)", "0.5", "That is Newton's method")),
        new Sheet(
            "2-complementarity",
            new Mistake("u[i + 1] >= 0", "u[i + 1] <= 0", "Can the ground pull"),
            new Mistake("a + b >= 0 ?", "true ?", "have cancelled"),
            new Mistake("return D(z).transpose()", "return D(z)", "more equations than unknowns"),
            new Mistake("int i = 1; i <= 60", "int i = 0; i <= 60", "Which α comes first"),
            new Mistake("1 + sqrt(1.01)", "0", "the other inequality")),
        new Sheet(
            "3-leader-and-follower",
            new Mistake("min(3, (9 - x) / 2)", "(9 - x) / 2", "fit into the oven"),
            new Mistake("*y - 3*y", "*y", "revenue less its cost"),
            new Mistake("2*x + y - 10", "x + y - 10", "with y held fixed"),
            new Mistake("(2 + x)*y", "x*y", "the whole cost of the bridge"),
            new Mistake("nuHat = 0;", "nuHat = 1;", "need not have a positive multiplier")));
  }

  @ParameterizedTest
  @MethodSource("sheets")
  void theSolutionGetsFullPoints(Sheet sheet) throws Exception {
    Grade grade = sheet.grade(sheet.file());

    assertThat(grade.feedback()).isEmpty();
    assertThat(grade.points()).isEqualTo(14).isEqualTo(Assignment.read(sheet.file()).possible());
  }

  @ParameterizedTest
  @MethodSource("sheets")
  void theStudentsCopyHidesTheAnswersAndGetsNoPoints(Sheet sheet) throws Exception {
    Checkout.crease("assign", sheet.file(), "-o", folder).succeed();
    Path copy = folder.resolve(sheet.file().getFileName());
    List<JsonObject> cells = Cells.read(copy);

    assertThat(Files.readString(copy)).doesNotContain("SOLUTION", "HIDDEN");
    assertThat(cells).allMatch(cell -> Cells.outputs(cell).isEmpty());
    assertThat(cells.stream().map(Cells::source).filter("YOUR ANSWER HERE"::equals)).hasSize(3);
    for (Mistake mistake : sheet.mistakes()) {
      assertThat(cells).noneMatch(cell -> Cells.source(cell).contains(mistake.right()));
    }
    Grade grade = sheet.grade(copy);
    assertThat(grade.earned()).isEmpty();
    assertThat(grade.feedback()).noneMatch(line -> line.matches(".*(Exception|expected).*"));
  }

  @ParameterizedTest
  @MethodSource("sheets")
  void typicalMistakesGetTheirHints(Sheet sheet) throws Exception {
    List<JsonObject> cells = Cells.read(sheet.file());
    for (Mistake mistake : sheet.mistakes()) {
      cells.forEach(cell -> Cells.replace(cell, mistake.right(), mistake.wrong()));
    }

    Grade grade = sheet.grade(Cells.write(folder.resolve("wrong.ipynb"), cells));

    assertThat(String.join("\n", grade.feedback()))
        .contains(Stream.of(sheet.mistakes()).map(Mistake::hint).toList());
  }
}
