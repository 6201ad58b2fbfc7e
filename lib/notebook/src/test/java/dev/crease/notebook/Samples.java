package dev.crease.notebook;

import static dev.crease.Crease.grid;
import static dev.crease.study.Studies.paperVariants;
import static dev.crease.study.Studies.study;

import dev.crease.common.Progress;
import dev.crease.gallery.Gallery;
import dev.crease.model.Problem;
import dev.crease.study.Results;
import dev.crease.study.Study;
import java.time.Duration;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Small inputs for the tests of figures and tables. */
public final class Samples {
  public static final String ODD_NAME = "a_b & <c> 100%";
  public static final String FORMULA = "=1+1";

  private Samples() {}

  /** The problem of the article's Experiment 1. */
  public static Problem bilevel() {
    return Gallery.problem("experiment1").named("model");
  }

  public static Study quick(Problem problem) {
    return study(problem).warmUp(Duration.ZERO).progress(Progress.none());
  }

  /** Experiment 1 with a limit of 100 iterations. */
  public static Results experiment(int threads) {
    return quick(bilevel())
        .from(grid("x", 0, 10, "y", -5, 5))
        .with(paperVariants(method -> method.iterationLimit(100)))
        .threads(threads)
        .run();
  }

  /** Two problems. The first solver needs 1 and 8 seconds; the second 2, and then fails. */
  public static Table runs(String first, String second) {
    return Table.create(
        "",
        StringColumn.create("problem", "p", "p", "q", "q"),
        StringColumn.create("method", first, second, first, second),
        StringColumn.create("status", "converged", "converged", "converged", "stalled"),
        DoubleColumn.create("seconds", 1.0, 2.0, 8.0, 0.5));
  }
}
