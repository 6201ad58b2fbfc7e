package dev.crease.search.multistart;

import dev.crease.common.Internal;
import dev.crease.common.Seeds;
import dev.crease.expression.Formulas;
import dev.crease.expression.Opcode;
import dev.crease.search.AnswerStatus;
import dev.crease.search.interval.Interval;
import dev.crease.search.local.TrustRegion;
import dev.crease.search.local.TrustRegion.End;
import dev.crease.search.presolve.StandardForm;
import dev.crease.search.presolve.SumOfSquares;
import dev.crease.search.verify.Verdict;
import dev.crease.search.verify.Verifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Searches a sum of squares: a descent from the given start, and then from others for as long as
 * that may pay. It needs no units, and compares sums by their ratio, since a good one can be 10⁻¹⁵
 * of a bad one.
 */
@Internal
public final class FitSearch implements BlockSearch {
  /** A descent ends when a step promises this share: near rounding, or enough to rank its end. */
  private static final double EXACT = 1e-14;

  private static final double ROUGH = 1e-6;

  /** A long curved valley takes some hundred steps; a start that needs over 50 is a poor one. */
  private static final int MOST_STEPS = 1000;

  private static final int MOST_ROUGH_STEPS = 50;

  /** Sums that agree to this share are of one minimum, or of its mirror images. */
  private static final double SAME = 1e-4;

  /** One of those replaces another only if it is lower by more than rounding. */
  private static final double LOWER = 1e-8;

  /** A minimum is a rival of the best if its sum is at most this many times as large. */
  private static final double RIVAL = 1.5;

  /** Each is polished at the cost of a descent, and few overtake the best. */
  private static final int MOST_RIVALS = 3;

  /** Enough for eight threads. */
  private static final int ROUND = 8;

  /** Residuals that look like noise leave little to find: a few milliseconds' search. */
  private static final Allowance WITHOUT_PATTERN = new Allowance(4e6, 64, 3);

  /** A pattern is what a wrong minimum leaves, though so does a wrong model. */
  private static final Allowance WITH_PATTERN = new Allowance(2e8, 512, 24);

  /** Noise has a serial correlation of 1/√m, and seldom this many times as much. */
  private static final double SIGNIFICANT = 2;

  /** Branch and bound needs about this many boxes along each axis, even on a bounded fit. */
  private static final double BOXES_PER_AXIS = 30;

  /** The boxes times operations that a whole budget pays for. */
  private static final double AFFORDABLE = 3e6;

  /** The share of the budget for a proof that cannot afford them: it may see a sum of 0. */
  private static final double TOKEN_PROOF = 0.003;

  private final StandardForm form;
  private final SumOfSquares squares;
  private final Verifier verifier;
  private final Multistart.Settings settings;
  private final List<double[]> given;
  private final TrustRegion exact;
  private final List<End> minima = new ArrayList<>();

  /** The sum over the sample at the end of each rough descent. */
  private final List<Double> reached = new ArrayList<>();

  private final List<Verdict> others = new ArrayList<>();
  private Allowance allowance = WITH_PATTERN;
  private @Nullable Verdict verdict;
  private int starts;
  private long work;

  /** The search ends at so much work, so many starts, or so many that reach the best minimum. */
  private record Allowance(double work, int starts, int hits) {}

  private record Attempted(End end, long work) {}

  /** With starts to try before the model's own. */
  public FitSearch(
      Verifier verifier,
      StandardForm form,
      SumOfSquares squares,
      Multistart.Settings settings,
      List<double[]> warm) {
    this.form = form;
    this.squares = squares;
    this.verifier = verifier;
    this.settings = settings;
    given = new ArrayList<>(warm);
    given.add(form.start());
    exact = new TrustRegion(squares.residuals(), form.bounds(), squares.linear());
  }

  @Override
  public boolean advance(double share) {
    if (starts < given.size()) {
      polish(given.get(starts++));
    } else if (progress(share) < 1) {
      round();
    } else {
      if (isFit() && !minima.isEmpty()) {
        verify(share);
      }
      return false;
    }
    return true;
  }

  /** Whether it has an answer that the general search, with its dearer proofs, need not look at. */
  public boolean suffices() {
    // A breakpoint that is fitted has no slope to follow, and a minimum between any two data.
    Formulas formulas = form.formulas();
    boolean branches =
        IntStream.range(0, formulas.size())
            .anyMatch(slot -> formulas.opcode(slot) == Opcode.SELECT);
    return !branches && verdict != null && verdict.status() == AnswerStatus.SOLVED;
  }

  /** The best point, if there is one, and the given starts, for another search to begin at. */
  public List<double[]> starters() {
    List<double[]> points = new ArrayList<>(given.subList(0, given.size() - 1));
    minima.stream().limit(1).forEach(best -> points.add(0, best.x()));
    return points;
  }

