package dev.crease.study;

import static dev.crease.study.Examples.bilevel;
import static dev.crease.study.Examples.quick;
import static dev.crease.study.Examples.square;
import static dev.crease.study.Examples.starts;
import static dev.crease.study.Examples.untimed;
import static dev.crease.study.Examples.variants;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crease.common.InputException;
import dev.crease.files.Csv;
import dev.crease.method.Method;
import dev.crease.model.Start;
import dev.crease.model.Starts;
import dev.crease.model.text.ModelText;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.la4j.Vector;

class SavedStudyTest {
  private Path file;
  private Path meta;

  @BeforeEach
  void chooseFiles(@TempDir Path folder) {
    file = folder.resolve("new folder/runs.csv");
    meta = file.resolveSibling("runs.csv.meta");
  }

  @Test
  void everyDoubleAndEveryNameReadsBack() throws IOException {
    double[] awkward = {-0.0, Double.MIN_VALUE, -Double.MAX_VALUE, 0.1 + 0.2, 1 / 0.0, Double.NaN};
    Study study = quick(square().named("a_b & <c>, \"100%\"\nλ"));
    for (double value : awkward) {
      study = study.with("=1+" + value, (system, z) -> Outcome.at(Vector.constant(1, value), 1));
    }
    Results results = study.run().save(file);
    Results again = Studies.readResults(file);
    assertThat(again.rows()).isEqualTo(results.rows());
    assertThat(again.methods()).isEqualTo(results.methods());
    assertThat(again.isComplete()).isTrue();
    assertThat(Files.readString(file) + Files.readString(meta)).doesNotContain(",=", ",\"=");
  }

  @Test
  void theSeedOptionsHashAndVersionsStandBesideTheRows() throws IOException {
    quick(bilevel()).from(starts(2, 77)).with(variants()).savedTo(file).run();
    assertThat(Files.readString(meta))
        .contains("version,1\n", "seed,77\n", "FBLM-Var2,iterationLimit,100\n")
        .contains(bilevel().fingerprint(), Runtime.version().toString());
    assertThat(file.getParent().toFile().list()).containsOnly("runs.csv", "runs.csv.meta");
  }

  @Test
  void onlyWhatIsMissingIsRun() {
    AtomicInteger calls = new AtomicInteger();
    OutsideSolver counting = (system, z) -> Outcome.at(z, calls.incrementAndGet());
    Study study = quick(square()).with("mine", counting).savedTo(file);
    Results first = study.from(Starts.grid("x", 1, 4)).run();
    assertThat(study.from(Starts.grid("x", 1, 4)).run().rows()).isEqualTo(first.rows());
    assertThat(calls.get()).isEqualTo(4);

    Results more = study.from(Starts.grid("x", 1, 6)).with(Method.fbLm()).run();
    assertThat(calls.get()).isEqualTo(6);
    assertThat(more.rows()).hasSize(12).containsAll(first.rows());
    assertThat(Studies.readResults(file).rows()).isEqualTo(more.rows());

    assertThat(quick(bilevel()).with(Method.mixLm()).savedTo(file).run().rows()).hasSize(1);
    assertThat(Studies.readResults(file).rows()).hasSize(13).containsAll(more.rows());
  }

  @Test
  void aChangedStudyIsRefusedAndTheFileKept() throws IOException {
    Method method = Method.fbLm().iterationLimit(50);
    Study study = quick(bilevel()).from(starts(3, 1)).savedTo(file);
    study.with(method).run();
    String saved = Files.readString(file) + Files.readString(meta);

    assertRefused(
        study.with(method.tolerance(1e-3)), "tolerance of 'FBLM' was 1e-6 and is now 0.001");
    assertRefused(study.with(method).from(starts(3, 2)), "seed of 'model' was 1 and is now 2");
    assertRefused(study.with(method).from(starts(2, 1)), "had 3 starts and now has 2");
    assertRefused(study.with(method).from(starts(3, 1).uniform("x", 0, 9)), "starts of 'model'");
    Study otherModel = quick(ModelText.parse(Examples.BILEVEL.replace("8", "7")));
    assertRefused(otherModel.from(starts(3, 1)).with(method).savedTo(file), "model 'model' has");
    assertThat(Files.readString(file) + Files.readString(meta)).isEqualTo(saved);
  }

  @Test
  void foreignFilesAndNewerFormatsAreLeftAlone() throws IOException {
    Study study = quick(square()).with(Method.fbLm()).savedTo(file);
    study.run();
    Files.writeString(meta, Files.readString(meta).replace("version,1", "version,2"));
    assertRefused(study, "format version 2");
    Files.delete(meta);
    Files.writeString(file, "my,data\n1,2\n");
    assertRefused(study, "not a saved study");
    assertThat(file).hasContent("my,data\n1,2\n");
  }

  @Test
  void twoStudiesCannotWriteOneFile() {
    Study inner = quick(square()).with(Method.fbLm()).savedTo(file);
    OutsideSolver nested = (system, z) -> Outcome.at(z, inner.run().rows().size());
    Results results = quick(square()).with("nested", nested).savedTo(file).run();
    assertThat(results.rows().get(0).message()).contains("Another study is writing");
  }

