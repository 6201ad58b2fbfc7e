package dev.crease.search;

import dev.crease.model.Problem;
import dev.crease.search.bilevel.BilevelStrategy;
import dev.crease.search.exact.Branching;
import dev.crease.search.exact.ExactSearch;
import dev.crease.search.exact.FirstRound;
import dev.crease.search.multistart.BlockSearch;
import dev.crease.search.multistart.FitSearch;
import dev.crease.search.multistart.Multistart;
import dev.crease.search.multistart.ProgramStrategy;
import dev.crease.search.multistart.RootStrategy;
import dev.crease.search.multistart.Strategy;
import dev.crease.search.presolve.Blocks;
import dev.crease.search.presolve.Scaling;
import dev.crease.search.presolve.StandardForm;
import dev.crease.search.presolve.SumOfSquares;
import dev.crease.search.verify.Verdict;
import dev.crease.search.verify.Verifier;
import dev.crease.search.verify.WholeNumbers;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem block by block, on a thread of its own. Blocks take turns, and after each turn
 * the state is published, so that the caller can leave with it at any time.
 */
final class Driver implements Runnable {
  /** Blocks share the budgets, but each gets at least this much of them. */
  private static final double LEAST_SHARE = 0.125;

  /** Deriving so many operations twice takes milliseconds, which is worth another thread. */
  private static final int LONG_FORMULAS = 5000;

  private final Problem problem;
  private final Multistart.Settings settings;
  private final double engineEffort;
  private final Optional<double[]> warmStart;

  /** By block, those that are searched again after the engine. */
  private final Map<Integer, ExactSearch> engines = new TreeMap<>();

  private volatile @Nullable State state;
  private volatile double progress;

  /** What is known of one block; the note says why the exact engine did not settle it. */
  record Part(
      @Nullable Verdict verdict, List<Verdict> others, int starts, boolean sawBetter, String note) {
    static final Part UNTRIED = new Part(null, List.of(), 0, false, "");

    Part after(BlockSearch search, boolean done, @Nullable ExactSearch engine) {
      return new Part(
          engine == null ? search.verdict() : engine.verdictWith(search.verdict()),
          done ? search.others() : List.of(),
          search.starts(),
          search.sawBetter(),
          note);
    }

    Part with(Verdict next, String why) {
      return new Part(
          next, others, starts, sawBetter && verdict != null && next.cost() == verdict.cost(), why);
    }

    boolean isOpen(StandardForm form) {
      return verdict != null && ExactSearch.isOpen(form, verdict);
    }
  }

  /** The model, and what is known of each block. */
  record State(StandardForm whole, List<Blocks.Block> blocks, AtomicReferenceArray<Part> parts) {
    List<Part> snapshot() {
      return IntStream.range(0, parts.length()).mapToObj(parts::get).toList();
    }
  }

  Driver(
      Problem problem,
      Multistart.Settings settings,
      double engineEffort,
      Optional<double[]> warmStart) {
    this.engineEffort = engineEffort;
    this.problem = problem;
    this.settings = settings;
    this.warmStart = warmStart;
  }

  @Override
  public void run() {
    StandardForm whole = StandardForm.of(problem);
    List<Blocks.Block> blocks = Blocks.of(whole);
    var parts =
        new AtomicReferenceArray<>(
            Collections.nCopies(blocks.size(), Part.UNTRIED).toArray(Part[]::new));
    state = new State(whole, blocks, parts);
    BitSet integers = problem.wholeNumbered();
    List<WholeNumbers> verifiers =
        blocks.stream()
            .map(block -> new WholeNumbers(block.form(), block.part(integers), settings.effort()))
            .toList();
    IntFunction<List<double[]>> warm =
        b ->
            warmStart.map(x -> blocks.get(b).part(Arrays.copyOf(x, whole.size()))).stream()
                .toList();
    List<Integer> all = IntStream.range(0, blocks.size()).boxed().toList();
    if (takeTurns(all, b -> firstSearch(verifiers.get(b), warm.apply(b)), parts)) {
      closeGaps(verifiers, parts);
    }
  }

  /** Where the engine will be the quicker, the first search only gives it a point. */
  private BlockSearch firstSearch(WholeNumbers block, List<double[]> warm) {
    StandardForm form = block.form;
    if (isBrief(block)) {
      return block.positions().isEmpty()
          ? brief(form, 1, warm)
          : new Branching(block, this::brief, 0, warm);
    } else if (!block.positions().isEmpty()) {
      return new Branching(block, this::multistart, settings.effort(), warm);
    }
    Verifier verifier = new Verifier(form, settings.effort());
    if (form.costs > 0 && form.formulas().operations() > LONG_FORMULAS) {
      settings.workers().ahead(verifier::prepare);
    }
    return SumOfSquares.of(form)
        .<BlockSearch>map(squares -> new FitSearch(verifier, form, squares, settings, warm))
        .orElseGet(() -> multistart(verifier, form, 1, warm));
  }