  @Override
  public void conclude() {
    if (verdict == null && !minima.isEmpty()) {
      verdict = verifier.check(minima.get(0).x());
    }
  }

  @Override
  public double progress(double share) {
    if (starts > 0 && squares.linear().cardinality() == form.size()) {
      return 1;
    }
    double least = leastReached();
    double hits = reached.stream().filter(sum -> isSame(sum, least)).count();
    double counted = Math.max(hits / allowance.hits, (double) starts / allowance.starts);
    return Math.max(counted, work / (share * allowance.work)) / settings.effort();
  }

  @Override
  public int starts() {
    return starts;
  }

  @Override
  public @Nullable Verdict verdict() {
    return verdict;
  }

  @Override
  public List<Verdict> others() {
    return List.copyOf(others);
  }

  @Override
  public boolean sawBetter() {
    return false;
  }

  /**
   * With few residuals a sum of squares is no fit to data, and its other minima are of interest.
   */
  private boolean isFit() {
    return squares.residuals().pattern().rows() > 2 * form.size() || form.size() > Rounds.LARGE;
  }

  private void round() {
    Attempted[] round = new Attempted[form.size() > Rounds.LARGE ? 2 : ROUND];
    int first = reached.size();
    if (!settings.workers().run(round.length, k -> round[k] = attempt(first + k), () -> true)) {
      return;
    }
    starts += round.length;
    Arrays.sort(round, Comparator.comparingDouble(attempt -> attempt.end.sum()));
    for (Attempted attempt : round) {
      double sum = attempt.end.sum();
      work += attempt.work;
      if (sum <= RIVAL * leastReached() && reached.stream().noneMatch(old -> isSame(old, sum))) {
        work -= exact.work();
        polish(attempt.end.x());
        work += exact.work();
      }
      reached.add(sum);
    }
  }

  /** The first finds the best point's sum over the sample; the second holds no variable linear. */
  private Attempted attempt(int number) {
    Random random = Seeds.stream(settings.seed(), number);
    TrustRegion rough =
        new TrustRegion(
            squares.sample(), form.bounds(), number == 1 ? new BitSet() : squares.linear());
    double[] centre = number % 2 == 1 || minima.isEmpty() ? form.start() : minima.get(0).x();
    End start =
        number < 2
            ? rough.projected(centre)
            : FitStarts.around(centre, form.bounds(), rough, random);
    End end = rough.descend(start, ROUGH, MOST_ROUGH_STEPS);
    return new Attempted(
        rough.isAboveRounding(end.x()) ? end : new End(end.x(), Double.POSITIVE_INFINITY),
        rough.work());
  }

  private double leastReached() {
    return reached.stream().min(Comparator.naturalOrder()).orElse(Double.MAX_VALUE);
  }

  private static boolean isSame(double a, double b) {
    return Math.abs(a - b) <= SAME * Math.min(a, b);
  }

  private void polish(double[] x) {
    End end = exact.descend(exact.projected(x), EXACT, MOST_STEPS);
    if (!Double.isFinite(end.sum()) || !exact.isAboveRounding(end.x())) {
      return;
    }
    minima.removeIf(old -> isSame(old.sum(), end.sum()) && end.sum() < (1 - LOWER) * old.sum());
    if (minima.stream().noneMatch(old -> isSame(old.sum(), end.sum()))) {
      minima.add(end);
      minima.sort(Comparator.comparingDouble(End::sum));
      allowance = isFit() && hasPattern(minima.get(0)) ? WITH_PATTERN : WITHOUT_PATTERN;
    }
  }

  /** Durbin and Watson's test: whether neighbouring residuals are alike. */
  private boolean hasPattern(End best) {
    double[] residuals = exact.residuals(best.x());
    double products = 0;
    for (int i = 1; i < residuals.length; i++) {
      products += residuals[i - 1] * residuals[i];
    }
    return products > SIGNIFICANT / Math.sqrt(residuals.length) * best.sum();
  }

  private void verify(double share) {
    double boxes =
        Arrays.stream(form.bounds()).allMatch(Interval::isBounded)
            ? Math.pow(BOXES_PER_AXIS, form.size())
            : Double.POSITIVE_INFINITY;
    boolean pays = settings.effort() > 1 || boxes * form.formulas().operations() <= AFFORDABLE;
    End best = minima.get(0);
    Verdict proved = verifier.prove(best.x(), pays ? share : TOKEN_PROOF * share);
    if (Thread.currentThread().isInterrupted()) {
      return;
    }
    verdict = proved;
    minima.stream()
        .skip(1)
        .filter(rival -> suffices() && rival.sum() <= RIVAL * best.sum())
        .limit(MOST_RIVALS)
        .map(rival -> verifier.check(rival.x()))
        .filter(
            rival -> rival.status() == AnswerStatus.SOLVED && !isSame(rival.cost(), proved.cost()))
        .forEach(others::add);
  }
}
