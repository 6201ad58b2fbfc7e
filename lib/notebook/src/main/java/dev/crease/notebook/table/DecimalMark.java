package dev.crease.notebook.table;

import dev.crease.common.InputException;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** The two ways to write a number: 1,234.5 and 1.234,5. */
enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private static final String SPACERS = " '’\u00a0\u202f\u2009";
  private static final int LONGEST = 400;
  private static final Pattern INFINITE = Pattern.compile("(?i)[-+−]?(inf|infinity|∞)");

  final char sign;
  private final String groupers;
  private final Pattern form;

  DecimalMark(char sign, char grouper) {
    this.sign = sign;
    groupers = grouper + SPACERS;
    form =
        Pattern.compile(
            "[-+−]?((\\d+|[1-9]\\d{0,2}([%s]\\d{3})+)([%s]\\d*)?|[%s]\\d+)([eEdD][-+−]?\\d+)?"
                .formatted(groupers, sign, sign));
  }

  static DecimalMark of(char sign) {
    if (sign != '.' && sign != ',') {
      throw new InputException("The decimal mark is '.' or ',', not '" + sign + "'.");
    }
    return sign == '.' ? POINT : COMMA;
  }

  static boolean isNumber(String cell) {
    return POINT.parse(cell).isPresent() || COMMA.parse(cell).isPresent();
  }

  OptionalDouble parse(String cell) {
    if (isPlain(cell)) {
      return OptionalDouble.of(Double.parseDouble(cell.replace(sign, '.')));
    }
    if (cell.length() > LONGEST || !form.matcher(cell).matches()) {
      double sense = cell.startsWith("-") || cell.startsWith("−") ? -1 : 1;
      return INFINITE.matcher(cell).matches()
          ? OptionalDouble.of(sense * Double.POSITIVE_INFINITY)
          : OptionalDouble.empty();
    }
    StringBuilder plain = new StringBuilder(cell.length());
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (groupers.indexOf(c) < 0) {
        plain.append(c == sign ? '.' : c == '−' ? '-' : Character.isLetter(c) ? 'e' : c);
      }
    }
    return OptionalDouble.of(Double.parseDouble(plain.toString()));
  }

  /** Digits with at most one mark, as nearly all numbers are. The pattern is far slower. */
  private boolean isPlain(String cell) {
    int mark = cell.indexOf(sign);
    for (int i = 0; i < cell.length(); i++) {
      if (i != mark && (cell.charAt(i) < '0' || cell.charAt(i) > '9')) {
        return false;
      }
    }
    return cell.length() > (mark < 0 ? 0 : 1) && cell.length() <= LONGEST;
  }
}
