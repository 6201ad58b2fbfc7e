package dev.crease.study;

import dev.crease.method.Method;
import dev.crease.method.Runner;
import dev.crease.system.NonsmoothSystem;
import java.util.Map;

/** One of Crease's own methods in a study. */
record MethodContender(Method method) implements Contender {
  private static final int WARM_UP_ITERATIONS = 200;

  @Override
  public Map<String, String> options() {
    return method.options();
  }

  @Override
  public Contender tolerance(double value) {
    return new MethodContender(method.tolerance(value));
  }

  @Override
  public Contender forWarmUp() {
    return new MethodContender(method.rehearsal(WARM_UP_ITERATIONS));
  }

  @Override
  public Prepared prepare(NonsmoothSystem system) {
    Runner runner = method.prepare(system);
    return (start, rows) -> rows.of(runner.run(start));
  }
}
