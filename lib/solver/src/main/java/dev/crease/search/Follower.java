package dev.crease.search;

import dev.crease.expression.Graph;
import dev.crease.search.convexity.Convexity;
import dev.crease.search.descent.Program;
import dev.crease.search.descent.ProgramBuilder;
import dev.crease.system.LevelForm;

/** The follower's program, in the variables of both levels; limits fix the leader's. */
record Follower(Program program, LevelBounds bounds, Convexity convexity) {
  static Follower of(Scaling scaling) {
    Statement statement = scaling.statement;
    Graph graph = new Graph();
    ScaledModel model = new ScaledModel(scaling, graph);
    LevelForm form = model.rounded(graph::input).get(1);
    ProgramBuilder builder = new ProgramBuilder(graph, scaling.size(), statement.firstOfFollower());
    LevelBounds bounds = new LevelBounds(form, builder, graph);
    return new Follower(
        builder.build(form.cost(), 1, model.isKinked()),
        bounds,
        new Convexity(statement.problem(), statement.followerBox()));
  }
}
