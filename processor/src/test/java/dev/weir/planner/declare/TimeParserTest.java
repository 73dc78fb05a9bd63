package dev.weir.planner.declare;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeParserTest {
  private record Nowhere(String quote, String ownerName, String qualifiedName, String id)
      implements Holder {}

  private static final Site SITE = Site.of(new Nowhere("C", "C", "C", "C"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          7ns                     | 7
          7us                     | 7000
          50 ms                   | 50000000
          ' 50  MS '              | 50000000
          1.5s                    | 1500000000
          .5S                     | 500000000
          2m                      | 120000000000
          1h                      | 3600000000000
          1d                      | 86400000000000
          0s                      | 0
          0.1ns                   | 1
          PT0.05S                 | 50000000
          pt1m30s                 | 90000000000
          PT0,5M                  | 30000000000
          P1DT1H                  | 90000000000000
          P1W                     | 604800000000000
          99999999999999999999d   | 9223372036854775807
          PT2562047788015215H30M7.999999999S | 9223372036854775807
          """)
  void readsNanoseconds(String text, long nanos) {
    assertThat(TimeParser.parse(text, SITE)).isEqualTo(nanos);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          100        | has no unit; add one of ns, us, ms, s, m, h and d, as in "100ms"
          -5s        | is negative; write a time of at least zero, as in "5s"
          PT-5S      | is negative; write a time of at least zero, as in "PT5S"
          -PT5S      | is negative; write a time of at least zero, as in "PT5S"
          5 seconds  | has an unknown unit; did you mean "5s"?
          5 millis   | has an unknown unit; did you mean "5ms"?
          2min       | has an unknown unit; did you mean "2m"?
          3 weeks    | has an unknown unit; write a number and one of
          ''         | is no time; write a number and one of
          s          | is no time; write
          1m30s      | is no time; write
          1e3ms      | is no time; write
          P          | is no time; write
          PT         | is no time; write
          P1M        | is no time; write
          """)
  void refusesWithARightSpelling(String text, String complaint) {
    Mistake mistake = assertThrows(Mistake.class, () -> TimeParser.parse(text, SITE));

    assertThat(mistake.tag).isEqualTo("time");
    assertThat(mistake.text).startsWith("\"" + text + "\" " + complaint);
  }
}
