package dev.crease.model.text;

import dev.crease.expression.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What plain text and LaTeX share in writing terms: where brackets go, and where dots do. */
abstract class Notation {
  /** Longer sums, products and lists end in dots. */
  static final int MOST_PARTS = 30;

  /** How tightly a term holds together, loosest first. */
  enum Binding {
    SUM,
    PRODUCT,
    POWER,
    ATOM
  }

  /** The term without brackets around it; never a sum or an {@link Term.Inverse}. */
  abstract String bare(Term term);

  abstract String bracketed(String inner);

  abstract String dots();

  abstract String relation(Relation relation);

  /** A word between two parts of a filter, with the space around it. */
  abstract String word(String word);

  final String write(Term term) {
    return term instanceof Term.Sum ? sum(term.parts()) : bare(term);
  }

  final String write(Term term, Binding needed) {
    return binding(term).compareTo(needed) < 0 ? bracketed(write(term)) : write(term);
  }

  Binding binding(Term term) {
    if (term instanceof Term.Sum) {
      return Binding.SUM;
    }
    if (term instanceof Term.Product || is(term, Operator.NEGATE)) {
      return Binding.PRODUCT;
    }
    return is(term, Operator.POWER) ? Binding.POWER : Binding.ATOM;
  }

  /** A term that follows an operator, where a leading sign needs brackets. */
  final String operand(Term term, Binding needed) {
    Term lead = term instanceof Term.Product ? term.parts().get(0) : term;
    return is(lead, Operator.NEGATE) ? bracketed(write(term)) : write(term, needed);
  }

  final String chain(Chain chain) {
    StringBuilder out = new StringBuilder(write(chain.sides().get(0)));
    for (int i = 0; i < chain.relations().size(); i++) {
      out.append(' ').append(relation(chain.relations().get(i))).append(' ');
      out.append(write(chain.sides().get(i + 1)));
    }
    return out.toString();
  }

  final String filter(Loops loops) {
    return joined(loops.filter(), word("or"), all -> joined(all, word("and"), this::chain));
  }

  final <T> String joined(List<T> items, String separator, Function<T, String> writer) {
    String shown =
        items.stream().limit(MOST_PARTS).map(writer).collect(Collectors.joining(separator));
    return items.size() > MOST_PARTS ? shown + separator + dots() : shown;
  }

  static boolean is(Term term, Operator operator) {
    return term instanceof Term.Call call && call.operator() == operator;
  }

  private String sum(List<Term> parts) {
    List<String> signed = new ArrayList<>(List.of(write(parts.get(0), Binding.PRODUCT)));
    for (Term part : parts.subList(1, Math.min(parts.size(), MOST_PARTS))) {
      signed.add(
          part instanceof Term.Inverse inverse
              ? "- " + operand(inverse.term(), Binding.PRODUCT)
              : "+ " + operand(part, Binding.PRODUCT));
    }
    return String.join(" ", signed) + (parts.size() > MOST_PARTS ? " + " + dots() : "");
  }
}
