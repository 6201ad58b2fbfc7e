package dev.crease.method;

import dev.crease.common.InputException;
import dev.crease.common.Numbers;
import dev.crease.system.ComplementarityFunction;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;

/** Wraps the parts of a method that a user wrote, so that a fault says which part, and where. */
final class UserParts {
  private static final double[][] COMPLEMENTARY = {{0, 0}, {-1, 0}, {0, -1}};
  private static final double[][] VIOLATING = {{1, 0}, {0, 1}, {1, -1}, {-1, 1}, {-1, -1}, {1, 1}};

  private UserParts() {}

  static DampingRule guarded(DampingRule rule) {
    return state -> {
      double damping;
      try {
        damping = rule.damping(state);
      } catch (RuntimeException e) {
        throw fault("damping rule", where(state), e);
      }
      if (!isUsable(damping)) {
        throw unusable("damping rule", damping, where(state));
      }
      return damping;
    };
  }

  static LineSearch guarded(LineSearch search) {
    return (merit, slope) -> {
      double length;
      try {
        length = search.stepLength(merit, slope);
      } catch (RuntimeException e) {
        throw fault("line search", where(merit.applyAsDouble(0), slope), e);
      }
      if (!isUsable(length)) {
        throw unusable("line search", length, where(merit.applyAsDouble(0), slope));
      }
      return length;
    };
  }

  static Consumer<Iteration> guardedWatcher(Consumer<Iteration> watcher) {
    return iteration -> {
      try {
        watcher.accept(iteration);
      } catch (RuntimeException e) {
        throw fault("watcher", "at iteration " + iteration.number(), e);
      }
    };
  }

  static ComplementarityFunction guarded(ComplementarityFunction function) {
    boolean published =
        function.equals(ComplementarityFunction.maximum())
            || function.equals(ComplementarityFunction.fischerBurmeister());
    return published ? function : new Guarded(function);
  }

  static ComplementarityFunction original(ComplementarityFunction function) {
    return function instanceof Guarded guarded ? guarded.function() : function;
  }

  /**
   * Refuses a function that would let a run converge where complementarity fails, as one with the
   * other sign convention does. A smoothed function, which is merely near 0 on the set, passes.
   */
  static void checkSign(ComplementarityFunction function) {
    ComplementarityFunction checked = guarded(function);
    for (double[] bad : VIOLATING) {
      double value = checked.value(bad[0], bad[1]);
      for (double[] good : COMPLEMENTARY) {
        double there = checked.value(good[0], good[1]);
        if (Math.abs(value) <= Math.abs(there)) {
          throw new InputException(
              "Your %s is %s %s and %s %s. It must be 0 exactly when a <= 0, b <= 0 and a*b = 0. For a function f that is 0 when a >= 0, b >= 0 and a*b = 0, give -f(-a, -b)."
                  .formatted(
                      part(function),
                      Numbers.brief(value),
                      at(bad[0], bad[1]),
                      Numbers.brief(there),
                      at(good[0], good[1])));
        }
      }
    }
  }

  /** A phrase if the user's function or a slope of it is not finite for these finite sides. */
  static Optional<String> undefinedAt(ComplementarityFunction function, double a, double b) {
    if (!(function instanceof Guarded) || !Double.isFinite(a) || !Double.isFinite(b)) {
      return Optional.empty();
    }
    boolean hasValue = Double.isFinite(function.value(a, b));
    if (hasValue && Double.isFinite(function.slopeInFirst(a, b) + function.slopeInSecond(a, b))) {
      return Optional.empty();
    }
    String lack = hasValue ? "derivative" : "value";
    return Optional.of("your " + part(function) + " has no finite " + lack + " " + at(a, b));
  }

  private record Guarded(ComplementarityFunction function) implements ComplementarityFunction {
    @Override
    public double value(double a, double b) {
      return call(function::value, a, b);
    }

    @Override
    public double slopeInFirst(double a, double b) {
      return call(function::slopeInFirst, a, b);
    }

    @Override
    public double slopeInSecond(double a, double b) {
      return call(function::slopeInSecond, a, b);
    }

    @Override
    public String label() {
      return function.label();
    }

    private double call(DoubleBinaryOperator method, double a, double b) {
      try {
        return method.applyAsDouble(a, b);
      } catch (RuntimeException e) {
        throw fault(part(function), at(a, b), e);
      }
    }
  }

  private static boolean isUsable(double value) {
    return value >= 0 && Double.isFinite(value);
  }

  private static String part(ComplementarityFunction function) {
    return "complementarity function '" + function.label() + "'";
  }

  private static String at(double a, double b) {
    return "at (" + Numbers.brief(a) + ", " + Numbers.brief(b) + ")";
  }

  private static String where(DampingRule.State state) {
    return "at iteration "
        + state.iteration()
        + ", with the residual "
        + Numbers.brief(state.residual());
  }

  private static String where(double merit, double slope) {
    return "for the merit " + Numbers.brief(merit) + " and the slope " + Numbers.brief(slope);
  }

  // An InputException already says what is wrong: a line search calls the problem's callbacks.
  private static InputException fault(String part, String where, RuntimeException cause) {
    return cause instanceof InputException complete
        ? complete
        : new InputException("Your " + part + " threw " + cause + " " + where + ".", cause);
  }

  private static InputException unusable(String part, double value, String where) {
    return new InputException(
        "Your %s returned %s %s. It must return a finite number of at least 0."
            .formatted(part, Numbers.brief(value), where));
  }
}
