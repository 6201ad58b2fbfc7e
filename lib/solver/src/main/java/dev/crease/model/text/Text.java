package dev.crease.model.text;

import dev.crease.common.InputException;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A model's characters, with line feeds for all line ends, and messages that point into them. */
final class Text {
  private static final int SHOWN_AROUND = 70;
  private static final Pattern LINE_END = Pattern.compile("\r\n?|[\\x{85}\\x{2028}\\x{2029}]");
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zs}]");

  private final String origin;
  private final String content;
  private final int[] lineStarts;

  Text(String origin, String raw) {
    if (raw.length() > Limits.MEGABYTES * 1_000_000) {
      throw new InputException(
          "The model text is larger than the limit of " + Limits.MEGABYTES + " MB.");
    }
    String lines =
        LINE_END.matcher(raw.startsWith("\uFEFF") ? raw.substring(1) : raw).replaceAll("\n");
    this.origin = origin;
    this.content = lines;
    this.lineStarts =
        IntStream.rangeClosed(0, lines.length())
            .filter(i -> i == 0 || lines.charAt(i - 1) == '\n')
            .toArray();
  }

  String content() {
    return content;
  }

  int line(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  ModelException error(int offset, String message) {
    int line = line(offset);
    int start = lineStarts[line - 1];
    int end = line < lineStarts.length ? lineStarts[line] - 1 : content.length();
    int column = content.codePointCount(start, offset) + 1;
    int from = Math.max(start, offset - SHOWN_AROUND);
    int to = Math.min(end, offset + SHOWN_AROUND);
    String before = (from > start ? "…" : "") + printable(from, offset);
    String after = printable(offset, to) + (to < end ? "…" : "");
    String caret = " ".repeat(before.codePointCount(0, before.length())) + "^";
    String place = origin + ", line " + line + ", column " + column + ": ";
    return new ModelException(
        place + message + "\n  " + before + after + "\n  " + caret, line, column);
  }

  /** The usual slip behind a list that is too long, if this stretch of text shows signs of it. */
  String decimalCommaHint(int from, int to) {
    boolean seen = Pattern.compile("\\d,\\d").matcher(content).region(from, to).find();
    return seen ? " If a comma is meant as a decimal mark, write a point: 1.5, not 1,5." : "";
  }

  private String printable(int from, int to) {
    return UNPRINTABLE.matcher(content.substring(from, to)).replaceAll(" ");
  }
}
