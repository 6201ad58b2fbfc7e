package dev.crease.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.crease.cli.jupyter.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A course in the real nbgrader, set up as the manual says. */
class NbgraderTest {
  @TempDir Path course;
  @TempDir Path home;
  private String manual;

  @BeforeEach
  void configure() throws Exception {
    manual = Files.readString(Checkout.ROOT.resolve("docs/teaching.md"));
    Files.copy(
        Checkout.ROOT.resolve("notebooks/classroom/nbgrader_config.py"),
        course.resolve("nbgrader_config.py"));
  }

  @Test
  void ourAssignmentsGetTheStubsThatCompileAndAreGraded() throws Exception {
    Path sheets = Checkout.ROOT.resolve("notebooks/classroom");
    Checkout.crease("assign", sheets, "-o", home.resolve("ours")).succeed();
    List<Path> names = Folders.list(home.resolve("ours")).stream().map(Path::getFileName).toList();
    for (Path name : names) {
      Folders.copy(sheets.resolve(name), course.resolve("source/week1").resolve(name));
    }

    nbgrader("generate_assignment", "week1");

    assertThat(names).hasSize(3);
    for (Path name : names) {
      assertThat(sources(course.resolve("release/week1").resolve(name)))
          .isEqualTo(sources(home.resolve("ours").resolve(name)));
    }
    // This one has stubs in models and in methods.
    Path third = names.get(2);
    Folders.copy(sheets.resolve(third), course.resolve("submitted/ada/week1").resolve(third));
    nbgrader("autograde", "week1");
    assertThat(scores()).containsExactly("ada 14.0");
  }

  @Test
  void theDocumentedMetadataPartialCreditAndAssertWork() throws Exception {
    List<JsonObject> cells =
        List.of(
            Cells.code(
                "double cube(double x) {\n"
                    + "  // BEGIN SOLUTION\n"
                    + "  return x * x * x;\n"
                    + "  // END SOLUTION\n"
                    + "}"),
            Cells.code(
                "assert cube(0) == 0;\n"
                    + "// BEGIN HIDDEN TESTS\n"
                    + "cube(2) == 8 ? 3 : 1\n"
                    + "// END HIDDEN TESTS"),
            Cells.code("![a](attachment:secret.png)"));
    List<String> metadata = documented("`(\\{\"schema_version.*?})`");
    for (int i = 0; i < cells.size(); i++) {
      cells
          .get(i)
          .getAsJsonObject("metadata")
          .add("nbgrader", new JsonParser().parse(metadata.get(i)));
    }
    JsonObject written = cells.get(2);
    written.addProperty("cell_type", "markdown");
    written.remove("outputs");
    written.remove("execution_count");
    written.add("attachments", new JsonParser().parse("{'secret.png': {'image/png': 'AAAA'}}"));
    Cells.write(course.resolve("source/week1/cube.ipynb"), cells);

    nbgrader("generate_assignment", "week1");
    String copy = Files.readString(course.resolve("release/week1/cube.ipynb"));
    for (String[] student : new String[][] {{"ada", "x * x"}, {"bob", "x + 6"}}) {
      Files.writeString(
          Files.createDirectories(course.resolve("submitted/" + student[0] + "/week1"))
              .resolve("cube.ipynb"),
          copy.replace("throw notAnswered();", "return " + student[1] + ";"));
    }
    nbgrader("autograde", "week1");

    assertThat(copy).doesNotContain("secret", "== 8");
    assertThat(scores()).containsExactlyInAnyOrder("ada 1.0", "bob 0.0");
  }

  private List<String> scores() throws Exception {
    nbgrader("export");
    List<List<String>> rows =
        Files.readAllLines(course.resolve("grades.csv")).stream()
            .map(line -> List.of(line.split(",")))
            .toList();
    int student = rows.get(0).indexOf("student_id");
    int score = rows.get(0).indexOf("score");
    return rows.stream().skip(1).map(row -> row.get(student) + " " + row.get(score)).toList();
  }

  private void nbgrader(Object... arguments) throws Exception {
    Tools.conda("nbgrader", home).and(arguments).in(course).succeed();
  }

  private List<String> documented(String pattern) {
    return Pattern.compile(pattern).matcher(manual).results().map(found -> found.group(1)).toList();
  }

  private static List<String> sources(Path notebook) throws Exception {
    return Cells.read(notebook).stream().map(cell -> Cells.source(cell).strip()).toList();
  }
}