  @Test
  void aLineCutAnywhereIsRunAgain() throws IOException {
    Study study =
        quick(square()).from(Start.of("x", 1), Start.of("x", 3)).with(Method.fbLm().named("λ, ν"));
    List<StudyRow> expected = untimed(study.savedTo(file).run());
    byte[] whole = Files.readAllBytes(file);
    int lastLine = Files.readAllLines(file).get(2).length();
    for (int cut = 1; cut <= lastLine + 3; cut++) {
      Files.write(file, Arrays.copyOf(whole, whole.length - cut));
      assertThat(untimed(Studies.readResults(file)))
          .isEqualTo(expected.subList(0, cut > 1 ? 1 : 2));
    }
    Files.write(file, Arrays.copyOf(whole, whole.length - 9));
    assertThat(untimed(study.savedTo(file).run())).isEqualTo(expected);
    assertThat(untimed(Studies.readResults(file))).isEqualTo(expected);
  }

  @Test
  void anEditorsEncodingAndLineEndsChangeNothing() throws IOException {
    Results results = quick(bilevel()).from(starts(2, 1)).with(variants()).run().save(file);
    for (Path path : List.of(file, meta)) {
      Files.writeString(path, Files.readString(path).replace("\n", "\r\n") + "\r\n", UTF_16);
    }
    assertThat(Studies.readResults(file).rows()).isEqualTo(results.rows());
  }

  @ParameterizedTest
  @CsvSource({"';', windows-1252", "'\t', UTF-16"})
  void aSpreadsheetsCopyReadsAndContinuesAlike(String separator, String encoding)
      throws IOException {
    Study study = quick(bilevel().named("Größe")).with(variants()).savedTo(file);
    Results results = study.from(starts(2, 1)).run();
    StringBuilder copy = new StringBuilder("My runs; final\r\n\r\n");
    for (Csv csv = new Csv(Files.readString(file), ',', "runs"); csv.hasNext(); ) {
      boolean header = csv.line() == 1;
      for (String cell : csv.next()) {
        String local = cell.matches("[-+.e0-9]+") ? cell.replace('.', ',') : cell;
        copy.append(header ? cell.toUpperCase(Locale.ROOT).replace('_', ' ') : Csv.cell(local));
        copy.append(separator);
      }
      copy.append("\r\n").append(separator.repeat(13)).append("\r\n");
    }
    Files.writeString(file, copy, Charset.forName(encoding));
    assertThat(Studies.readResults(file).rows()).isEqualTo(results.rows());
    assertThat(study.from(starts(3, 1)).run().rows()).hasSize(18).containsAll(results.rows());
  }

  @Test
  void aWholeLastRowWithAFaultIsNotTakenForACrash() throws IOException {
    quick(square()).with(Method.fbLm()).run().save(file);
    Files.writeString(file, Files.readString(file).strip().replace("[1]", "[one]"));
    assertThatThrownBy(() -> Studies.readResults(file)).hasMessageContaining("'one'");
  }

  @Test
  void mixedDecimalMarksAreRefused() throws IOException {
    quick(square()).with(Method.fbLm()).run().save(file);
    String row = "square;1;FBLM;converged;4;4;5;0,25;1.234;0;fine;[1];[2]\n";
    Files.writeString(file, RowWriter.HEADER.replace(',', ';') + row);
    assertThatThrownBy(() -> Studies.readResults(file))
        .hasMessageContainingAll("line 2", "'0,25'", "'1.234'");
  }

  @Test
  void aDamagedRowIsNamed() throws IOException {
    quick(square()).with(Method.fbLm()).run().save(file);
    List<String> lines = Files.readAllLines(file);
    Files.write(file, List.of(lines.get(0), lines.get(1), lines.get(1)));
    assertThatThrownBy(() -> Studies.readResults(file)).hasMessageContainingAll("line 3", "line 2");
    Files.write(file, List.of(lines.get(0), lines.get(1).replace("[1]", "[1d]")));
    assertThatThrownBy(() -> Studies.readResults(file))
        .hasMessageContainingAll("line 2", "'1d'", "start_point");
  }

  @Test
  void fuzzedFilesGiveResultsOrOurOwnError() throws IOException {
    quick(bilevel()).from(starts(2, 1)).with(Method.fbLm().iterationLimit(9)).run().save(file);
    Random random = new Random(6);
    int refused = 0;
    for (int round = 0; round < 1500; round++) {
      Path victim = random.nextBoolean() ? file : meta;
      byte[] clean = Files.readAllBytes(victim);
      Files.write(victim, mutated(clean, random));
      try {
        assertThat(Studies.readResults(file).toString()).isNotEmpty();
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("runs.csv");
        refused++;
      }
      Files.write(victim, clean);
    }
    assertThat(refused).isBetween(300, 1400);
  }

  private static byte[] mutated(byte[] clean, Random random) {
    byte[] bytes =
        Arrays.copyOf(clean, random.nextInt(8) == 0 ? random.nextInt(clean.length) : clean.length);
    String special = ";\t,\"\n\r[] -e.09'=";
    for (int edits = 1 + random.nextInt(3); edits > 0 && bytes.length > 0; edits--) {
      int at = random.nextInt(bytes.length);
      switch (random.nextInt(3)) {
        case 0 -> bytes[at] = (byte) random.nextInt(256);
        case 1 -> bytes[at] = (byte) special.charAt(random.nextInt(special.length()));
        default ->
            System.arraycopy(
                bytes, at, bytes, random.nextInt(at + 1), Math.min(30, bytes.length - at));
      }
    }
    return bytes;
  }

  private static void assertRefused(Study study, String words) {
    assertThatThrownBy(study::run).isInstanceOf(InputException.class).hasMessageContaining(words);
  }
}
