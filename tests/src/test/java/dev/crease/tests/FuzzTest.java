package dev.crease.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crease.cli.jupyter.Folders;
import dev.crease.cli.jupyter.Home;
import dev.crease.notebook.table.TableFuzzer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Short seeded runs of Jazzer. {@code -Dfuzz.runs=1000000} makes long ones. */
class FuzzTest {
  private static final int RUNS = Integer.getInteger("fuzz.runs", 4_000);

  @TempDir Path corpus;

  @Test
  void theModelParserGivesOnlyItsOwnErrors() throws Exception {
    fuzz(ModelFuzzer.class, "models");
  }

  @Test
  void theTableReaderGivesOnlyItsOwnErrors() throws Exception {
    Folders.copy(Checkout.ROOT.resolve("lib/notebook/src/test/resources/data"), corpus);
    fuzz(TableFuzzer.class, "tables");
  }

  @Test
  void theNlReaderGivesOnlyItsOwnErrors() throws Exception {
    Folders.copy(Checkout.ROOT.resolve("lib/formats/src/test/resources/nl"), corpus);
    fuzz(FormatFuzzers.Nl.class, "nl", RUNS / 4, 1200);
  }

  @Test
  void theMatlabReaderGivesOnlyItsOwnErrors() throws Exception {
    fuzz(FormatFuzzers.Matlab.class, "matlab", RUNS / 4, 400);
  }

  private void fuzz(Class<?> target, String seeds) throws Exception {
    fuzz(target, seeds, RUNS, 400);
  }

  /** An input that fails is left in {@code tests/target/fuzz}. */
  private void fuzz(Class<?> target, String seeds, int runs, int longest) throws Exception {
    Folders.copy(Checkout.ROOT.resolve("tests/src/test/resources/fuzz/" + seeds), corpus);
    Program.Result result =
        Program.of(
                Home.java(),
                "-Xmx1g",
                "-XX:+UseSerialGC",
                // A short run is over before the optimizing compiler repays its work.
                "-XX:TieredStopAtLevel=" + (runs > 100_000 ? 4 : 1),
                "-cp",
                System.getProperty("java.class.path"))
            .and("com.code_intelligence.jazzer.Jazzer", "--target_class=" + target.getName())
            .and("--instrumentation_includes=dev.crease.**", "--custom_hook_includes=dev.crease.**")
            .and("-seed=1", "-max_len=" + longest, "-timeout=300", "-runs=" + runs, corpus)
            .in(Files.createDirectories(Checkout.ROOT.resolve("tests/target/fuzz")))
            .succeed();

    assertThat(result.err()).contains("Done " + runs + " runs");
  }
}
