package dev.weir.processor;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.processor.Graphs.each;

import dev.weir.planner.graph.Problem;
import dev.weir.planner.plan.Planner;
import dev.weir.processor.check.Checker;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The checks on connectors that are far too large for brute force. */
@Timeout(60)
class CheckerTest {
  private static final String LONGEST = "fifo" + (Integer.MAX_VALUE - 1);

  private static List<Problem> check(String text) {
    return Checker.check(Map.of("", Planner.plan(Graphs.parse(text), true)), Checker.DEFAULT_LIMIT);
  }

  private static String only(String tag, String text) {
    List<Problem> problems = check(text);
    assertThat(problems.stream().map(Problem::tag).toList()).containsExactly(tag);
    return problems.get(0).message();
  }

  /** Repeats a text, with {@code #} for the index and {@code @} for the next one, modulo count. */
  private static String family(int count, String text) {
    return each(count, i -> text.replace("#", "" + i).replace("@", "" + (i + 1) % count));
  }

  private static String ring(int count) {
    return family(count, "fifo1(t#;t@)").replaceFirst("fifo1", "fifo1full");
  }

  private static Named<String> shape(String name, String writes, String takes, String channels) {
    return Named.of(name, "write " + writes + "\ntake " + takes + "\n" + channels);
  }

  static Stream<Named<String>> soundShapes() {
    String chain = each(2_000, i -> "fifo1(x%s;y%<s) transform(y%<s;x%s)".formatted(i, i + 1));
    String alternator =
        each(255, i -> "syncdrain(a%s,a%s;) fifo1(x%2$s;x%1$s)".formatted(i, i + 1));
    return Stream.of(
        shape("pipeline", "x0", "x2000", chain),
        shape("alternator", family(256, "a#"), "x0", family(256, "sync(a#;x#)") + alternator),
        shape(
            "barrier",
            family(256, "a#"),
            family(256, "b#"),
            family(256, "sync(a#;b#) syncdrain(a#,a@;)")),
        shape(
            "exclusive router",
            "a",
            family(64, "b#"),
            "syncdrain(a,m;) " + family(64, "lossysync(a;x#) sync(x#;m) fifo1(x#;b#)")),
        shape("lossy broadcast", "a", family(64, "b#"), family(64, "lossysync(a;x#) fifo9(x#;b#)")),
        shape(
            "merged and lossy",
            family(32, "a#"),
            family(32, "b#"),
            family(32, "sync(a#;m) lossysync(m;b#)")),
        shape("buffered merger", family(256, "a#"), "b", family(256, LONGEST + "(a#;b)")),
        shape("broadcast", "a", family(256, "b#"), family(256, LONGEST + "(a;b#)")),
        shape(
            "sequencer", family(3_000, "a#"), "", ring(3_000) + family(3_000, "syncdrain(t#,a#;)")),
        shape(
            "scatter",
            "a",
            family(64, "b#"),
            ("router(a;" + family(64, "x#").replace(' ', ',') + ") " + ring(64))
                + family(64, "syncdrain(t#,x#;) " + LONGEST + "(x#;b#)")),
        shape(
            "mutex with long queues",
            family(64, "a# r#"),
            "",
            "fifo1(l;u) syncdrain(u,r;) " + family(64, LONGEST + "(a#;l) sync(r#;r)")),
        shape(
            "turns at a lossy broadcast",
            "a c",
            family(64, "b#"),
            "fifo1(a;x) syncdrain(x,y;) sync(c;y) " + family(64, "lossysync(y;b#)")),
        shape(
            "broadcast into pairs of fifos that hold equally many",
            "a",
            family(32, "b#"),
            family(
                32,
                "fifo99(a;x#) router(a;new#,swap#) fifo4(new#;used#) router(x#;b#,old#)"
                    + " syncdrain(swap#,old#;) syncdrain(used#,b#;)")),
        shape(
            "readers and a writer",
            "leave release",
            "enter acquire",
            "fifo40(enter;r) syncdrain(r,leave;) fifo1(acquire;w) syncdrain(w,release;)"
                + (" sync(all0;acquire) router(leave;" + family(40, "h#").replace(' ', ',') + ") ")
                + family(
                    40,
                    "fifo1full(h#;f#) router(f#;enter,all#) syncdrain(all#,all@;) sync(release;h#)")),
        shape(
            "philosophers who take both forks",
            family(64, "sit# rise#"),
            "",
            family(
                64,
                "sync(sit#;get#) sync(sit#;get@) fifo1(sit#;ate#) syncdrain(ate#,rise#;)"
                    + " sync(rise#;put#) sync(rise#;put@) fifo1(get#;held#)"
                    + " syncdrain(held#,put#;)")));
  }

  @ParameterizedTest
  @MethodSource("soundShapes")
  void largeSoundConnectorIsDecidedWithinTheLimit(String text) {
    assertThat(check(text)).isEmpty();
  }

  @Test
  void fortyNaivePhilosophersEachTakeOneFork() {
    String table =
        family(
            40,
            "sync(left#;get#) sync(right#;get@) sync(rise#;put#) sync(rise#;put@)"
                + " fifo1(get#;held#) syncdrain(held#,put#;) turns(left#,right#,rise#;)");
    String message = only("deadlock", "write " + family(40, "left# right# rise#") + "\n" + table);
    assertThat(message.split("write left", -1)).hasLength(41);
    assertThat(message).doesNotContain("write right");
  }

  @Test
  void deadlockBehindTheLongestFifoIsCounted() {
    assertThat(only("deadlock", "write a\ntake b\n" + LONGEST + "(a;x) once(x;b)"))
        .containsMatch("write a \\(2,147,483,64\\d times\\)");
  }

  @Test
  void lapOfSeveralStepsIsCountedAsOne() {
    String text = "write a b\nturns(a,b;) fifo1000000(a;x) fifo1(x;y) syncdrain(x,y;)";
    assertThat(only("deadlock", text)).contains("there: (write a, write b) 1,000,000 times\n");
  }

  @Test
  void deadlockIsFoundInARegionWithExponentiallyManySteps() {
    String text = "write a\ntake %s\nfifo2with2(x;y) syncdrain(a,y;) fifo1(x;x) %s";
    assertThat(only("deadlock", text.formatted(family(64, "b#"), family(64, "lossysync(a;b#)"))))
        .contains("there: write a (2 times)\n");
  }

  @Test
  void portThatNeedsOneTokenInTwoPlacesIsDead() {
    String gates = family(200, "sync(a#;g#) syncdrain(t#,g#;)") + " sync(both;g3) sync(both;g7)";
    assertThat(only("dead-port", "write both " + family(200, "a#") + "\n" + ring(200) + gates))
        .contains("\"both\"");
  }

  @Test
  void livelockIsFoundAmongLongFifos() {
    String ring = family(5, "fifo2000000with1000000(t#;t@)");
    assertThat(only("livelock", "write a\ntake b\nsync(a;b) " + ring)).contains("\"t0->t1\"");
  }

  @Test
  void tokenThatALossyChannelWouldNeverLoseIsNoDeadlock() {
    assertThat(check("write a\nfifo1full(z;x) syncdrain(a,x;) lossysync(x;y) fifo1(y;z)"))
        .isEmpty();
  }
}
