package dev.crease.notebook.table;

import dev.crease.common.InputException;
import dev.crease.common.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** Rows under a header, from a file or a table, that know where they came from. */
interface Cells {
  String name();

  List<String> header();

  int rows();

  /** As it was written, so that the problems 1.1 and 1.10 stay two. */
  String text(int column, int row);

  /** NaN for an empty cell or a word for failure. Other text throws, naming its row. */
  double[] numbers(int column);

  /** Such as "runs.csv, line 7". */
  String origin(int row);

  Table table();

  /** These rows alone, in ascending order. */
  Cells select(int[] rows);

  /** What the user should know of how the file was read. */
  default List<String> notes() {
    return List.of();
  }

  /** The column with the first of these names that one has, whatever its case and spacing. */
  default OptionalInt find(List<String> names) {
    List<String> header = header();
    List<String> keys = header.stream().map(Cells::key).toList();
    for (String name : names) {
      if (header.contains(name)) {
        return OptionalInt.of(header.indexOf(name));
      }
      String wanted = key(name);
      int[] alike =
          IntStream.range(0, keys.size()).filter(i -> keys.get(i).equals(wanted)).toArray();
      if (alike.length > 1) {
        throw new InputException(
            "%s: the column '%s' could be '%s' or '%s'."
                .formatted(name(), name, header.get(alike[0]), header.get(alike[1])));
      }
      if (alike.length == 1) {
        return OptionalInt.of(alike[0]);
      }
    }
    return OptionalInt.empty();
  }

  default int require(List<String> names) {
    return find(names)
        .orElseThrow(
            () ->
                new InputException(
                    name()
                        + ": "
                        + Spelling.unknown("column", names.get(0), header()).getMessage()));
  }

  /** The header, for a message. */
  default String columnList() {
    return Printout.cut(String.join(", ", header()), 200);
  }

  default double[] numbers(String column) {
    return numbers(require(List.of(column)));
  }

  default List<String> texts(int column) {
    String[] texts = new String[rows()];
    Arrays.setAll(texts, row -> text(column, row));
    return List.of(texts);
  }

  /** What is left of a word when case, spaces, hyphens and underscores do not matter. */
  static String key(String word) {
    StringBuilder key = new StringBuilder();
    for (char c : Labels.plain(word).toLowerCase(Locale.ROOT).toCharArray()) {
      // A Turkish keyboard's İ and ı are the i of an English word.
      if (c != '_'
          && c != '-'
          && c != '\u0307'
          && !Character.isSpaceChar(c)
          && !Character.isWhitespace(c)) {
        key.append(c == 'ı' ? 'i' : c);
      }
    }
    return key.toString();
  }
}
