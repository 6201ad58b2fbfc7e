package dev.crease.model.text;

import dev.crease.expression.Operator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The words that the language keeps for itself. */
final class Words {
  static final List<String> STATEMENTS =
      List.of("param", "var", "minimize", "maximize", "start", "leader", "follower");

  /** The functions of any number of arguments, which may also run over a loop. */
  static final Set<Operator> GATHERING =
      EnumSet.of(Operator.SUM, Operator.MIN, Operator.MAX, Operator.NORM);

  private static final Set<String> OTHER_KEYWORDS =
      Set.of("minimise", "maximise", "complements", "for", "in", "if");
  private static final List<Operator> FUNCTIONS =
      List.of(
          Operator.SUM,
          Operator.EXP,
          Operator.LOG,
          Operator.SQRT,
          Operator.SIN,
          Operator.COS,
          Operator.TAN,
          Operator.ATAN,
          Operator.ABS,
          Operator.MIN,
          Operator.MAX,
          Operator.NORM);

  private Words() {}

  static boolean isKeyword(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    return STATEMENTS.contains(lower) || OTHER_KEYWORDS.contains(lower);
  }

  /** {@code Pi} or {@code Max} may be declared: where one is, the declaration is what is meant. */
  static boolean isReserved(String word) {
    return isKeyword(word) || word.equals("pi") || functionNames().contains(word);
  }

  static Optional<Operator> function(String word) {
    return FUNCTIONS.stream().filter(f -> f.name().equalsIgnoreCase(word)).findFirst();
  }

  static List<String> functionNames() {
    return FUNCTIONS.stream().map(Operator::word).toList();
  }
}
