package dev.crease.model.text;

import java.util.Optional;

/** How two sides compare. Constraints use the first three; filters use all. */
enum Relation {
  AT_MOST("<=", "\\le"),
  AT_LEAST(">=", "\\ge"),
  EQUAL("=", "="),
  BELOW("<", "<"),
  ABOVE(">", ">"),
  UNEQUAL("!=", "\\ne");

  final String symbol;
  final String latex;

  Relation(String symbol, String latex) {
    this.symbol = symbol;
    this.latex = latex;
  }

  static Optional<Relation> of(Token token) {
    for (Relation relation : values()) {
      if (token.is(relation.symbol)) {
        return Optional.of(relation);
      }
    }
    return Optional.empty();
  }

  boolean holds(double left, double right) {
    return switch (this) {
      case AT_MOST -> left <= right;
      case AT_LEAST -> left >= right;
      case EQUAL -> left == right;
      case BELOW -> left < right;
      case ABOVE -> left > right;
      case UNEQUAL -> left != right;
    };
  }
}
