package dev.weir.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.weir.processor.CheckerTest.family;
import static dev.weir.processor.CheckerTest.ring;
import static dev.weir.processor.Graphs.each;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Problem;
import dev.weir.planner.plan.Planner;
import dev.weir.processor.check.Checker;
import dev.weir.processor.invariant.Claim;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Claims about connectors that are far too large for brute force, and malformed claims. */
@Timeout(60)
class InvariantsTest {
  private static final String FIFO = "write in\ntake out\nfifo1000000(in;out)";
  private static final String LANES =
      "write " + family(200, "in#") + "\ntake out\n" + family(200, "fifo1000000(in#;out)");

  private static Optional<Problem> check(String claim, String text, int limit) {
    Graph graph = Graphs.parse(text);
    return Claims.check(claim, graph, Planner.plan(graph, false), limit);
  }

  private static void assertProved(String text, String... claims) {
    for (String claim : claims) {
      assertThat(check(claim, text, Checker.DEFAULT_LIMIT)).isEmpty();
    }
  }

  private static String broken(String claim, String text) {
    Problem problem = check(claim, text, Checker.DEFAULT_LIMIT).orElseThrow();
    assertWithMessage(problem.message()).that(problem.tag()).isEqualTo("invariant");
    return problem.message();
  }

  @Test
  void capacityCostsAProofNothing() {
    assertThat(check("count(in) - count(out) <= 1_000_000 && count(out) <= count(in)", FIFO, 1))
        .isEmpty();
  }

  @Test
  void claimThatIsOffByOneGetsItsRunFolded() {
    assertThat(broken("count(in) - count(out) < 1000000", FIFO))
        .endsWith("shortest run: write in × 1000000\n  then: count(in) = 1000000, count(out) = 0");
    assertThat(broken("count(out) < 700", FIFO))
        .contains("shortest run: (write in, take out) × 700\n");
  }

  @Test
  void twoHundredLanesAreDecidedBothWays() {
    assertProved(
        LANES, "count(in*) - count(out) <= 200 * 1000000", "count(in7) <= count(out) + 1000000");
    String message = broken("count(in*) - count(out) < 200 * 1000000", LANES);
    assertThat(message).contains("shortest run: write in0 × 1000000, write in1 × 1000000, ");
    assertThat(message).endsWith("count(in*) = 200000000, count(out) = 0");
  }

  @Test
  void nodesInsideAFusedChainAreCounted() {
    String chain =
        "write x0\ntake x2000\n" + each(2_000, i -> "fifo500(x%s;x%s)".formatted(i, i + 1));
    assertProved(chain, "count(x10) - count(x13) <= 1500", "count(x*) >= 2001 * count(x2000)");
    assertThat(broken("count(x10) - count(x13) < 1500", chain))
        .endsWith("count(x10) = 1500, count(x13) = 0");
  }

  @Test
  void sumOverManyLanesTakesWorkInProportion() {
    String broadcast =
        "write in\ntake "
            + family(1_000, "out#")
            + "\n"
            + family(1_000, "lossysync(in;x#) fifo1(x#;out#)");
    for (String claim :
        List.of("count(out*) <= 1000 * count(in)", "count(in) > 0 || count(out*) == 0")) {
      assertThat(check(claim, broadcast, 1_000)).isEmpty();
    }
  }

  @Test
  void tokenRingIsProvedAtAnySize() {
    String sequencer =
        "write " + family(3_000, "a#") + "\n" + ring(3_000) + family(3_000, "syncdrain(t#,a#;)");
    assertProved(
        sequencer,
        "count(a1) - count(a2999) == 0 || count(a1) - count(a2999) == 1",
        "count(a*) <= 3000 * count(a1)");
  }

  @Test
  void proofKnowsThatCountsAreWhole() {
    String pairs = "write in\ntake out\nfifo1000000(in;out) fifo1000000(in;y) syncdrain(y,out;)";
    assertThat(check("count(in) - count(out) + count(in) - count(y) != 777777", pairs, 10))
        .isEmpty();
  }

  @Test
  void largeNumbersAreExact() {
    String claim = "100000000001 * count(in) - 100000000001 * count(out) %s 100000000001000000";
    assertProved(FIFO, claim.formatted("<="));
    assertThat(broken(claim.formatted("<"), FIFO)).contains("write in × 1000000\n");
  }

