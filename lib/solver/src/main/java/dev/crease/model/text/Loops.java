package dev.crease.model.text;

import java.util.List;

/**
 * {@code i in 1..n, j in 1..i if i != j}.
 *
 * @param filter alternatives, each of which is comparisons that must all hold; empty for no filter
 */
record Loops(List<Loop> loops, List<List<Chain>> filter) {
  static final Loops NONE = new Loops(List.of(), List.of());

  /** {@code first..last}. */
  record Span(Term first, Term last) {}

  /** {@code name in first..last}. */
  record Loop(int at, String name, Span span) {}

  List<Term> filterTerms() {
    return filter.stream().flatMap(List::stream).flatMap(chain -> chain.sides().stream()).toList();
  }
}
