package dev.crease.diagnosis;

import static dev.crease.linear.Vectors.dot;

import dev.crease.common.Numbers;
import dev.crease.diagnosis.Finding.Weights;
import dev.crease.diagnosis.IndexSets.State;
import dev.crease.diagnosis.Linearization.Pair;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** The rank conditions of mixLM and FBLM for one linearization. */
final class RankConditions {
  private static final double WORK = 2e8;
  private static final int MOST_MATRICES = 256;
  private static final double NEGLIGIBLE = 1e-12;

  private final int size;
  private final double tolerance;
  private final List<double[]> fixed;
  private final List<Pair> degenerate;
  private final List<String> names;
  private final List<double[]> p;
  private final List<double[]> q;
  private final int dimension;

  /** One matrix of the condition: its weights, and its extreme singular values. */
  private record Case(List<Weights> weights, Dense.Extremes values) {}

  RankConditions(Linearization at, IndexSets sets, double tolerance) {
    this.size = at.size();
    this.tolerance = tolerance;
    fixed = new ArrayList<>(at.equations());
    sets.indices(State.ACTIVE).forEach(i -> fixed.add(at.pairs().get(i).firstSlope()));
    sets.indices(State.INACTIVE).forEach(i -> fixed.add(at.pairs().get(i).secondSlope()));
    degenerate = sets.indices(State.DEGENERATE).stream().map(at.pairs()::get).toList();
    names = sets.names(State.DEGENERATE);
    List<double[]> basis =
        degenerate.isEmpty() ? List.of() : Dense.nullSpace(fixed, size, tolerance);
    dimension = basis.size();
    p = degenerate.stream().map(pair -> Dense.times(basis, pair.firstSlope())).toList();
    q = degenerate.stream().map(pair -> Dense.times(basis, pair.secondSlope())).toList();
  }

  /** {@code circles} asks for the FBLM condition; {@code theorem} is a proof known beforehand. */
  Finding test(boolean circles, Optional<String> theorem) {
    List<Case> cases = new ArrayList<>();
    Optional<String> proof = Optional.of("there is no degenerate index");
    if (!degenerate.isEmpty()) {
      Degeneracy.Outcome outcome = new Degeneracy(p, q, dimension, circles, tolerance).decide();
      outcome.direction().ifPresent(u -> cases.add(examine(breaking(u, circles))));
      proof = outcome.proof().or(() -> theorem);
    }
    if (cases.isEmpty() || cases.get(0).values().hasFullRank(tolerance)) {
      samples(circles).forEach(weights -> cases.add(examine(weights)));
    }
    Case worst =
        cases.stream()
            .reduce((a, b) -> b.values().least() < a.values().least() ? b : a)
            .orElseThrow();
    double least = worst.values().least();
    String value = "smallest singular value " + Numbers.rounded(least, 3);
    if (!worst.values().hasFullRank(tolerance)) {
      return new Finding(
          Verdict.FAILS, least, value + place(worst.weights(), circles), worst.weights());
    }
    String among = cases.size() == 1 ? "" : " among " + cases.size() + " matrices";
    return new Finding(
        proof.isPresent() ? Verdict.HOLDS : Verdict.NO_COUNTEREXAMPLE_FOUND,
        least,
        value + among + "; " + proof.orElse("2^" + names.size() + " cases are too many to examine"),
        List.of());
  }

  private List<Weights> breaking(double[] u, boolean circles) {
    List<Weights> weights = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      double[] ab = Degeneracy.weights(component(p.get(i), u), component(q.get(i), u), circles);
      weights.add(new Weights(names.get(i), ab[0], ab[1]));
    }
    return weights;
  }

  private static double component(double[] row, double[] u) {
    double value = dot(row, u);
    return Math.abs(value) < NEGLIGIBLE ? 0 : value;
  }

  /** All subsets if they are few, else random ones; for FBLM also random points of the circles. */
  private List<List<Weights>> samples(boolean circles) {
    int affordable = (int) Math.min(MOST_MATRICES, 1 + WORK / Math.pow(size, 3));
    boolean all = Math.pow(2, names.size()) <= affordable;
    Random random = new Random(0);
    List<List<Weights>> samples = new ArrayList<>();
    for (int subset = 0; subset < (all ? 1 << names.size() : affordable); subset++) {
      int bits = subset;
      samples.add(
          IntStream.range(0, names.size())
              .mapToObj(
                  i -> corner(names.get(i), all ? (bits >> i & 1) == 1 : random.nextBoolean()))
              .toList());
    }
    for (int more = 0; circles && !names.isEmpty() && more < affordable; more++) {
      samples.add(
          names.stream().map(name -> onCircle(name, 2 * Math.PI * random.nextDouble())).toList());
    }
    return samples;
  }

  private static Weights corner(String name, boolean first) {
    return new Weights(name, first ? 1 : 0, first ? 0 : 1);
  }

  private static Weights onCircle(String name, double angle) {
    return new Weights(name, 1 + Math.cos(angle), 1 + Math.sin(angle));
  }

  private Case examine(List<Weights> weights) {
    List<double[]> rows = new ArrayList<>(fixed);
    for (int i = 0; i < weights.size(); i++) {
      Pair pair = degenerate.get(i);
      rows.add(
          Dense.mix(weights.get(i).a(), pair.firstSlope(), weights.get(i).b(), pair.secondSlope()));
    }
    return new Case(weights, Dense.extremes(rows, size));
  }

  private static String place(List<Weights> weights, boolean circles) {
    if (weights.isEmpty()) {
      return "";
    }
    if (!circles) {
      return " for the subset I = "
          + IndexSets.written(weights.stream().filter(w -> w.a() > 0).map(Weights::index).toList());
    }
    // Most indices tend to share one pair, and the others are what a reader looks for.
    List<String> all = weights.stream().map(RankConditions::pair).toList();
    String usual =
        Collections.max(all, Comparator.comparingInt(p -> Collections.frequency(all, p)));
    int sharing = Collections.frequency(all, usual);
    if (sharing == all.size()) {
      return " for (a, b) = "
          + usual
          + " at "
          + (sharing == 1 ? weights.get(0).index() : "every index");
    }
    List<String> listed =
        weights.stream()
            .filter(w -> sharing == 1 || !pair(w).equals(usual))
            .map(w -> pair(w) + " at " + w.index())
            .toList();
    return " for (a, b) = "
        + IndexSets.written(listed)
        + (sharing == 1 ? "" : ", and " + usual + " elsewhere");
  }

  private static String pair(Weights weights) {
    return "(" + Numbers.brief(weights.a()) + ", " + Numbers.brief(weights.b()) + ")";
  }
}
