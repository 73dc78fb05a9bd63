package dev.weir.processor.algebra.lts;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.processor.algebra.term.SpecificationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AldebaranTest {
  @Test
  void readsLooseSpacingAndUnquotedLabels() {
    Lts lts =
        Aldebaran.parse(
            "des (1, 3, 3)  \r\n\r\n( 1, \"b | a\", 0 )\r\n(0,tau,2)\r\n(2, Terminate ,2)");
    assertThat(Aldebaran.print(lts))
        .isEqualTo("des (1,3,3)\n(1,\"a|b\",0)\n(0,\"tau\",2)\n(2,\"Terminate\",2)\n");
    assertThat(lts.transitions().get(2).label()).isEqualTo(Lts.TERMINATE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          act a;                        ! 1:1: expected "des"
          des (2,0,2)                   ! 1:6: state 2 is out of range
          des (0,0,99999999999)         ! 1:10: more than 1,000,000 states
          des (0,2,2)/(0,"a",1)         ! 1:8: the header announces 2 transitions, but the file has 1
          des (0,0,2)/(0,"a",1)         ! 2:1: the header announces 0 transitions, but more follow
          des (0,1,2)/(0,"a",2)         ! 2:8: state 2 is out of range
          des (0,1,2)/(-1,"a",1)        ! 2:2: expected a number
          des (0,1,2)/(0,"a,1)          ! 2:4: the label has no closing quote
          des (0,1,2)/(0,"a|",1)        ! 2:4: the label has an empty action
          des (0,1,2)/(0,"a(1)",1)      ! 2:4: data is not supported
          des (0,1,2)/(0,"a",1          ! 2:9: expected ")", but found the end
          """)
  void namesThePlaceAndTheCause(String text, String message) {
    assertThat(
            assertThrows(
                SpecificationException.class, () -> Aldebaran.parse(text.replace('/', '\n'))))
        .hasMessageThat()
        .startsWith(message);
  }
}
