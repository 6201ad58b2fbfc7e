package dev.crease.search.verify;

import dev.crease.expression.Formulas;
import dev.crease.expression.Graph;
import dev.crease.expression.Opcode;
import dev.crease.search.presolve.Condition;
import dev.crease.search.presolve.Row;
import dev.crease.search.presolve.StandardForm;
import dev.crease.search.verify.LocalMinimum.Outcome;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Seeks a minimum where a conditional changes its branch. With every branch held, the program is
 * smooth and the conditions are rows. A minimum of one such piece counts if no piece that meets it
 * there has a better point.
 */
final class Seams {
  /** All pieces are tested where up to four seams meet, and beyond that those across one seam. */
  private static final int MOST_COMBINED = 4;

  /** Each move crosses a seam and lowers the cost; a search supplies a point that needs few. */
  private static final int MOST_MOVES = 20;

  /** A share of a condition's terms that puts a point on one side, whatever the rounding. */
  private static final double INSIDE = 1e-13;

  private final StandardForm form;
  private final Formulas formulas;
  private final BiFunction<StandardForm, double[], LocalMinimum.Result> minimizer;

  /** The slots a and b of each condition a ≥ b, and its number. */
  private final Map<List<Integer>, Integer> conditions = new LinkedHashMap<>();

  /** The minimizer gives a local minimum of a program without conditionals, from a start. */
  Seams(StandardForm form, BiFunction<StandardForm, double[], LocalMinimum.Result> minimizer) {
    this.form = form;
    this.formulas = form.formulas();
    this.minimizer = minimizer;
    for (int slot = 0; slot < formulas.size(); slot++) {
      if (formulas.opcode(slot) == Opcode.SELECT
          && sides(slot).stream().anyMatch(s -> formulas.lastInput(s) >= form.fixed)) {
        conditions.putIfAbsent(sides(slot), conditions.size());
      }
    }
  }

  private List<Integer> sides(int slot) {
    return List.of(formulas.argument(slot, 0), formulas.argument(slot, 1));
  }

  /** A result that knew nothing of the seams, or a better founded one. */
  LocalMinimum.Result revise(LocalMinimum.Result first) {
    double[] x = first.at().x;
    if (conditions.isEmpty()
        || !(first.outcome() == Outcome.UNDECIDED
            || (first.outcome() == Outcome.MINIMUM && !meeting(x).isEmpty()))) {
      return first;
    }
    double[] values = formulas.values(x);
    BitSet holds = new BitSet();
    conditions.forEach((sides, k) -> holds.set(k, values[sides.get(0)] >= values[sides.get(1)]));
    LocalMinimum.Result end = descend(holds, x);
    return end == null ? first : end;
  }

  private LocalMinimum.@Nullable Result descend(BitSet first, double[] start) {
    BitSet piece = first;
    LocalMinimum.Result here = minimizer.apply(piece(piece, start, 0), start);
    for (int move = 0; move < MOST_MOVES && here.outcome() == Outcome.MINIMUM; move++) {
      BitSet from = piece;
      double[] x = here.at().x;
      for (BitSet neighbour : neighbours(from, meeting(x))) {
        LocalMinimum.Result there = minimizer.apply(piece(neighbour, x, 0), x);
        boolean empty = there.outcome() == Outcome.INFEASIBLE && there.at().isDefined();
        if (!empty && there.outcome() != Outcome.MINIMUM) {
          return null;
        } else if (!empty && there.at().isBetter(here.at(), new double[0])) {
          here = there;
          piece = neighbour;
        }
      }
      if (piece.equals(from)) {
        return asStated(here, piece);
      }
    }
    return null;
  }

  /** The conditions that are at their edge. */
  private List<Integer> meeting(double[] x) {
    Graph graph = new Graph();
    int[] nodes = formulas.nodes(graph);
    Values gaps =
        Values.of(
            new Formulas(
                graph,
                conditions.keySet().stream()
                    .mapToInt(s -> graph.minus(nodes[s.get(0)], nodes[s.get(1)]))
                    .toArray()),
            x);
    return IntStream.range(0, conditions.size())
        .filter(k -> gaps.isWithin(k, Tolerances.RELATIVE * gaps.terms[k]))
        .boxed()
        .toList();
  }

  private static List<BitSet> neighbours(BitSet piece, List<Integer> meeting) {
    boolean all = meeting.size() <= MOST_COMBINED;
    List<BitSet> found = new ArrayList<>();
    for (int choice = 1; choice < (all ? 1 << meeting.size() : meeting.size() + 1); choice++) {
      BitSet neighbour = (BitSet) piece.clone();
      for (int k = 0; k < meeting.size(); k++) {
        if (all ? (choice >> k & 1) == 1 : choice == k + 1) {
          neighbour.flip(meeting.get(k));
        }
      }
      found.add(neighbour);
    }
    return found;
  }

  /**
   * The program where these conditions hold and the others fail, by this share of their sides at x.
   */
  private StandardForm piece(BitSet holds, double[] x, double margin) {
    Graph graph = new Graph();
    double[] values = formulas.values(x);
    Map<Integer, Row> rows = new TreeMap<>();
    int[] nodes =
        formulas.addTo(
            graph::input,
            (slot, y) -> {
              Integer k =
                  formulas.opcode(slot) == Opcode.SELECT ? conditions.get(sides(slot)) : null;
              if (k == null) {
                return formulas.rebuild(graph, slot, y);
              }
              int gap = graph.minus(y[1], y[0]);
              if (graph.isConstant(gap)) {
                return y[graph.offset(gap) <= 0 ? 2 : 3];
              }
              double size = sides(slot).stream().mapToDouble(s -> Math.abs(values[s])).sum();
              int row = graph.affine(holds.get(k) ? 1 : -1, gap, margin * size);
              rows.put(k, Row.added(Condition.Type.AT_MOST_ZERO, row, row));
              return y[holds.get(k) ? 2 : 3];
            });
    return form.with(graph, nodes, List.copyOf(rows.values()), 0);
  }

  /**
   * On its edge a piece's point may take the other branch as the model is stated; if so it moves
   * in.
   */
  private LocalMinimum.@Nullable Result asStated(LocalMinimum.Result end, BitSet piece) {
    for (double margin : new double[] {0, INSIDE}) {
      Residuals inside =
          margin == 0
              ? end.at()
              : new Projection(piece(piece, end.at().x, margin)).toRoot(end.at().x);
      Residuals stated = inside == null ? null : new Residuals(form, inside.x);
      if (stated != null
          && stated.isFeasible()
          && Math.abs(stated.cost() - end.at().cost()) <= stated.gap() + end.at().gap()) {
        return new LocalMinimum.Result(
            Outcome.MINIMUM,
            stated,
            form.sidesOf(end.at().form, end.multipliers()),
            end.kind(),
            false);
      }
    }
    return null;
  }
}
