package dev.crease.model;

import dev.crease.common.InputException;
import dev.crease.common.Internal;
import dev.crease.expression.Expression;
import dev.crease.expression.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Collects the variables, the objective and the constraints of one level. */
public final class LevelBuilder {
  private final ProblemBuilder problem;
  private final List<Family> families = new ArrayList<>();
  private final List<Requirement> requirements = new ArrayList<>();
  private @Nullable Objective objective;
  private int line;

  LevelBuilder(ProblemBuilder problem) {
    this.problem = problem;
  }

  /** Declares one variable. */
  public Variable variable(String name) {
    return family(name).at();
  }

  /** Declares variables with one index for each range. */
  public Family family(String name, Range... ranges) {
    Family family = problem.declare(name, List.of(ranges));
    families.add(family);
    return family;
  }

  /** Sets the objective. */
  public LevelBuilder minimize(Expression cost) {
    return want(new Objective(cost, false, line));
  }

  /** Sets the objective. */
  public LevelBuilder maximize(Expression gain) {
    return want(new Objective(gain, true, line));
  }

  /** Adds a constraint. */
  public LevelBuilder require(Constraint constraint) {
    return require("", constraint);
  }

  /** Adds a constraint under a name, which its multiplier takes too. */
  public LevelBuilder require(String name, Constraint constraint) {
    problem.claimConstraintName(name);
    requirements.add(new Requirement(constraint, name, line));
    return this;
  }

  /** Says which line of a model text the following objective and constraints come from. */
  @Internal
  public LevelBuilder onLine(int number) {
    line = number;
    return this;
  }

  private LevelBuilder want(Objective wanted) {
    if (objective != null) {
      throw new InputException(
          "A level has one objective, and this one already has '" + objective + "'.");
    }
    objective = wanted;
    return this;
  }

  Level build() {
    return new Level(families, Optional.ofNullable(objective), requirements);
  }
}
