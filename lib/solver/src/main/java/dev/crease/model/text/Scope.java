package dev.crease.model.text;

import dev.crease.common.InputException;
import dev.crease.common.Numbers;
import dev.crease.expression.Expression;
import dev.crease.expression.Operator;
import dev.crease.model.Range;
import dev.crease.model.text.Loops.Loop;
import dev.crease.model.text.Loops.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** What the names stand for at one place in the loops, and so what each term means there. */
final class Scope {
  private static final double WHOLE_WITHIN = 1e-9;
  private static final int STEPS_BETWEEN_POLLS = 1 << 16;
  private static final Expression PI = Expression.of(Math.PI);

  private final Text text;
  private final Map<String, Table> tables = new HashMap<>();
  private final List<String> loopNames = new ArrayList<>();
  private final List<Expression> loopValues = new ArrayList<>();
  private int steps;

  Scope(Text text) {
    this.text = text;
  }

  void define(Table table) {
    tables.put(table.name(), table);
  }

  Table table(String name) {
    return Objects.requireNonNull(tables.get(name), name);
  }

  Expression expression(Term term) {
    if (term instanceof Term.Literal literal) {
      return literal.value();
    }
    if (term instanceof Term.Name name) {
      return lookUp(name);
    }
    if (term instanceof Term.Product product) {
      return product(product);
    }
    List<Expression> operands = new ArrayList<>(term.parts().size());
    if (term instanceof Term.Gathering gathering) {
      forEach(gathering.loops(), () -> operands.add(expression(gathering.body())));
      return apply(term, gathering.operator(), operands);
    }
    if (term instanceof Term.Listing) {
      throw error(term.at(), "One number belongs here, not a list.");
    }
    for (Term part : term.parts()) {
      operands.add(expression(part));
    }
    if (term instanceof Term.Call call) {
      return apply(term, call.operator(), operands);
    }
    return apply(term, term instanceof Term.Sum ? Operator.SUM : Operator.NEGATE, operands);
  }

  /** The value of a term that has no variables. */
  double number(Term term) {
    return expression(term).constantValue();
  }

  Range range(Span span) {
    Range range = new Range(whole(span.first()), whole(span.last()));
    if (range.size() > Limits.RANGE) {
      throw error(
          span.first().at(),
          "The range %s is longer than the limit of %s."
              .formatted(range, Limits.written(Limits.RANGE)));
    }
    // Such as n..1. A range that merely runs empty, as 2..n - 1 may, is in order.
    if (span.last() instanceof Term.Literal
        && loopNames.isEmpty()
        && range.last() < range.first() - 1) {
      throw error(
          span.first().at(),
          "The range %s is empty. Write the smaller end first: %s..%s."
              .formatted(range, range.last(), range.first()));
    }
    return range;
  }

  /** Runs the body for each index that passes the filter. */
  void forEach(Loops loops, Runnable body) {
    forEach(loops, 0, body);
  }

  private void forEach(Loops loops, int level, Runnable body) {
    if (level < loops.loops().size()) {
      Loop loop = loops.loops().get(level);
      over(loop, range(loop.span()), () -> forEach(loops, level + 1, body));
    } else if (passes(loops)) {
      body.run();
    }
  }

  void over(Loop loop, Range range, Runnable body) {
    int slot = loopNames.size();
    loopNames.add(loop.name());
    loopValues.add(PI);
    for (int index = range.first(); index <= range.last(); index++) {
      if (++steps % STEPS_BETWEEN_POLLS == 0 && Thread.currentThread().isInterrupted()) {
        throw new InputException("Reading the model was stopped.");
      }
      loopValues.set(slot, Expression.of(index));
      body.run();
    }
    loopNames.remove(slot);
    loopValues.remove(slot);
  }

  boolean passes(Loops loops) {
    return loops.filter().isEmpty()
        || loops.filter().stream().anyMatch(all -> all.stream().allMatch(this::holds));
  }

  /** The values of the loop names, as in {@code [1,2]}; empty outside loops. */
  String indices() {
    return loopValues.isEmpty()
        ? ""
        : loopValues.stream()
            .map(value -> Integer.toString((int) value.constantValue()))
            .collect(Collectors.joining(",", "[", "]"));
  }

  /** Where the entry that this name's indices pick lies in its table. */
  int position(Term.Name use, Table table) {
    int position = 0;
    for (int k = 0; k < use.parts().size(); k++) {
      Range range = table.ranges().get(k);
      int index = whole(use.parts().get(k));
      if (index < range.first() || index > range.last()) {
        throw error(
            use.parts().get(k).at(),
            "The index %s is out of range for %s. Keep it within %s."
                .formatted(index, table, range));
      }
      position = position * (int) range.size() + index - range.first();
    }
    return position;
  }

  /** An error that also says which turn of the loops it came from. */
  ModelException error(int at, String message) {
    List<String> bindings = new ArrayList<>();
    for (int i = 0; i < loopNames.size(); i++) {
      bindings.add(loopNames.get(i) + " = " + loopValues.get(i));
    }
    return text.error(
        at, bindings.isEmpty() ? message : message + " Here " + String.join(", ", bindings) + ".");
  }

  private boolean holds(Chain chain) {
    for (int i = 0; i < chain.relations().size(); i++) {
      double left = number(chain.sides().get(i));
      if (!chain.relations().get(i).holds(left, number(chain.sides().get(i + 1)))) {
        return false;
      }
    }
    return true;
  }

  private int whole(Term term) {
    double value = number(term);
    if (Math.abs(value) > Limits.INDEX) {
      throw error(
          term.at(),
          "The index %s is beyond the limit of %s."
              .formatted(Numbers.brief(value), Limits.written(Limits.INDEX)));
    }
    if (Math.abs(value - Math.rint(value)) > WHOLE_WITHIN) {
      throw error(
          term.at(), "An index must be a whole number, but this is " + Numbers.exact(value) + ".");
    }
    return (int) Math.rint(value);
  }

  private Expression lookUp(Term.Name use) {
    Table table = tables.get(use.name());
    if (table != null) {
      return table.entry().apply(position(use, table));
    }
    int slot = loopNames.indexOf(use.name());
    return slot < 0 ? PI : loopValues.get(slot);
  }

  private Expression product(Term.Product product) {
    Expression result = expression(product.parts().get(0));
    for (int i = 1; i < product.parts().size(); i++) {
      Term part = product.parts().get(i);
      if (part instanceof Term.Inverse divisor) {
        Expression below = expression(divisor.term());
        if (below.constantValue() == 0) {
          throw error(part.at(), "This divides by 0.");
        }
        result = apply(part, Operator.OVER, List.of(result, below));
      } else {
        result = apply(part, Operator.TIMES, List.of(result, expression(part)));
      }
    }
    return result;
  }

  private Expression apply(Term term, Operator operator, List<Expression> operands) {
    try {
      return operator == Operator.SUM
          ? Expression.sum(operands)
          : Expression.apply(operator, operands);
    } catch (InputException e) {
      throw error(term.at(), String.valueOf(e.getMessage()));
    }
  }
}
