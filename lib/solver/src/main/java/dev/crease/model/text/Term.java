package dev.crease.model.text;

import dev.crease.expression.Expression;
import dev.crease.expression.Operator;
import java.util.List;

/** An expression as it was written. Sums and products are flat, so only brackets give depth. */
sealed interface Term {
  /** Its offset in the text. */
  int at();

  /** The terms directly within it, apart from those in the head of a loop. */
  List<Term> parts();

  /** A number. */
  record Literal(int at, Expression value) implements Term {
    @Override
    public List<Term> parts() {
      return List.of();
    }
  }

  /** A variable, a parameter, a loop name or pi; its parts are its indices. */
  record Name(int at, String name, List<Term> parts) implements Term {}

  /** Terms added up; one that is subtracted is an {@link Inverse}. */
  record Sum(int at, List<Term> parts) implements Term {}

  /** Factors from left to right; a divisor is an {@link Inverse}. */
  record Product(int at, List<Term> parts) implements Term {}

  /** What is subtracted in a sum, or divided by in a product. */
  record Inverse(int at, Term term) implements Term {
    @Override
    public List<Term> parts() {
      return List.of(term);
    }
  }

  /** A sign, a power or a function. */
  record Call(int at, Operator operator, List<Term> parts) implements Term {}

  /** A word before a bracket that is no function. What to advise depends on the declarations. */
  record UnknownCall(int at, String name, List<Term> parts) implements Term {}

  /** A sum, min, max or norm over loops. */
  record Gathering(int at, Operator operator, Loops loops, Term body) implements Term {
    @Override
    public List<Term> parts() {
      return List.of(body);
    }
  }

  /** A list in square brackets, as the value of a parameter or a start. */
  record Listing(int at, int end, List<Term> parts) implements Term {}
}
