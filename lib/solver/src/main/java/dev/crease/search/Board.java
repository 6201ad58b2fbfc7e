package dev.crease.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The distinct points that have passed so far, best first, and the nearest miss. */
final class Board {
  private static final int MOST_KEPT = 40;
  private static final int MOST_OTHERS = 8;
  private static final int MOST_AT_ONE_COST = 4;
  private static final int MOST_RESPONSES = 6;
  private static final double SAME_POINT = 1e-2;

  private final Scaling scaling;
  private final double costSize;
  private final List<Finding> passed = new ArrayList<>();
  private final List<double[]> responses = new ArrayList<>();
  private @Nullable Finding nearest;
  private @Nullable Finding followerRunaway;

  Board(Scaling scaling) {
    this.scaling = scaling;
    this.costSize = scaling.costSize(0);
  }

  void add(Finding finding) {
    if (finding.evidence().kind() == Evidence.Kind.SEARCHED) {
      remember(finding.z());
    }
    if (finding.sign() == Finding.Sign.FOLLOWER_RUNS_AWAY) {
      followerRunaway = followerRunaway == null ? finding : followerRunaway;
    } else if (!finding.passes()) {
      nearest = nearest == null || isNearer(finding, nearest) ? finding : nearest;
    } else if (passed.stream().noneMatch(old -> isSame(old, finding) && !beats(finding, old))) {
      // A point that has had only the quick check must not push out one that has had the full one.
      passed.removeIf(old -> isSame(old, finding) && (finding.confirmed() || !old.confirmed()));
      int place = 0;
      while (place < passed.size() && !beats(finding, passed.get(place))) {
        place++;
      }
      passed.add(place, finding);
      trim();
    }
  }

  /** Takes a finding off, because its full check has spoken. */
  void withdraw(Finding finding) {
    passed.remove(finding);
  }

  /** The best point that has had the full check. */
  Optional<Finding> best() {
    return passed.stream().filter(Finding::confirmed).findFirst();
  }

  /** A point that would be the best if it passed the full check. */
  Optional<Finding> challenger() {
    return passed.stream().findFirst().filter(finding -> !finding.confirmed());
  }

  /** The other local answers, whether or not they have had the full check. */
  List<Finding> others() {
    List<Finding> listed = new ArrayList<>(best().stream().toList());
    int skipped = listed.size();
    for (Finding finding : passed) {
      if (finding.local()
          && finding.sign() == Finding.Sign.NONE
          && listed.stream().noneMatch(old -> isSame(old, finding) || sharePlateau(old, finding))
          && listed.stream().filter(old -> ties(old, finding)).count() < MOST_AT_ONE_COST) {
        listed.add(finding);
      }
    }
    return listed.stream().skip(skipped).limit(MOST_OTHERS).toList();
  }

  /** What to show when nothing passed. */
  Optional<Finding> nearestMiss() {
    boolean followerEverChose = nearest != null && nearest.evidence().kind() != Evidence.Kind.NONE;
    return Optional.ofNullable(
        followerRunaway == null || followerEverChose ? nearest : followerRunaway);
  }

  List<double[]> responses() {
    return List.copyOf(responses);
  }

  /** Whether the two costs are the same for all that a user would care. */
  boolean ties(Finding a, Finding b) {
    return Math.abs(a.cost() - b.cost())
        <= 1e-5 * Math.min(costSize, Math.abs(a.cost()) + 1e-2 * costSize);
  }

  /** Whether the two costs are too close for the difference to justify more starts. */
  boolean isClose(Finding a, Finding b) {
    return Math.abs(a.cost() - b.cost())
        <= 1e-3 * Math.min(costSize, Math.abs(a.cost()) + 1e-1 * costSize);
  }

  /** A descent's end is more exact than a passing move, so it wins where their costs are close. */
  private boolean beats(Finding challenger, Finding holder) {
    if (challenger.runsAway() == holder.runsAway()
        && challenger.local() != holder.local()
        && ties(challenger, holder)) {
      return challenger.local();
    }
    return challenger.rank(costSize) < holder.rank(costSize) - 1e-9 * costSize;
  }

  private boolean isSame(Finding a, Finding b) {
    return Finding.distance(a.z(), b.z(), 0, scaling.statement.problem().layout().size())
        <= SAME_POINT;
  }

  /** Answers with an equally good one between them are one answer. */
  private boolean sharePlateau(Finding a, Finding b) {
    if (!ties(a, b)) {
      return false;
    }
    double[] between = new double[scaling.size()];
    // Off the middle, where evenly spaced roots have a third.
    Arrays.setAll(between, j -> a.x()[j] + 0.382 * (b.x()[j] - a.x()[j]));
    Finding there = Finding.unchecked(between, scaling);
    return there.inspection().passes() && ties(a, there);
  }

  static boolean isNearer(Finding a, Finding b) {
    return Comparator.comparing((Finding f) -> f.evidence().kind() == Evidence.Kind.NONE)
            .thenComparingDouble(f -> f.inspection().excess())
            .compare(a, b)
        < 0;
  }

  private void remember(double[] z) {
    int from = scaling.statement.firstOfFollower();
    responses.removeIf(old -> Finding.distance(old, z, from, scaling.size()) < 0.2);
    responses.add(z);
    if (responses.size() > MOST_RESPONSES) {
      responses.remove(0);
    }
  }

  private void trim() {
    if (passed.size() > MOST_KEPT) {
      Finding best = best().orElse(null);
      Comparator<Finding> keepFirst = Comparator.comparing((Finding f) -> !f.local());
      passed.stream()
          .skip(MOST_KEPT / 4)
          .filter(finding -> !finding.equals(best))
          .max(keepFirst.thenComparingDouble(Finding::cost))
          .ifPresent(passed::remove);
    }
  }
}
