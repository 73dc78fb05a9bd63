package dev.weir.processor.emit.report;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.weir.planner.graph.Automata;
import dev.weir.planner.plan.Sketch;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Call;
import dev.weir.planner.table.Holding;
import dev.weir.planner.table.Setting;
import dev.weir.processor.algebra.explore.Explorer;
import dev.weir.processor.algebra.lts.Bisimulation;
import dev.weir.processor.algebra.lts.Lts;
import dev.weir.processor.algebra.term.Parser;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** How stages, time, partitions, ranks and broadcast ports show in the reports. */
@Timeout(60)
class BuffersAndChoicesTest {
  private static final long MS = 1_000_000;

  private static Holding stage(
      String name, int threads, boolean many, boolean results, boolean errors) {
    Setting setting = new Setting(name + "Threads", List.of());
    return new Holding.Stage(
        new Call(9, name, List.of()), null, threads, setting, true, true, many, results, errors);
  }

  private static Map<String, String> everything() {
    Sketch sketch =
        new Sketch()
            .write("urls")
            .take("odd")
            .throttle(200, 1000 * MS, "urls", "work")
            .buffer("", Buffering.UNBOUNDED, new Holding.Queue(1500 * MS, null), "failed", "work")
            .rank(0)
            .buffer("fetch", 8, stage("fetch", 2, false, true, true), "work", "rows", "failed")
            .calling(Automata.partition(2), "rows", "even", "odd")
            .buffer("news", 1, new Holding.Subscribers(), "odd")
            .buffer("", 100, new Holding.Batch(50 * MS, null), "even", "lists")
            .buffer("store", 4, stage("store", 1, false, false, false), "lists");
    return Reports.of(sketch.graph(true), "");
  }

  @Test
  void tableSaysWhatEachDoes() {
    assertThat(everything().get(".md"))
        .endsWith(
            """
            | 1 | `urls`, `work` | write `urls`, use a permit of `Throttle(urls)`, into `fetch`, 2nd choice |
            | | | out of `failed->work` after 1500ms, into `fetch`, 1st choice |
            | 2 | `odd`, `failed`, `rows`, `even` | take `odd`, result out of `fetch`, into `news`, if `f` picks 1 |
            | | | into `failed->work`, error out of `fetch` |
            | | | result out of `fetch`, into `even->lists`, if `f` picks 0 |
            | 3 |  | regain a permit of `Throttle(urls)` after 1s |
            | 4 |  | to the subscribers of `news` |
            | 5 | `lists` | list out of `even->lists`, into `store` |
            | 6 |  | `store` finishes an item |
            """);
  }

  @Test
  void picturesHaveAFigureForEach() {
    Map<String, String> files = everything();
    for (String part :
        List.of(
            "[label=\"200 per 1s\", shape=hexagon]",
            "[label=\"∞, after 1500ms\", shape=box,",
            "[label=\"fetch ×2\", shape=box, peripheries=2",
            "[label=\"f\", shape=diamond]",
            "[label=\"news\", shape=ellipse, penwidth=2, peripheries=2]",
            "[label=\"batch of 100 within 50ms\", shape=box3d",
            "[label=\"errors\"]",
            "[label=\"1st into work\"]",
            "[label=\"1\"]")) {
      assertThat(files.get(".dot")).contains(part);
    }
    for (String part :
        List.of(
            "{{\"200 per 1s\"}}",
            "[/\"store\"/]",
            "{\"f\"}",
            "(((\"news\")))",
            "[(\"batch of 100 within 50ms\")]",
            "-->|\"errors\"|")) {
      assertThat(files.get(".md")).contains(part);
    }
  }

  @Test
  void specificationNamesWhatItLeavesOut() {
    String text = everything().get("-split.mcrl2");
    assertThat(text).contains("% Left out: Buffer'3 is the 1st choice of work.");
    assertThat(text).contains("% Throttle'2 stands for \"200 per 1s\".");
    assertThat(Parser.parse(text).actions()).containsAtLeast("urls", "odd", "news");
  }

  @Test
  void throttleLetsItsPermitsPassAndRegainsThemUnseen() {
    assertExports(
        new Sketch().write("a").take("b").throttle(2, MS, "a", "b"),
        "S = a|b . T; T = a|b . U + tau . S + a|b . T; U = tau . T");
  }

  @Test
  void batchLeavesWholeAndEarlyOnlyIfItHasATime() {
    assertExports(
        oneBuffer(2, new Holding.Batch(Holding.Batch.NEVER, null), "b"), "S = a . a . b . S");
    assertExports(
        oneBuffer(2, new Holding.Batch(MS, null), "b"),
        "S = a . T; T = a . b . S + b . S + a|b . T");
  }

  @Test
  void stageGivesAResultAnErrorManyOrNothing() {
    assertExports(oneBuffer(1, stage("f", 1, false, true, true), "b", "c"), "S = a . (b + c) . S");
    assertExports(oneBuffer(1, stage("f", 1, false, false, false)), "S = a . tau . S");
    assertExports(oneBuffer(1, stage("f", 1, false, false, true), "c"), "S = a . (tau + c) . S");
    assertExports(
        oneBuffer(1, stage("f", 1, true, true, false), "b"),
        "S = a . T; T = b . T + b . S + tau . S");
  }

  @Test
  void broadcastPortIsVisibleAndAPartitionGoesAnyWay() {
    assertExports(
        new Sketch().write("a").buffer("c", 1, new Holding.Subscribers(), "a"), "S = a . c . S");
    assertExports(
        new Sketch().write("a").take("b", "c").calling(Automata.partition(2), "a", "b", "c"),
        "S = (a|b + a|c) . S");
  }

  private static Sketch oneBuffer(int capacity, Holding holding, String... outputs) {
    String[] nodes = Stream.concat(Stream.of("a"), Stream.of(outputs)).toArray(String[]::new);
    return new Sketch().write("a").take(outputs).buffer("", capacity, holding, nodes);
  }

  private static void assertExports(Sketch sketch, String equations) {
    Lts expected = Explorer.explore(Parser.parse("act a, b, c; proc " + equations + "; init S;"));
    Map<String, String> files = Reports.of(sketch.graph(true), "");
    for (String file : List.of(".mcrl2", "-split.mcrl2")) {
      Lts actual = Explorer.explore(Parser.parse(files.get(file)));
      assertWithMessage(files.get(file))
          .that(Bisimulation.distinguish(actual, expected, false))
          .isEmpty();
    }
  }
}
