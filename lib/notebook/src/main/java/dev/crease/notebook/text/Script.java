package dev.crease.notebook.text;

import dev.crease.common.Internal;
import java.util.ArrayList;
import java.util.List;

/**
 * A stretch of text on one level. Unicode's raised and lowered signs, as in 10⁻³ and log₂, become
 * ordinary signs on another level, since few fonts have them all.
 *
 * @param level 1 if raised, -1 if lowered, else 0
 */
@Internal
public record Script(String text, int level) {
  private static final String PLAIN = "0123456789+−()nikx";
  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᵏˣ";
  private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₙᵢₖₓ";

  /** The stretches of a text, in order. */
  public static List<Script> split(String words) {
    List<Script> parts = new ArrayList<>();
    StringBuilder part = new StringBuilder();
    int level = 0;
    for (int c : Markup.oneLine(words).codePoints().toArray()) {
      int raised = RAISED.indexOf(c);
      int lowered = LOWERED.indexOf(c);
      int next = raised >= 0 ? 1 : lowered >= 0 ? -1 : 0;
      if (next != level && !part.isEmpty()) {
        parts.add(new Script(part.toString(), level));
        part.setLength(0);
      }
      level = next;
      part.appendCodePoint(level == 0 ? c : PLAIN.charAt(Math.max(raised, lowered)));
    }
    if (!part.isEmpty()) {
      parts.add(new Script(part.toString(), level));
    }
    return parts;
  }

  /** A whole number in raised digits. */
  public static String raised(int exponent) {
    StringBuilder out = new StringBuilder();
    String digits = Integer.toString(exponent).replace('-', '−');
    digits.chars().forEach(c -> out.append(RAISED.charAt(PLAIN.indexOf(c))));
    return out.toString();
  }

  /** A number such as {@code -1.5e-7} as it is printed: −1.5×10⁻⁷. */
  public static String typeset(String number) {
    int e = number.indexOf('e');
    if (e < 0) {
      return number.replace('-', '−').replace("Inf", "∞");
    }
    String mantissa = typeset(number.substring(0, e));
    String power = "10" + raised(Integer.parseInt(number.substring(e + 1)));
    return mantissa.equals("1") ? power : mantissa + "×" + power;
  }
}
