package dev.crease.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.crease.cli.jupyter.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each Java block of a page is a cell. One that follows {@code <!-- fails -->} must fail. */
class ManualTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?ms)(^ *<!-- fails -->\\s*)?^ *```java *\\n(.*?)^ *```");
  private static final Pattern LOCAL_LINK = Pattern.compile("]\\((?!\\w+:)([^)#\\s]+)[^)]*\\)");

  static List<Path> pages() throws IOException {
    return Stream.of(Checkout.ROOT, Checkout.ROOT.resolve("docs"))
        .flatMap(folder -> Stream.of(folder.toFile().listFiles()))
        .map(file -> file.toPath())
        .filter(file -> file.toString().endsWith(".md"))
        .sorted()
        .toList();
  }

  static List<Path> pagesWithExamples() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (Path page : pages()) {
      if (!examples(page).isEmpty()) {
        pages.add(page);
      }
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pagesWithExamples")
  void examplesRun(Path page, @TempDir Path folder) throws Exception {
    Folders.copy(Checkout.ROOT.resolve("notebooks/paper/data"), folder.resolve("data"));
    Path notebook = Cells.write(folder.resolve("page.ipynb"), examples(page));

    // Examples are short, and Java's optimizing compiler would double their cost.
    Checkout.run(notebook, "-o", folder)
        .with("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1")
        .succeed();

    for (JsonObject cell : Cells.read(folder.resolve("page/page.ipynb"))) {
      assertThat(Cells.failed(cell)).as(Cells.source(cell)).isEqualTo(Cells.shouldFail(cell));
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    String prose = Files.readString(page).replaceAll("(?s)```.*?```|`[^`]*`", "");

    assertThat(LOCAL_LINK.matcher(prose).results().map(link -> page.resolveSibling(link.group(1))))
        .allMatch(Files::exists);
  }

  private static List<JsonObject> examples(Path page) throws IOException {
    return EXAMPLE.matcher(Files.readString(page)).results().map(ManualTest::cell).toList();
  }

  private static JsonObject cell(MatchResult block) {
    return block.group(1) == null ? Cells.code(block.group(2)) : Cells.failing(block.group(2));
  }
}
