package dev.crease.search;

import dev.crease.expression.Graph;
import dev.crease.model.Layout;
import dev.crease.model.Point;
import dev.crease.model.Requirement;
import dev.crease.search.descent.Bound;
import dev.crease.search.descent.PairedProgram.Pair;
import dev.crease.search.descent.ProgramBuilder;
import dev.crease.search.descent.Solution;
import dev.crease.system.LevelForm;
import java.util.ArrayList;
import java.util.List;

/** Where the constraints of a level are in a program, so that their multipliers can be read. */
final class LevelBounds {
  final List<Pair> pairs;

  private final List<Bound> inequalities;
  private final List<Bound> equalities;
  private final LevelForm form;

  /** Adds the level's constraints to the program. */
  LevelBounds(LevelForm form, ProgramBuilder program, Graph graph) {
    this.form = form;
    pairs =
        form.pairs().stream().map(p -> Pair.add(program, graph, p.first(), p.second())).toList();
    inequalities = form.inequalities().stream().map(r -> program.atMostZero(r.node())).toList();
    equalities = form.equalities().stream().map(r -> program.zero(r.node())).toList();
  }

  int inequalityCount() {
    return inequalities.size();
  }

  /** In scaled units: those of the inequalities, and then those of the equalities. */
  double[] multipliers(Solution at) {
    double[] all = new double[inequalities.size() + equalities.size()];
    for (int i = 0; i < all.length; i++) {
      all[i] =
          i < inequalities.size()
              ? Math.max(0, at.multiplier(inequalities.get(i)))
              : at.multiplier(equalities.get(i - inequalities.size()));
    }
    return all;
  }

  /** In the user's units, under the name and the name with "_eq". */
  Point named(String name, Solution at, Scaling scaling, int level) {
    double[] all = multipliers(at);
    int costRow = scaling.statement.costRows().get(level);
    for (int i = 0; i < all.length; i++) {
      boolean dust = Math.abs(all[i]) < 1e-10 * at.costSize();
      all[i] = dust ? 0 : all[i] * scaling.weights[costRow + 1 + i] / scaling.weights[costRow];
    }
    List<Layout.Group> groups = new ArrayList<>();
    addGroup(groups, name, form.inequalities());
    addGroup(groups, name + "_eq", form.equalities());
    return new Point(new Layout(groups), all, 0);
  }

  private static void addGroup(List<Layout.Group> groups, String name, List<LevelForm.Row> rows) {
    List<Requirement> owners = rows.stream().map(LevelForm.Row::origin).toList();
    if (!owners.isEmpty()) {
      groups.add(Layout.Group.of(name, owners));
    }
  }
}
