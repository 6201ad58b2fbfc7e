package dev.crease.search.multistart;

import dev.crease.search.local.Screening;
import dev.crease.search.presolve.Scaling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The distinct plausible candidates, best first, and the nearest misses. */
final class Pool {
  /** Room for the other answers, and for candidates that may yet be refuted. */
  private static final int MOST_KEPT = 40;

  /** Points within a hundredth of a unit are one answer. */
  private static final double SAME_POINT = 1e-2;

  /** Costs tie if they agree to five digits, and are close at three. */
  private static final double TIE = 1e-5;

  private static final double CLOSE = 1e-3;

  /** A descent's costs have about nine digits. */
  private static final double NOISE = 1e-9;

  /** Of the misses that have not been verified, and of those that have. */
  @Nullable Candidate nearest;

  @Nullable Candidate rejected;

  private final List<Candidate> plausible = new ArrayList<>();
  private Scaling scaling;

  Pool(Scaling scaling) {
    this.scaling = scaling;
  }

  /** Measures in other units from now on. */
  void rescale(Scaling next) {
    scaling = next;
    nearest = null;
    plausible.sort(Comparator.comparingDouble(Candidate::cost));
    if (rejected != null) {
      rejected =
          new Candidate(
              new Screening(next).at(rejected.x()), rejected.follower(), false, rejected.verdict());
    }
  }

  void add(Candidate found) {
    boolean verified = found.verdict() != null;
    if (!found.isPlausible()) {
      rejected = verified && (rejected == null || isNearer(found, rejected)) ? found : rejected;
      nearest = !verified && (nearest == null || isNearer(found, nearest)) ? found : nearest;
    } else if (plausible.stream()
        .noneMatch(
            old ->
                isSame(old, found) && !beats(found, old) && (!verified || old.verdict() != null))) {
      // A point that has not been verified must not push out one that has.
      plausible.removeIf(old -> isSame(old, found) && (verified || old.verdict() == null));
      int place = 0;
      while (place < plausible.size() && !beats(found, plausible.get(place))) {
        place++;
      }
      plausible.add(place, found);
      if (plausible.size() > MOST_KEPT) {
        Candidate best = best().orElse(null);
        plausible.stream()
            .skip(BlockSearch.MOST_OTHERS)
            .filter(other -> !other.equals(best))
            .max(
                Comparator.comparing((Candidate c) -> !c.local())
                    .thenComparingDouble(Candidate::cost))
            .ifPresent(plausible::remove);
      }
    }
  }

  /** Makes a verified point the best, whatever the units say of the difference. */
  void promote(Candidate verified) {
    plausible.removeIf(old -> isSame(old, verified));
    plausible.add(0, verified);
  }

  void remove(Candidate candidate) {
    plausible.remove(candidate);
  }

  /** The best verified point. */
  Optional<Candidate> best() {
    return plausible.stream().filter(candidate -> candidate.verdict() != null).findFirst();
  }

  /** A point that would be the best if it were verified. */
  Optional<Candidate> challenger() {
    return plausible.stream().findFirst().filter(candidate -> candidate.verdict() == null);
  }

  /** The other local answers, whether or not they have been verified. */
  List<Candidate> others() {
    List<Candidate> listed = new ArrayList<>(best().stream().toList());
    int skipped = listed.size();
    for (Candidate next : plausible) {
      if (next.local()
          && listed.size() < skipped + BlockSearch.MOST_OTHERS
          && !scaling.isFarOut(next.x())
          && listed.stream().noneMatch(old -> isSame(old, next) || sharePlateau(old, next))
          && listed.stream().filter(old -> agree(old, next, TIE)).count()
              < BlockSearch.MOST_OTHERS / 2) {
        listed.add(next);
      }
    }
    return listed.subList(skipped, listed.size());
  }

  /** Whether two costs are too close for the difference to justify more starts. */
  boolean isClose(Candidate a, Candidate b) {
    return agree(a, b, CLOSE);
  }

  /** To this share of the cost, or near 0 of a small part of what it changes over a unit. */
  private boolean agree(Candidate a, Candidate b, double share) {
    double size = scaling.costSize(0);
    return Math.abs(a.cost() - b.cost())
        <= share * Math.min(size, Math.abs(a.cost()) + Math.sqrt(10 * share) * size);
  }

  /** A descent's end is more exact than a passing move, so it wins where their costs tie. */
  private boolean beats(Candidate challenger, Candidate holder) {
    if (challenger.local() != holder.local() && agree(challenger, holder, TIE)) {
      return challenger.local();
    }
    // Along a flat direction, rounding alone can make a point far out seem better.
    double margin =
        scaling.isFarOut(challenger.x()) && !scaling.isFarOut(holder.x()) ? CLOSE : NOISE;
    return challenger.cost() < holder.cost() - margin * scaling.costSize(0);
  }

  private boolean isSame(Candidate a, Candidate b) {
    return IntStream.range(0, a.x().length)
        .allMatch(j -> Math.abs(a.x()[j] - b.x()[j]) <= SAME_POINT * scaling.unit[j]);
  }

  /** Answers with an equally good one between them are one answer. */
  private boolean sharePlateau(Candidate a, Candidate b) {
    // At the golden section, since evenly spaced roots have a third in the middle.
    double[] between =
        IntStream.range(0, a.x().length)
            .mapToDouble(j -> a.x()[j] + 0.382 * (b.x()[j] - a.x()[j]))
            .toArray();
    if (!agree(a, b, TIE)) {
      return false;
    }
    Candidate there =
        Candidate.of(new Screening(scaling).at(between), Candidate.Follower.CONTENT, false);
    return there.isPlausible() && agree(a, there, TIE);
  }

  private static boolean isNearer(Candidate a, Candidate b) {
    return Comparator.comparing(Candidate::follower)
            .thenComparingDouble(
                c ->
                    c.verdict() != null && c.verdict().isFeasible()
                        ? 0
                        : Math.max(1, c.trial().excess()))
            .thenComparingDouble(Candidate::cost)
            .thenComparingDouble(c -> c.trial().excess())
            .compare(a, b)
        < 0;
  }
}
