package dev.crease.notebook.text;

import dev.crease.common.Internal;

/** Plain text for HTML, SVG and Markdown, where it shows as itself. */
@Internal
public final class Markup {
  private static final String MARKDOWN_SIGNS = "\\`*_[]<>|&~$";

  private Markup() {}

  /** For an element or a quoted attribute of HTML or SVG. */
  public static String html(String words) {
    StringBuilder out = new StringBuilder();
    for (int c : oneLine(words).codePoints().toArray()) {
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        default -> out.appendCodePoint(c);
      }
    }
    return out.toString();
  }

  /** For a cell of a Markdown table. */
  public static String markdown(String words) {
    StringBuilder out = new StringBuilder();
    for (int c : oneLine(words).codePoints().toArray()) {
      out.append(MARKDOWN_SIGNS.indexOf(c) >= 0 ? "\\" : "").appendCodePoint(c);
    }
    return out.toString();
  }

  /** With a space for each line break, and for each code that XML does not allow. */
  public static String oneLine(String words) {
    StringBuilder out = new StringBuilder();
    words.codePoints().forEach(c -> out.appendCodePoint(isPrintable(c) ? c : ' '));
    return out.toString();
  }

  private static boolean isPrintable(int c) {
    return !Character.isISOControl(c)
        && Character.getType(c) != Character.SURROGATE
        && c != 0xFFFE
        && c != 0xFFFF;
  }
}
