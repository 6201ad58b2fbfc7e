package dev.crease.search.presolve;

import dev.crease.common.Internal;
import dev.crease.expression.Formulas;
import dev.crease.expression.Graph;
import dev.crease.expression.IntList;
import dev.crease.expression.Opcode;
import dev.crease.search.interval.Enclosure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Splits a model into blocks that share no variable, row or term of a cost. Each has its own
 * solution, so no block's size or scale can hide another. Costs lose their constants, and a
 * follower's cost the terms that it cannot change, so that these round no difference away.
 */
@Internal
public final class Blocks {
  /** A block costs about a millisecond to set up, so beyond this many, blocks are put together. */
  private static final int MOST_BLOCKS = 2000;

  /** Hides no difference that a model means, and is not simplified away as 0 would be. */
  private static final double WEIGHTLESS = 1e-250;

  private final StandardForm whole;
  private final Formulas formulas;
  private final List<List<Formulas.Term>> terms = new ArrayList<>();

  /** A forest over the slots, and then the variables. */
  private final int[] parent;

  /** A block, and the place in the whole model of each of its variables. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Block(StandardForm form, int[] variables) {
    /** The block's entries of a point of the whole. */
    public double[] part(double[] x) {
      return Arrays.stream(variables).mapToDouble(j -> x[j]).toArray();
    }

    /** Of some positions in the whole, those in the block. */
    public BitSet part(BitSet positions) {
      BitSet own = new BitSet();
      IntStream.range(0, variables.length)
          .filter(k -> positions.get(variables[k]))
          .forEach(own::set);
      return own;
    }