  @Test
  void stageHoldsItsItemsAndMayGiveMany() {
    String stage = "write in\ntake out e\nstage800%serrors(in;out,e)";
    assertProved(
        stage.formatted(""),
        "count(in) - count(out) - count(e) <= 800",
        "count(out) + count(e) <= count(in)");
    assertProved(
        stage.formatted("many"), "count(e) <= count(in)", "count(in) > 0 || count(out) == 0");
    assertThat(broken("count(out) <= 99 * count(in)", stage.formatted("many")))
        .contains("run: write in, take out × 100\n");
    assertThat(broken("count(in) - count(out) - count(e) <= 800", stage.formatted("many")))
        .contains("the stage \"work\" gives nothing more");
  }

  @Test
  void batchIsNeverEmptyAndTheLastOneMayBeShort() {
    String batch = "write in\ntake out\nbatch1000(in;out)";
    assertProved(batch, "count(out) <= count(in)", "count(in) <= 1000 * (count(out) + 1)");
    assertThat(broken("1000 * count(out) <= count(in)", batch)).contains("are closed");
    assertThat(broken("count(out) < 2", batch))
        .contains("one run: write in × 1000, take out, write in");
  }

  @Test
  void ranksAndThePreferenceForDeliveryProveClaims() {
    assertProved(
        "write in\ntake a b\nranked(in;x,y) fifo1000(x;a) fifo1(y;b)",
        "count(y) == 0 || count(x) >= 1000");
    assertProved(
        "write in\ntake out\nlossysync(in;x) fifo1000(x;out)",
        "count(in) == count(x) || count(x) >= 1000");
  }

  @Test
  void claimThatRestsOnTimeIsLeftOpen() {
    Problem problem =
        check("count(in) == count(x)", "write in\nlossysync(in;x) throttle1(x;)", 1_000)
            .orElseThrow();
    assertThat(problem.tag()).isEqualTo("unproved");
  }

  @Test
  void falseClaimIsFoundAmongExponentiallyManySteps() {
    String broadcast =
        "write in\ntake "
            + family(64, "out#")
            + "\n"
            + family(64, "lossysync(in;x#) fifo1(x#;out#)");
    assertProved(broadcast, "count(out*) <= 64 * count(in)");
    assertThat(broken("count(in) - count(out9) < 5", broadcast))
        .contains("shortest run: write in × 5\n");
  }

  @Test
  void searchThatEndsSaysHowFarItLooked() {
    String text = "write a b\ntake c\nsync(a;c) sync(b;c)";
    Problem problem = check("1009 * count(a) - 1013 * count(b) != 1", text, 100).orElseThrow();
    assertThat(problem.tag()).isEqualTo("unproved");
    assertThat(problem.message())
        .containsMatch(
            "stopped after \\d+ states, and no run of fewer than \\d+ port operations breaks it");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 + 2 * n == 7",
        "-(1 - n) * 2 == 4",
        "7 / 2 == n && -1 % n == 2",
        "1 > 2 && 1 > 2 || 2 >= 2",
        "!!(1 != 2)",
        "(count(in) - count(in)) * n == 0",
        "count(none*) == 0"
      })
  void operatorsBindAsInJava(String claim) {
    assertProved(FIFO, claim);
    assertThat(broken("!(" + claim + ")", FIFO)).contains("is false at the start");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ''                                ; expected a count, a number or a parameter at column 1
          count(in)                         ; expected one of <= >= == != < > at column 10
          count(in) = 1                     ; expected one of <= >= == != < > at column 11
          count(in) > 1 & 1 > 0             ; expected "&&", "||" or the end at column 15
          (count(in) > 1                    ; expected ")" at column 15
          count(in > 1                      ; expected ")" at column 13
          size(in) > 1                      ; expected "count" at column 1
          count(in) > 1.5                   ; at column 14
          count(in) * count(out) > 0        ; multiplies two counts
          (0 * count(in)) * count(out) > 0  ; multiplies two counts
          count(in) / 2 > 0                 ; has a count in a division
          1 / (n - 3) > 0                   ; divides by zero
          0 <= count(in) <= 1               ; chains comparisons
          (1 < 2) + 1 > 0                   ; uses a comparison as a number
          !count(in) > 0                    ; negates a number
          count(in) < 99999999999999999999  ; more than 18 digits
          """)
  void malformedClaimSaysWhatIsWrong(String claim, String complaint) {
    assertThat(assertThrows(Claim.Malformed.class, () -> Claims.parse(claim, Graphs.parse(FIFO))))
        .hasMessageThat()
        .contains(complaint);
  }

  @Test
  void deepNestingIsRefusedAndALongClaimIsNot() {
    assertThrows(Claim.Malformed.class, () -> Claims.parse("(".repeat(50_000), Graphs.parse(FIFO)));
    assertProved(FIFO, "count(out) <= count(in) && ".repeat(2_000) + "0 == 0");
  }
}
