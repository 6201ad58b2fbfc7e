package dev.crease.model;

import static dev.crease.common.Refusals.assertRefused;
import static dev.crease.model.Constraint.atLeast;
import static dev.crease.model.Constraint.atMost;
import static dev.crease.model.Constraint.complements;
import static dev.crease.model.Constraint.equal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crease.expression.Expression;
import dev.crease.expression.Variable;
import dev.crease.model.text.ModelText;
import dev.crease.system.NonsmoothSystem;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.la4j.Vector;

class BuilderTest {
  private final ProblemBuilder builder = Problem.builder("built");

  @Test
  void aBilevelProgramIsTheSameAsItsText() {
    Family x = builder.leader().family("x", new Range(1, 2));
    Variable y = builder.follower().variable("y");
    x.members().forEach(member -> builder.leader().require(atLeast(member, 0)));
    builder
        .leader()
        .minimize(Expression.sum(1, 2, i -> x.at(i).minus(i).squared()).plus(y))
        .require("total", equal(x.at(1).plus(x.at(2)), 6));
    builder.follower().maximize(Expression.sin(y)).require(atMost(y.squared(), x.at(1)));
    assertSameAs(
        builder.start("x", 1, 2).build(),
        """
        leader
          var x[1..2] >= 0
          minimize sum(i in 1..2, (x[i] - i)^2) + y
          total: x[1] + x[2] = 6
        follower
          var y
          maximize sin(y)
          y^2 <= x[1]
        start x = [1, 2]
        """);
  }

  @Test
  void aBoxWithInfiniteEndsIsAPairOrAnEquation() {
    double infinity = Double.POSITIVE_INFINITY;
    Family x = builder.level().family("x", new Range(1, 4));
    Expression e = x.at(1).times(x.at(4));
    builder
        .level()
        .require(complements(0, x.at(1), 1, e))
        .require(complements(2, x.at(2), infinity, e))
        .require(complements(-infinity, x.at(3), 3, e))
        .require(complements(-infinity, x.at(4), infinity, e));
    assertSameAs(
        builder.build(),
        """
        var x[1..4]
        0 <= x[1] <= 1 complements x[1]*x[4]
        x[2] >= 2 complements x[1]*x[4] >= 0
        x[3] <= 3 complements x[1]*x[4] <= 0
        x[1]*x[4] = 0
        """);
  }

  private static void assertSameAs(Problem built, String text) {
    Problem read = ModelText.parse(text);
    assertThat(built.kind()).isEqualTo(read.kind());
    assertThat(built.start()).isEqualTo(read.start());
    NonsmoothSystem ours = NonsmoothSystem.of(built);
    NonsmoothSystem theirs = NonsmoothSystem.of(read);
    Vector z = Vector.fromArray(new Random(1).doubles(ours.size(), -2, 2).toArray());
    assertThat(ours.names()).isEqualTo(theirs.names());
    assertThat(ours.residual(z).subtract(theirs.residual(z)).norm()).isLessThan(1e-13);
    assertThat(ours.derivative(z).subtract(theirs.derivative(z)).norm()).isLessThan(1e-13);
  }

  @Test
  void theKindFollowsWhatIsAdded() {
    Variable x = builder.level().variable("x");
    builder.level().require(equal(x, 1));
    Problem equations = builder.build();
    builder.level().require(atMost(x, 2));
    assertThat(builder.build().kind()).isEqualTo(ProblemKind.COMPLEMENTARITY);
    builder.level().minimize(x);
    assertThat(builder.build().kind()).isEqualTo(ProblemKind.NONLINEAR_PROGRAM);
    builder.level().require(complements(atLeast(x, 0), atMost(x, 1)));
    assertThat(builder.build().kind()).isEqualTo(ProblemKind.MPCC);
    assertThat(equations.kind()).isEqualTo(ProblemKind.EQUATIONS);
    assertThat(equations).hasToString("var x\nx = 1");
  }

  @Test
  void aLongProblemSaysWhatItLeavesOut() {
    for (int i = 0; i < 20; i++) {
      builder.level().require("50% of " + i, equal(builder.level().variable("v" + i), i));
    }
    Problem problem = builder.build();
    assertThat(problem.toString()).contains("8 more declarations", "8 more constraints");
    assertThat(problem.toLatex()).contains("\\mathit{v11},\\dots", "50\\%", "and 8 more");
  }

  @Test
  void mistakesAreNamed() {
    assertRefused(builder::build, "no variable");
    LevelBuilder level = builder.leader();
    Family x = level.family("x", new Range(0, 1));
    assertRefused(builder::build, "neither an objective nor a constraint");
    assertRefused(() -> level.variable("x"), "declared twice");
    assertRefused(() -> level.family("y", new Range(1, 2_000_000_000)), "limit of 5000000");
    assertRefused(() -> x.at(2), "x[2] is outside x[0..1]");
    assertRefused(() -> x.at(0, 0), "wrong number of indices");
    assertRefused(() -> complements(2, x.at(0), 1, x.at(1)), "above its upper bound");
    level.minimize(x.at(0)).require("cap", atMost(x.at(0), Variable.named("stranger")));
    assertRefused(() -> level.maximize(x.at(1)), "one objective");
    assertRefused(() -> level.require("cap", atMost(x.at(1), 1)), "named 'cap'");
    assertRefused(builder::build, "'stranger' was not declared");
    builder.follower().variable("y");
    assertRefused(builder::build, "The follower has no objective");
  }
}