    /** Overwrites the block's entries. */
    public void put(double[] part, double[] x) {
      IntStream.range(0, part.length).forEach(k -> x[variables[k]] = part[k]);
    }
  }

  private static final class Parts {
    final Graph graph = new Graph();
    final IntList variables = new IntList();
    final List<Row> rows = new ArrayList<>();
    final List<IntList> terms = List.of(new IntList(), new IntList());
  }

  private Blocks(StandardForm whole) {
    this.whole = whole;
    formulas = whole.formulas();
    parent = IntStream.range(0, formulas.size() + whole.size()).toArray();
    for (int level = 0; level < whole.costs; level++) {
      int first = level * whole.leaders;
      Map<Boolean, List<Formulas.Term>> chosen =
          Arrays.stream(formulas.terms(formulas.slot(whole.sides + level)))
              .collect(Collectors.partitioningBy(term -> formulas.lastInput(term.slot()) >= first));
      List<Formulas.Term> kept = new ArrayList<>(chosen.getOrDefault(true, List.of()));
      kept.addAll(forTheirDomain(chosen.getOrDefault(false, List.of())));
      terms.add(kept);
    }
  }

  /**
   * Terms that the follower cannot change, with no weight to speak of, if they may be undefined.
   */
  private List<Formulas.Term> forTheirDomain(List<Formulas.Term> given) {
    if (given.isEmpty()) {
      return given;
    }
    Graph graph = new Graph();
    int[] nodes = formulas.nodes(graph);
    var own = new Formulas(graph, given.stream().mapToInt(term -> nodes[term.slot()]).toArray());
    return new Enclosure(own, whole.bounds()).isContinuous()
        ? List.of()
        : given.stream().map(term -> new Formulas.Term(term.slot(), WEIGHTLESS)).toList();
  }

  /** The blocks, in the order of their first variables. */
  public static List<Block> of(StandardForm whole) {
    return whole.hasFormulas()
        ? new Blocks(whole).split()
        : List.of(new Block(whole, IntStream.range(0, whole.size()).toArray()));
  }

  private List<Block> split() {
    boolean[] needed = connect();
    List<Parts> all = new ArrayList<>();
    Parts[] ofRoot = new Parts[parent.length];
    int[] place = new int[whole.size()];
    for (int j = 0, found = 0; j < place.length; j++) {
      int root = root(formulas.size() + j);
      if (ofRoot[root] == null) {
        if (found < MOST_BLOCKS) {
          all.add(new Parts());
        }
        ofRoot[root] = all.get(found++ % MOST_BLOCKS);
      }
      place[j] = ofRoot[root].variables.size();
      ofRoot[root].variables.add(j);
    }
    // A row without variables goes with the first block.
    IntFunction<Parts> owner = slot -> varies(slot) ? ofRoot[root(slot)] : all.get(0);
    double[] constants = formulas.values(whole.start());
    int[] nodes = new int[formulas.size()];
    ToIntBiFunction<Parts, Integer> node =
        (parts, slot) -> varies(slot) ? nodes[slot] : parts.graph.constant(constants[slot]);
    for (int slot = 0; slot < nodes.length; slot++) {
      if (needed[slot] && varies(slot)) {
        Parts parts = owner.apply(slot);
        nodes[slot] = copy(slot, parts.graph, place, argument -> node.applyAsInt(parts, argument));
      }
    }
    for (int row = 0; row < whole.conditions.size(); row++) {
      int side = formulas.slot(row);
      int partner = formulas.slot(whole.partner(row));
      Parts parts = owner.apply(varies(side) ? side : partner);
      parts.rows.add(
          new Row(
              whole.conditions.get(row),
              node.applyAsInt(parts, side),
              node.applyAsInt(parts, partner)));
    }
    for (int level = 0; level < whole.costs; level++) {
      for (Formulas.Term term : terms.get(level)) {
        Parts parts = owner.apply(term.slot());
        parts.terms.get(level).add(parts.graph.scaled(term.weight(), nodes[term.slot()]));
      }
    }
    double[] start = whole.start();
    return all.stream().map(parts -> block(parts, start)).toList();
  }

  /** Joins what belongs together, and says which slots the blocks need. */
  private boolean[] connect() {
    boolean[] needed = new boolean[formulas.size()];
    terms.forEach(level -> level.forEach(term -> needed[term.slot()] = true));
    for (int row = 0; row < whole.conditions.size(); row++) {
      needed[formulas.slot(row)] = true;
      needed[formulas.slot(whole.partner(row))] = true;
      join(formulas.slot(row), formulas.slot(whole.partner(row)));
    }
    for (int slot = needed.length - 1; slot >= 0; slot--) {
      if (formulas.opcode(slot) == Opcode.INPUT) {
        parent[root(slot)] = root(formulas.size() + formulas.lastInput(slot));
      }
      for (int k = 0; needed[slot] && k < formulas.arity(slot); k++) {
        needed[formulas.argument(slot, k)] = true;
        join(slot, formulas.argument(slot, k));
      }
    }
    return needed;
  }

  /** The root of a sum of squares becomes a norm, which has a derivative at 0 and is convex. */
  private int copy(int slot, Graph graph, int[] place, IntUnaryOperator node) {
    if (formulas.opcode(slot) == Opcode.INPUT) {
      return graph.input(place[formulas.lastInput(slot)]);
    }
    int sum = formulas.argument(slot, 0);
    if (formulas.opcode(slot) == Opcode.SQRT && isSumOfSquares(sum)) {
      IntList entries = new IntList();
      for (int k = 0; k < formulas.arity(sum); k++) {
        int base = node.applyAsInt(formulas.base(formulas.argument(sum, k)));
        entries.add(graph.scaled(Math.sqrt(formulas.weight(sum, k)), base));
      }
      return graph.norm(entries.toArray());
    }
    int[] arguments = new int[formulas.arity(slot)];
    Arrays.setAll(arguments, k -> node.applyAsInt(formulas.argument(slot, k)));
    return formulas.rebuild(graph, slot, arguments);
  }

  private boolean isSumOfSquares(int sum) {
    return formulas.opcode(sum) == Opcode.LINEAR
        && formulas.number(sum) == 0
        && IntStream.range(0, formulas.arity(sum))
            .allMatch(
                k ->
                    formulas.weight(sum, k) > 0
                        && formulas.exponent(formulas.argument(sum, k)) == 2);
  }

  private Block block(Parts parts, double[] start) {
    int[] variables = parts.variables.toArray();
    int leaders = (int) Arrays.stream(variables).filter(j -> j < whole.leaders).count();
    boolean bilevel = whole.costs == 2 && leaders < variables.length;
    int[] costs = new int[bilevel ? 2 : Math.min(1, parts.terms.get(0).size())];
    Arrays.setAll(costs, level -> parts.graph.sum(parts.terms.get(level).toArray()));
    double[] own = Arrays.stream(variables).mapToDouble(j -> start[j]).toArray();
    return new Block(
        new StandardForm(parts.graph, parts.rows, costs, own, bilevel ? leaders : 0, 0), variables);
  }

  private boolean varies(int slot) {
    return formulas.lastInput(slot) >= 0;
  }

  private void join(int a, int b) {
    if (varies(a) && varies(b)) {
      parent[root(b)] = root(a);
    }
  }

  private int root(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }
}
