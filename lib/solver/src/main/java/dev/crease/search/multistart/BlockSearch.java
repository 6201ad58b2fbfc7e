package dev.crease.search.multistart;

import dev.crease.common.Internal;
import dev.crease.search.verify.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The search of one block of a model, which takes turns with the others. */
@Internal
public interface BlockSearch {
  /** The other answers that are shown, of which at most half may have the same cost. */
  int MOST_OTHERS = 8;

  /** Takes one step with this share of the budgets, and says whether there is another. */
  boolean advance(double share);

  /** Verifies the most promising point, for a search that is cut short before it has an answer. */
  void conclude();

  /** The share of the work that is done. */
  double progress(double share);

  /** From how many starts it has set out. */
  int starts();

  /** The verdict on the best point, or on the nearest miss; null before there is any. */
  @Nullable Verdict verdict();

  /** The other local answers that have been verified. */
  List<Verdict> others();

  /** Whether a feasible point was seen that is better than the answer, and is no minimum. */
  boolean sawBetter();
}
