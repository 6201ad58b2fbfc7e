package dev.crease.model.text;

import dev.crease.model.Range;
import dev.crease.model.text.Loops.Loop;
import dev.crease.model.text.Loops.Span;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Counts the terms that loops would write out, and refuses too many before any is built. */
final class Budget {
  private final Text text;
  private final Scope scope;
  private final IdentityHashMap<Term, Weight> weights = new IdentityHashMap<>();
  private final IdentityHashMap<Loop, Boolean> uniform = new IdentityHashMap<>();
  private double spent;
  private int statement;

  /** The size of some terms apart from the loops within them, and those loops. */
  private record Weight(int plain, List<Term.Gathering> nested) {}

  Budget(Text text, Scope scope) {
    this.text = text;
    this.scope = scope;
  }

  /** Pays for these terms of the statement at this offset, once for each turn of the loops. */
  void pay(int at, Loops loops, List<Term> terms) {
    statement = at;
    pay(loops, 0, weigh(terms, loops));
  }

  /** Pays for the ends of these ranges, and gives the ranges. */
  List<Range> ranges(int at, List<Span> spans) {
    spans.forEach(span -> pay(at, Loops.NONE, List.of(span.first(), span.last())));
    return spans.stream().map(scope::range).toList();
  }

  void pay(int at, double terms) {
    statement = at;
    spend(terms);
  }

  private void pay(Loops loops, int level, Weight body) {
    if (level == loops.loops().size()) {
      spend(body.plain());
      payNested(loops, body);
      return;
    }
    Loop loop = loops.loops().get(level);
    payOnce(loop.span().first());
    payOnce(loop.span().last());
    Range range = scope.range(loop.span());
    spend((double) range.size());
    if (range.size() > 1 && isUniform(loops, level, body)) {
      double before = spent;
      scope.over(loop, new Range(range.first(), range.first()), () -> pay(loops, level + 1, body));
      spend((spent - before) * (range.size() - 1));
    } else {
      scope.over(loop, range, () -> pay(loops, level + 1, body));
    }
  }

  /**
   * Whether each turn of a loop costs the same, since no range or filter within it uses its name.
   */
  private boolean isUniform(Loops loops, int level, Weight body) {
    return uniform.computeIfAbsent(
        loops.loops().get(level), loop -> !shapes(loop.name(), loops, level + 1, body));
  }

  private boolean shapes(String name, Loops loops, int level, Weight body) {
    List<Term> deciding =
        new ArrayList<>(body.nested().isEmpty() ? List.of() : loops.filterTerms());
    for (Loop loop : loops.loops().subList(level, loops.loops().size())) {
      deciding.addAll(List.of(loop.span().first(), loop.span().last()));
    }
    for (Term.Gathering inner : body.nested()) {
      if (shapes(name, inner.loops(), 0, weight(inner))) {
        return true;
      }
    }
    return deciding.stream().anyMatch(term -> mayUse(name, term));
  }

  private static boolean mayUse(String name, Term term) {
    if (term instanceof Term.Gathering
        || (term instanceof Term.Name used && used.name().equals(name))) {
      return true;
    }
    for (Term part : term.parts()) {
      if (mayUse(name, part)) {
        return true;
      }
    }
    return false;
  }

  private Weight weight(Term.Gathering inner) {
    return weights.computeIfAbsent(inner, t -> weigh(inner.parts(), inner.loops()));
  }

  private void payNested(Loops loops, Weight body) {
    if (body.nested().isEmpty()) {
      return;
    }
    loops.filterTerms().forEach(this::payOnce);
    if (scope.passes(loops)) {
      for (Term.Gathering inner : body.nested()) {
        pay(inner.loops(), 0, weight(inner));
      }
    }
  }

  private void payOnce(Term term) {
    pay(Loops.NONE, 0, weigh(List.of(term), Loops.NONE));
  }

  private static Weight weigh(List<Term> terms, Loops loops) {
    List<Term.Gathering> nested = new ArrayList<>();
    int plain =
        count(terms, nested) + (loops.filter().isEmpty() ? 0 : count(loops.filterTerms(), nested));
    return new Weight(plain, nested);
  }

  private static int count(List<Term> terms, List<Term.Gathering> nested) {
    int count = terms.size();
    for (Term term : terms) {
      if (term instanceof Term.Gathering gathering) {
        nested.add(gathering);
      } else {
        count += count(term.parts(), nested);
      }
    }
    return count;
  }

  private void spend(double terms) {
    spent += terms;
    if (spent > Limits.TERMS) {
      throw text.error(
          statement,
          "With its sums and loops written out, the model passes the limit of "
              + Limits.written(Limits.TERMS)
              + " terms here. Shorten the ranges.");
    }
  }
}