  private static boolean isBrief(WholeNumbers block) {
    return (!block.positions().isEmpty() || FirstRound.suits(block.form))
        && ExactSearch.takes(block);
  }

  private BlockSearch brief(StandardForm form, double effort, List<double[]> warm) {
    Multistart search = multistart(form, effort, warm);
    return FirstRound.suits(form) ? new FirstRound(form, search) : search;
  }

  /** The full search that a brief one stood in for, from the best point so far. */
  private BlockSearch lastSearch(WholeNumbers block, Verdict best) {
    List<double[]> warm = List.of(best.point());
    return block.positions().isEmpty()
        ? multistart(block.form, 1, warm)
        : new Branching(block, this::multistart, settings.effort(), warm).from(best);
  }

  /** Searches some blocks, and says whether it came to the end. */
  private boolean takeTurns(
      List<Integer> blocks,
      Function<Integer, BlockSearch> searches,
      AtomicReferenceArray<Part> parts) {
    Map<Integer, BlockSearch> open = new TreeMap<>();
    Queue<Integer> turns = new ArrayDeque<>(blocks);
    while (!turns.isEmpty() && !Thread.currentThread().isInterrupted()) {
      double share = Math.max(LEAST_SHARE, 1.0 / turns.size());
      int b = turns.remove();
      BlockSearch search = open.computeIfAbsent(b, searches);
      boolean more = search.advance(share);
      parts.set(b, parts.get(b).after(search, !more, engines.get(b)));
      progress =
          (blocks.size() - (turns.size() + 1) * (1 - Math.min(1, search.progress(share))))
              / blocks.size();
      if (more || Thread.currentThread().isInterrupted()) {
        turns.add(b);
      } else if (search instanceof FitSearch fit && !fit.suffices()) {
        open.put(
            b, multistart(Objects.requireNonNull(state).blocks().get(b).form(), 1, fit.starters()));
        turns.add(b);
      } else {
        open.remove(b);
      }
    }
    // A search that is cut short still verifies what it returns.
    boolean stopped = Thread.interrupted();
    open.forEach(
        (b, search) -> {
          search.conclude();
          parts.set(b, parts.get(b).after(search, true, engines.get(b)));
        });
    return !stopped;
  }

  /**
   * Gives each open block to the engine, and searches in full what that leaves of a brief search.
   */
  private void closeGaps(List<WholeNumbers> blocks, AtomicReferenceArray<Part> parts) {
    if (IntStream.range(0, blocks.size())
        .mapToObj(b -> parts.get(b).verdict())
        .anyMatch(v -> v != null && v.is(Proof.INFEASIBLE))) {
      return;
    }
    List<Integer> open =
        IntStream.range(0, blocks.size())
            .filter(b -> parts.get(b).isOpen(blocks.get(b).form))
            .boxed()
            .toList();

    for (int k = 0; k < open.size() && !Thread.currentThread().isInterrupted(); k++) {
      int b = open.get(k);
      int done = k;
      Part own = parts.get(b);
      ExactSearch exact =
          new ExactSearch(blocks.get(b), this::multistart, Objects.requireNonNull(own.verdict()));
      String note =
          exact.run(
              Math.max(engineEffort / open.size(), LEAST_SHARE * settings.effort()),
              (verdict, spent) -> {
                parts.set(b, own.with(verdict, ""));
                progress = (done + Math.min(1, spent)) / open.size();
              });
      parts.set(b, own.with(exact.verdict(), note));
      if (exact.verdict().is(Proof.INFEASIBLE)) {
        return;
      } else if (exact.leavesHope() && isBrief(blocks.get(b))) {
        engines.put(b, exact);
      }
    }
    takeTurns(
        List.copyOf(engines.keySet()),
        b -> lastSearch(blocks.get(b), Objects.requireNonNull(parts.get(b).verdict())),
        parts);
  }

  /** Null while the model is being set up. */
  @Nullable State state() {
    return state;
  }

  double progress() {
    return progress;
  }

  private Multistart multistart(StandardForm form, double effort, List<double[]> warm) {
    return multistart(new Verifier(form, settings.effort()), form, effort, warm);
  }

  private Multistart multistart(
      Verifier verifier, StandardForm form, double effort, List<double[]> warm) {
    var own =
        new Multistart.Settings(settings.seed(), effort * settings.effort(), settings.workers());
    Function<Scaling, Strategy> strategies =
        switch (form.costs) {
          case 0 -> RootStrategy::new;
          case 1 -> ProgramStrategy::new;
          default -> scaling -> new BilevelStrategy(scaling, verifier.lowest());
        };
    return new Multistart(verifier, form, strategies, own, warm);
  }
}
