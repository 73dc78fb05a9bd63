package dev.weir.compiler;

import static dev.weir.compiler.Snippets.assertAllDiagnostics;
import static dev.weir.compiler.Snippets.javac;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InvariantTest {
  private static final String LANES =
      """
      @Connector(params = {"n in 1..4", "size = 350 * 2"})
      @Fifo(from = "in[i]", to = "mid[i]", capacityOf = "size", each = "i in 0..n-1")
      @Fifo(from = "mid[i]", to = "out", each = "i in 0..n-1")
      %s
      interface Lanes {
        @Size("n") List<WritePort<String>> in();
        TakePort<String> out();
      }
      """;

  private static void assertLanes(String annotations) {
    assertAllDiagnostics(javac(), LANES.formatted(annotations));
  }

  @Test
  void trueClaimsGiveNoMessage() {
    assertLanes(
        """
        @Invariant("count(in[0..n-1]) - count(out) <= n * (size + 1)")
        @Invariant(value = "count(in[i]) - count(mid[i]) <= size", each = "i in 0..n-1")
        @Invariant(value = "count(in[(i+1)%n]) >= 0 && 10 / i > 0", each = "i in 1..n-1")
        @Invariant("count(in[1..n-1]) >= 0")
        """);
  }

  @Test
  void falseClaimIsAnErrorOnItsAnnotationForTheFirstSizeThatBreaksIt() {
    assertLanes(
        """
        @Invariant("count(out) <= count(in[0..n-1])")
        @Invariant("count(in[0]) - count(out) < size")
        //^ error: [weir:invariant] "count(in[0]) - count(out) < size" does not always hold when n = 1; change the claim or the channels / shortest run: write in[0] × 700 / then: count(in[0]) = 700, count(out) = 0
        @Invariant(value = "count(mid[i]) >= count(out)", each = "i in 0..n-1")
        //^ error: [weir:invariant] "count(mid[i]) >= count(out)" does not always hold when n = 2, i = 0; change the claim or the channels / shortest run: write in[1], take out / then: count(mid[0]) = 0, count(out) = 1
        @Invariant("count(mid[0]) == 0")
        //^ error: [weir:invariant] "count(mid[0]) == 0" does not always hold when n = 1; change the claim or the channels / shortest run: write in[0], pass mid[0] / then: count(mid[0]) = 1
        @Invariant("n < 4")
        //^ error: [weir:invariant] "n < 4" is false at the start when n = 4; change the claim or the channels
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
          "count(outt) >= 0" ~ invariant] the connector has no node "outt" (where n = 1, size = 700); did you mean "out"?
          "count(mid[n]) >= 0" ~ invariant] the connector has no node "mid[1]" (where n = 1, size = 700); give it indices that exist, as in "mid[0]"
          "count(in) >= 0" ~ index] "in" is a list of ports...
          "count(in[0..n]) >= 0" ~ index] "in[1]" is past the end...
          "count() >= 0" ~ node] expected a name...
          "count(out) <= sise" ~ parameter] "sise" is no parameter or index; did you mean "size"?
          "count(out) * count(out) >= 0" ~ invariant] "count(out) * count(out) >= 0" multiplies two counts; multiply a count only by a number or a parameter
          "1 / (n - 2) < 9" ~ invariant] "1 / (n - 2) < 9" divides by zero (where n = 2, size = 700); change...
          value = "count(out) <", each = "i in 1..0" ~ invariant] expected a count, a number or a parameter at column 13...
          value = "i >= 0", each = "i from 0" ~ range] expected "in"...
          """)
  void malformedClaimIsAnErrorAtItsPlace(String members, String error) {
    assertLanes("@Invariant(\"0 == 0\")\n@Invariant(" + members + ")\n//^ error: [weir:" + error);
  }

  @Test
  void claimThatIsNotDecidedIsAWarningThatCanBeSuppressed() {
    String merger =
        """
        @Connector
        @Sync(from = "a", to = "c")
        @Sync(from = "b", to = "c")
        @Invariant("1009 * count(a) - 1013 * count(b) != 1")
        %s
        interface Merger { WritePort<String> a(); WritePort<String> b(); TakePort<String> c(); }
        """;
    String limit = "-Aweir.checkLimit=100";
    assertAllDiagnostics(
        javac().withOptions(limit),
        merger.formatted(
            "//^ warning: [weir:unproved] \"1009 * count(a) - 1013 * count(b) != 1\" is neither proved nor refuted: the search stopped after..."));
    assertAllDiagnostics(
        javac().withOptions(limit), merger.formatted("@SuppressWarnings(\"weir:unproved\")"));
  }

  @Test
  void claimsSeeThroughPartsAndThoseOfAPartAreNotCheckedAgain() {
    assertAllDiagnostics(
        javac(),
        """
        @Connector
        @Use(value = Lanes.class, params = "n = 2")
        @Invariant("count(in[0..1]) - count(out) <= 1402")
        interface Outer { @Size("2") List<WritePort<String>> in(); TakePort<String> out(); }
        """,
        LANES.formatted(
            "@Invariant(\"n < 2\")\n//^ error: [weir:invariant] \"n < 2\" is false..."));
  }

  @Test
  void behaviourMayHaveClaims() {
    assertAllDiagnostics(
        javac(),
        """
        @Connector
        @Behavior("P = a . a . b . P")
        @Invariant("count(a) - 2 * count(b) <= 2 && 2 * count(b) <= count(a)")
        interface Pairs { WritePort<Token> a(); WritePort<Token> b(); }
        """);
  }

  @Test
  void claimNeedsAConnector() {
    assertAllDiagnostics(
        javac(),
        """
        @Invariant("0 == 0")
        //^ error: [weir:misplaced] @Invariant belongs on a connector...
        interface Plain {}
        """);
  }

  @Test
  void nodeOfAFaultyChannelIsNotAlsoUnknown() {
    assertLanes(
        """
        @Fifo(from = "out", to = "extra[")
        //^ error: [weir:index] ...
        @Invariant("count(extra) >= 0")
        """);
  }
}
