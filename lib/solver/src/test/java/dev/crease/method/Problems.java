package dev.crease.method;

import dev.crease.model.Problem;
import dev.crease.model.text.ModelText;

/** The problems that the tests of the methods share. */
final class Problems {
  /** Its roots are (1, 1) and (−1, −1). */
  static final Problem CIRCLE =
      parse("var x; var y; x^2 + y^2 = 2; x = y; start x = 3; start y = 2");

  /** Its solution is x = 2, y = 0. */
  static final Problem PAIRS =
      parse(
          "var x; var y; x >= 0 complements x^2 + y >= 4; y >= 0 complements x + y >= 1; start x ="
              + " 3; start y = 1");

  /** From here a full Newton step overshoots the root 0. */
  static final Problem ARC = parse("var x; atan(10*x) = 0; start x = 0.3");

  private Problems() {}

  /** A model with semicolons for line breaks. */
  static Problem parse(String statements) {
    return ModelText.parse(statements.replace(';', '\n'));
  }
}
