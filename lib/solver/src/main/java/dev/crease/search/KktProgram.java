package dev.crease.search;

import dev.crease.expression.Graph;
import dev.crease.search.descent.Bound;
import dev.crease.search.descent.Limits;
import dev.crease.search.descent.PairedProgram.Pair;
import dev.crease.search.descent.Program;
import dev.crease.search.descent.ProgramBuilder;
import dev.crease.system.LevelForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The leader's program with the follower replaced by its KKT conditions, in x, y and the follower's
 * multipliers. It also has room for a few cuts f(x, y) ≤ f(x, ŷ) + ν̂ᵀg(x, ŷ), each of which says,
 * to first order in x, that y must be as good for the follower as a rival response ŷ.
 */
final class KktProgram {
  private static final int CUTS = 3;
  private static final int LARGEST_WITH_CUTS = 200;
  private static final double MULTIPLIER_FENCE = 1e7;

  final Program program;
  final List<Pair> pairs = new ArrayList<>();
  final List<Bound> cuts = new ArrayList<>();

  private final List<Bound> stationarity = new ArrayList<>();
  private final int firstOfY;
  private final int variables;
  private final int size;

  KktProgram(Scaling scaling) {
    Graph graph = new Graph();
    ScaledModel model = new ScaledModel(scaling, graph);
    List<LevelForm> forms = model.rounded(graph::input);
    LevelForm follower = forms.get(1);
    firstOfY = scaling.statement.firstOfFollower();
    variables = scaling.size();
    size = variables + follower.inequalities().size() + follower.equalities().size();
    ProgramBuilder builder = new ProgramBuilder(graph, size, 0);
    for (int i = 0; i < follower.inequalities().size(); i++) {
      int multiplier = graph.scaled(-1, graph.input(variables + i));
      pairs.add(Pair.add(builder, graph, follower.inequalities().get(i).node(), multiplier));
    }
    follower.equalities().forEach(row -> builder.zero(row.node()));
    forms.get(0).inequalities().forEach(row -> builder.atMostZero(row.node()));
    forms.get(0).equalities().forEach(row -> builder.zero(row.node()));
    for (int slope :
        graph.gradient(lagrangian(graph, follower, graph::input), firstOfY, variables)) {
      stationarity.add(builder.row(slope));
    }
    for (int cut = 0; cut < CUTS && size <= LARGEST_WITH_CUTS; cut++) {
      int offset = offsetOfRival(cut);
      IntUnaryOperator rival = j -> j < firstOfY ? graph.input(j) : graph.parameter(offset + j);
      int rivalValue = lagrangian(graph, model.rounded(rival).get(1), rival);
      cuts.add(builder.row(graph.minus(follower.cost(), rivalValue)));
    }
    program = builder.build(forms.get(0).cost(), parameterCount(), model.isKinked());
  }

  int parameterCount() {
    return offsetOfRival(cuts.size());
  }

  /** Where among the parameters a cut's rival lies, as a whole point of this program. */
  int offsetOfRival(int cut) {
    return 1 + cut * size;
  }

  /** A point of this program, from x and y and the multipliers. */
  double[] lift(double[] z, double[] multipliers) {
    double[] point = Arrays.copyOf(z, size);
    System.arraycopy(multipliers, 0, point, variables, multipliers.length);
    return point;
  }

  /** The KKT conditions, and no cuts. */
  Limits withKkt() {
    Limits limits = program.limits();
    limits.fence(0, variables, Strategy.FENCE);
    limits.fence(variables, size, MULTIPLIER_FENCE);
    stationarity.forEach(limits::hold);
    cuts.forEach(cut -> limits.release(cut.index()));
    return limits;
  }

  /** The constraints of both levels alone, as if the leader chose y too. */
  Limits withoutKkt() {
    Limits limits = withKkt();
    stationarity.forEach(row -> limits.release(row.index()));
    pairs.forEach(pair -> limits.release(pair.product().index()));
    IntStream.range(variables, size).forEach(j -> limits.set(j, 0, 0));
    return limits;
  }

  private int lagrangian(Graph graph, LevelForm follower, IntUnaryOperator unknown) {
    int firstFree = variables + follower.inequalities().size();
    int[] signed = IntStream.range(variables, firstFree).map(unknown).toArray();
    int[] free = IntStream.range(firstFree, size).map(unknown).toArray();
    return graph.sum(
        follower.cost(),
        LevelForm.weighted(graph, signed, follower.inequalities()),
        LevelForm.weighted(graph, free, follower.equalities()));
  }
}
