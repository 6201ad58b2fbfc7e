package dev.crease.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class CsvTest {
  @Property(seed = "11", tries = 500)
  void anyTextReadsBack(
      @ForAll @Size(min = 1, max = 4)
          List<
                  @StringLength(max = 5)
                  @Chars({'a', '=', '\'', '"', ',', ' ', '\n', '\r', '\t', '-', '\u00a0'}) String>
              cells) {
    String row = cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n"));
    Csv reader = new Csv(row, ',', "text");
    assertThat(reader.next()).isEqualTo(cells);
    assertThat(reader.hasNext()).isFalse();
  }

  @Test
  void aFormulaIsWrittenAsText() {
    assertThat(Csv.cell("=1+1")).isEqualTo("'=1+1");
  }

  @Test
  void anOpenQuoteNamesItsLine() {
    Csv reader = new Csv("\"a\nb\",c\r\n\"d", ',', "x.csv");
    reader.next();
    assertThatThrownBy(reader::next).hasMessageStartingWith("x.csv, line 3:");
  }
}
