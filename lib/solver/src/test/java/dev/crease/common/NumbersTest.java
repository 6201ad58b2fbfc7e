package dev.crease.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "9,9",
    "-0.0,0",
    "0.25,0.25",
    "0.001,0.001",
    "0.00015,1.5e-4",
    "8.9999999,9",
    "1234567,1234570",
    "1e10,1e10",
    "-2.5e-300,-2.5e-300",
    "NaN,NaN",
    "Infinity,Inf",
    "-Infinity,-Inf"
  })
  void briefKeepsSixDigits(double value, String text) {
    assertThat(Numbers.brief(value)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({"0.1,0.1", "0.30000000000000004,0.30000000000000004", "2e23,2e23", "1e-6,1e-6"})
  void exactIsShort(double value, String text) {
    assertThat(Numbers.exact(value)).isEqualTo(text);
  }

  @Test
  void exactReadsBack() {
    DoubleStream.concat(
            DoubleStream.of(Double.MAX_VALUE, Double.MIN_VALUE, Double.MIN_NORMAL),
            new Random(1).longs(2000).mapToDouble(Double::longBitsToDouble))
        .filter(Double::isFinite)
        .forEach(value -> assertThat(Double.parseDouble(Numbers.exact(value))).isEqualTo(value));
  }

  @Test
  void aCountAgreesWithItsNoun() {
    assertThat(Stream.of(0, 1, 2).map(count -> Numbers.count(count, "start")))
        .containsExactly("0 starts", "1 start", "2 starts");
  }
}
