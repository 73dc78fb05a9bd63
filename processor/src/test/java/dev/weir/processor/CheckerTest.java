package dev.weir.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.weir.processor.Graphs.each;

import dev.weir.planner.check.Livelocks;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Problem;
import dev.weir.planner.net.Budget;
import dev.weir.planner.plan.Plan;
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
import org.junit.jupiter.params.provider.ValueSource;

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
  static String family(int count, String text) {
    return each(count, i -> text.replace("#", "" + i).replace("@", "" + (i + 1) % count));
  }

  static String ring(int count) {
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
  void deadlockBehindTheLongestBoundedFifoIsCounted() {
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

  static Stream<Named<String>> soundJobs() {
    String lanes = family(200, "x#").replace(' ', ',');
    return Stream.of(
        shape(
            "ingest",
            "a",
            "",
            "fifo1000(a;q) sync(q;w) throttle200(q;) stage800(w;r) batch100within(r;b) stage4void(b;)"),
        shape("batches with no time", "a", "b", "batch1000(a;x) stage4many(x;y) batch7(y;b)"),
        shape(
            "stages with errors",
            "x0",
            "x50 e",
            each(50, i -> "stage800errors(x%s;x%s,e)".formatted(i, i + 1))),
        shape(
            "partitioned stages",
            "a",
            "b e",
            "fifo99(a;p) partition(p;" + lanes + ") " + family(200, "stage8manyerrors(x#;b,e)")),
        shape(
            "partitions in a row",
            "a",
            "b c",
            "stage9errors(a;p,c) partition(p;q,r) partition(q;b,s) stage9(r;b) stage9(s;b)"),
        shape(
            "filters that merge again",
            "a",
            "b",
            "stage9(a;x) filter(x;y) filter(x;z) sync(y;b) sync(z;b)"),
        shape(
            "cured retry",
            "a",
            "b",
            "sync(a;x) stage800errors(x;b,e) transform(e;r) unbounded(r;x)"),
        shape(
            "cured retry with a delay",
            "a",
            "b c",
            "fifo99(a;x) stage800errors(x;b,e) partition(e;c,r) unbounded(r;d) delay99_0(d;x)"),
        shape("cured crawler", "a", "b", "sync(a;x) stage800many(x;b) filter(b;y) unbounded(y;x)"),
        shape(
            "crawler of two stages",
            "a",
            "e",
            "unbounded(a;x) stage800errors(x;p,e) stage8many(p;l) filter(l;a)"),
        shape("ticker", "", "", "fifo1full(t;u) delay1(u;t) stage1void(t;)"),
        shape("throttled spout", "", "", "syncspout(;t,u) throttle1(t;) syncdrain(t,u;)"),
        shape("ring through a stage", "", "", "fifo1full(t;u) stage1(u;t)"),
        shape("priorities", family(200, "a#"), "b", family(200, "fifo1000_#(a#;b)")),
        shape("subscribers", "a", "", "fifo9(a;x) subscribers1(x;)"));
  }

  @ParameterizedTest
  @MethodSource("soundJobs")
  void ordinaryJobIsDecidedWithAFractionOfTheLimit(String text) {
    Plan plan = Planner.plan(Graphs.parse(text), true);
    assertThat(Checker.check(Map.of("", plan), Checker.DEFAULT_LIMIT / 5)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sync(a;x) stage4errors(x;b,e) transform(e;r) fifo2(r;x)",
        "fifo5000(a;x) stage800errors(x;b,e) transform(e;r) delay1000000(r;x)",
        "sync(a;x) stage800(x;y) partition(y;b,r) fifo1000(r;x)",
        "sync(a;x) stage4many(x;b) filter(b;r) fifo16(r;x)",
        "sync(a;r) stage800many(x;b) filter(b;r) fifo1000000(r;x)",
        "sync(a;r) stage800errors(x;p,b) stage32many(p;l) filter(l;r) fifo10000(r;x)"
      })
  void boundedLoopThroughAStageIsToldItsCure(String channels) {
    assertThat(only("deadlock", "write a\ntake b\n" + channels))
        .contains("give its fifo \"r->x\" capacity = Fifo.UNBOUNDED");
  }

  @Test
  void loopThroughAStageAloneIsToldToGetAFifo() {
    assertThat(only("deadlock", "write a\ntake b\nstage4errors(a;b,a)"))
        .contains("give it a fifo with capacity = Fifo.UNBOUNDED");
  }

  @Test
  void retryLoopThatAdmitsFewerItemsThanItHoldsCannotJam() {
    String permits = " fifo4(a;held) syncdrain(held,b;)";
    assertThat(check("write a\ntake b\nsync(a;x) stage4errors(x;b,r) fifo1(r;x)" + permits))
        .isEmpty();
  }

  @Test
  void unboundedFifoIsNeverFull() {
    assertThat(check("write a\ntake b\nunbounded(a;x) once(x;b)")).isEmpty();
  }

  @Test
  void partitionIntoAJoinJamsOnTheOutputThatItPicks() {
    String text =
        "write a\ntake b\nfifo1(a;p) partition(p;x,y) fifo1(x;u) fifo1(y;v) transform(u,v;b)";
    assertThat(only("deadlock", text)).contains("supposing that: the partition \"f\" picks \"x\"");
  }

  @Test
  void stepThatARankOverrulesIsNoPartOfAProof() {
    String text =
        "write a\nfifo1full(z;x) syncdrain(a,x;) %s(x;y,gone) fifo1(y;z) syncdrain(gone,gone;)";
    assertThat(check(text.formatted("ranked"))).isEmpty();
    only("deadlock", text.formatted("router"));
  }

  @Test
  void stepIsTriedBeforeAStageGetsTheItemThatWouldOverruleIt() {
    String channels =
        "asyncdrain(x,a;) asyncdrain(x,e;) stage2manyerrors_0(a;x,e) fifo1(e;x) fifo1(e;e)";
    assertThat(only("deadlock", "write a\n" + channels)).contains("there: write a (3 times)\n");
  }

  @Test
  void portBehindABatchThatNeverFillsGetsTheLastOne() {
    only("deadlock", "write a\ntake b\nonce(a;x) batch9(x;b)");
  }

  @Test
  void lanesThatStopAlikeAreReportedAsTheirFirst() {
    Graph graph =
        Graphs.parse(
            "write "
                + family(9, "a#")
                + "\ntake "
                + family(9, "b#")
                + "\n"
                + family(9, "once(a#;b#)"));
    List<Channel> lanes =
        graph.channels().stream()
            .map(c -> new Channel(c.automaton(), c.nodes(), graph.place()))
            .toList();
    Plan plan =
        Planner.plan(
            new Graph("Lanes", true, graph.ports(), lanes, List.of(), graph.place()), true);
    List<Problem> problems = Checker.check(Map.of("", plan), Checker.DEFAULT_LIMIT);
    assertThat(problems).hasSize(1);
    assertThat(problems.get(0).message())
        .startsWith("the part of the connector with \"a0\", \"b0\" can reach");
  }

  @Test
  void plansWithNoCycleOfInnerStepsNeedNoBudget() {
    soundShapes()
        .forEach(
            shape -> {
              Plan plan = Planner.plan(Graphs.parse(shape.getPayload()), false);
              assertWithMessage(shape.getName())
                  .that(Livelocks.find(plan, "", new Budget(0)))
                  .isEmpty();
            });
  }

  @Test
  void livelockIsFoundOnItsOwnAndNamesTheSize() {
    Plan plan = Planner.plan(Graphs.parse(ring(3)), false);
    assertThat(Livelocks.find(plan, "n = 3", Checker.DEFAULT_LIMIT).orElseThrow().message())
        .contains("taking part when n = 3");
  }
}
