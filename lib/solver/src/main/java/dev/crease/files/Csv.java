package dev.crease.files;

import dev.crease.common.InputException;
import dev.crease.common.Internal;
import dev.crease.common.Numbers;
import java.util.ArrayList;
import java.util.List;

/**
 * Cells of a CSV file (RFC 4180). Text that a spreadsheet would take for a formula is written
 * behind an apostrophe, which reading removes again.
 */
@Internal
public final class Csv {
  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final String NEEDS_QUOTES = ",;\"\t\r\n";
  private static final int MOST_CELLS = 1_000_000;

  private final String text;
  private final char separator;
  private final String source;
  private int at;
  private int line = 1;

  /**
   * A reader at the start of the text. The source is a name for messages. The separator {@code ' '}
   * stands for any run of spaces and tabs.
   */
  public Csv(String text, char separator, String source) {
    this.text = text;
    this.separator = separator;
    this.source = source;
  }

  /** A user's text as one cell. Write numbers with {@link Numbers#exact} instead. */
  public static String cell(String words) {
    String safe = isFormula(words) ? "'" + words : words;
    boolean quoted =
        hasOuterBlank(safe) || safe.chars().anyMatch(c -> NEEDS_QUOTES.indexOf(c) >= 0);
    return quoted ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }

  /** Whether a row is left. */
  public boolean hasNext() {
    return at < text.length();
  }

  /** The line on which the next row starts, from 1. */
  public int line() {
    return line;
  }

  /** The next row. Spaces outside quotes are dropped; an empty line gives one empty cell. */
  public List<String> next() {
    List<String> cells = new ArrayList<>();
    skipBlankSeparators();
    do {
      if (cells.size() == MOST_CELLS) {
        throw new InputException(
            "%s, line %s: a row may have at most %s cells.".formatted(source, line, MOST_CELLS));
      }
      String cell = nextCell();
      cells.add(cell.startsWith("'") && isFormula(cell) ? cell.substring(1) : cell);
    } while (separator == ' ' ? skipBlankSeparators() : take(separator));
    take('\r');
    take('\n');
    line++;
    return cells;
  }

  /** Tells whether a cell follows on this line. */
  private boolean skipBlankSeparators() {
    while (separator == ' ' && hasNext() && separates(text.charAt(at))) {
      at++;
    }
    return !atCellEnd();
  }

  private boolean separates(char c) {
    return c == separator || (separator == ' ' && c == '\t');
  }

  private String nextCell() {
    while (!atCellEnd() && isBlank(text.charAt(at))) {
      at++;
    }
    String quoted = take('"') ? restOfQuoted() : "";
    int start = at;
    int end = start;
    while (end < text.length() && !endsCell(text.charAt(end))) {
      end++;
    }
    at = end;
    while (end > start && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return quoted.isEmpty() ? text.substring(start, end) : quoted + text.substring(start, end);
  }

  private String restOfQuoted() {
    int opened = line;
    StringBuilder cell = new StringBuilder();
    while (hasNext()) {
      char c = text.charAt(at++);
      if (c == '"' && !take('"')) {
        return cell.toString();
      }
      line += c == '\n' ? 1 : 0;
      cell.append(c);
    }
    throw new InputException(
        "%s, line %s: a quotation mark is never closed.".formatted(source, opened));
  }

  private boolean atCellEnd() {
    return !hasNext() || endsCell(text.charAt(at));
  }

  private boolean endsCell(char c) {
    return separates(c) || c == '\n' || c == '\r';
  }

  private boolean take(char wanted) {
    boolean found = hasNext() && text.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private static boolean hasOuterBlank(String words) {
    return !words.isEmpty()
        && (isBlank(words.charAt(0)) || isBlank(words.charAt(words.length() - 1)));
  }

  private static boolean isBlank(char c) {
    return c == '\t' || Character.isSpaceChar(c);
  }

  // Looks past apostrophes, so that a name which really starts with '= also reads back.
  private static boolean isFormula(String words) {
    int first = 0;
    while (first < words.length() && words.charAt(first) == '\'') {
      first++;
    }
    return first < words.length() && FORMULA_STARTS.indexOf(words.charAt(first)) >= 0;
  }
}
