package dev.weir.differential;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.weir.differential.Behavior.Transition;
import dev.weir.differential.Channel.Buffer;
import dev.weir.differential.Channel.Kind;
import dev.weir.differential.Circuit.Priority;
import dev.weir.differential.RandomCircuits.Extra;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs connectors against the reference. The properties {@code weir.seed}, {@code weir.count} and
 * {@code weir.runs} pick the first random connector, how many there are, and how often each is run.
 * To go after a failure, give its seed, a count of 1 and many runs.
 */
@Tag("slow")
class DifferentialTest {
  private static final long SEED = Long.getLong("weir.seed", 0);
  private static final int COUNT = Integer.getInteger("weir.count", 200);
  private static final int RUNS = Integer.getInteger("weir.runs", 1);
  private static final int BATCH = 200;

  /** Each connector is split and whole, listed, factored and planned, in three of the six forms. */
  private static final List<List<Form>> TRIPLES =
      List.of(
          List.of(Form.SPLIT_LISTED, Form.WHOLE_FACTORED, Form.SPLIT_PLANNED),
          List.of(Form.SPLIT_FACTORED, Form.WHOLE_LISTED, Form.SPLIT_PLANNED),
          List.of(Form.SPLIT_LISTED, Form.SPLIT_FACTORED, Form.WHOLE_PLANNED));

  @AutoClose private final Trials trials = new Trials();
  @TempDir private Path folder;

  @Test
  void randomConnectorsDoJustWhatTheReferenceDoes() throws Exception {
    Map<String, Double> least = new TreeMap<>();
    EnumSet.range(Kind.SYNC, Kind.PARTITION).forEach(kind -> least.put(kind.name(), 1.0));
    List.of("DONE", "port step").forEach(what -> least.put(what, 20.0));
    List.of(
            "REFUSED",
            "ENDED",
            "DONE after waiting",
            "INTERRUPTED after waiting",
            "loss",
            "future DONE")
        .forEach(what -> least.put(what, 2.0));
    List.of(
            "ENDED after waiting",
            "inner step",
            "filtered out",
            "split behaviour",
            "undelivered",
            "first choice",
            "later choice",
            "future ENDED",
            "future INTERRUPTED")
        .forEach(what -> least.put(what, 0.5));
    List.of("both ends of a fifo", "held item").forEach(what -> least.put(what, 0.1));
    checkRandom(Extra.NONE, COUNT, least);
  }

  @Test
  void randomConnectorsWithStagesDoJustWhatTheReferenceDoes() throws Exception {
    checkRandom(
        Extra.STAGES,
        (COUNT + 3) / 4,
        Map.of("result", 10.0, "error", 1.0, "one of many", 1.0, "ENDED", 2.0));
  }

  @Test
  void randomTimedConnectorsDoJustWhatTheReferenceDoes() throws Exception {
    checkRandom(
        Extra.TIME,
        (COUNT + 2) / 3,
        Map.of(
            "THROTTLE",
            5.0,
            "BATCH",
            5.0,
            "delayed item",
            3.0,
            "freed by time",
            3.0,
            "ENDED",
            2.0));
  }

  /** The test must not pass because nothing happened, so it names the least for each connector. */
  private void checkRandom(Extra extra, int count, Map<String, Double> least) throws Exception {
    for (long first = SEED; first < SEED + count; first += BATCH) {
      Map<Circuit, List<Form>> circuits = new LinkedHashMap<>();
      for (long seed = first; seed < Math.min(first + BATCH, SEED + count); seed++) {
        circuits.put(RandomCircuits.of(seed, extra), TRIPLES.get(Math.floorMod(seed, 3)));
      }
      check(circuits, 2 * RUNS);
    }
    System.out.println("Explained: " + trials.seen);
    if (COUNT >= BATCH) {
      least.forEach(
          (what, each) ->
              assertWithMessage("%s in %s", what, trials.seen)
                  .that(trials.seen.getOrDefault(what, 0))
                  .isAtLeast((int) (each * count * RUNS)));
      // With a stage, far more happens out of sight. Each connector has six histories.
      assertWithMessage("histories that the search gave up on")
          .that(trials.seen.getOrDefault("too hard", 0))
          .isAtMost(count * RUNS / (extra == Extra.STAGES ? 5 : 20));
    }
  }

  /** Its steps give way to each other in cycles, so no random connector is like it. */
  @Test
  void rankedInputsThatMeetRankedOutputsDoJustWhatTheReferenceDoes() throws Exception {
    List<String> inputs = List.of("a", "b", "c");
    List<String> outputs = List.of("x", "y", "z");
    List<Channel> channels = new ArrayList<>();
    inputs.forEach(input -> channels.add(Channel.of(Kind.SYNC, List.of(input), List.of("m"))));
    channels.add(Channel.of(Kind.ROUTER, List.of("m"), List.of("x", "y", "z")));
    List<Priority> priorities =
        List.of(new Priority("m", false, inputs), new Priority("m", true, List.of("z", "x")));
    check(
        Map.of(new Circuit("Crossbar", inputs, outputs, channels, priorities), TRIPLES.get(0)),
        10 * RUNS);
    assertThat(trials.seen.get("later choice")).isAtLeast(100);
  }

  /** An item that leaves the full fifo makes room at once for the next, which must go round. */
  @Test
  void aRankedLoopThroughADelayDoesJustWhatTheReferenceDoes() throws Exception {
    List<Channel> channels =
        List.of(
            Channel.of(Kind.ROUTER, List.of("a"), List.of("again", "b")),
            Channel.fifo("again", "a", new Buffer(2, 0, false, 2, null)));
    List<Priority> priorities = List.of(new Priority("a", true, List.of("again")));
    check(
        Map.of(
            new Circuit("Loop", List.of("a"), List.of("b"), channels, priorities), TRIPLES.get(0)),
        20 * RUNS);
    assertThat(trials.seen.get("delayed item")).isAtLeast(100);
  }

  /** The lossy channel's item is outranked at the merge, so it is lost in a step of its own. */
  @Test
  void anOutrankedLossyChannelBehindARankedRouterDoesJustWhatTheReferenceDoes() throws Exception {
    Buffer onePlace = new Buffer(1, 0, false);
    List<Channel> channels =
        List.of(
            Channel.fifo("a", "r", onePlace),
            Channel.of(Kind.ROUTER, List.of("r"), List.of("b", "x")),
            Channel.of(Kind.LOSSY_SYNC, List.of("x"), List.of("m")),
            Channel.fifo("a", "m", onePlace),
            Channel.fifo("m", "c", onePlace));
    List<Priority> priorities =
        List.of(new Priority("r", true, List.of("b")), new Priority("m", false, List.of("a")));
    Circuit circuit =
        new Circuit("Outranked", List.of("a"), List.of("b", "c"), channels, priorities);
    check(Map.of(circuit, List.of(Form.values())), 10 * RUNS);
    assertThat(trials.seen.get("loss")).isAtLeast(20);
  }

  /** Nothing reads the list, and the step that drops it adds an item to the batch. */
  @Test
  void aBatchThatIsDrainedAsItIsFedDoesJustWhatTheReferenceDoes() throws Exception {
    List<Channel> channels =
        List.of(
            new Channel(
                Kind.BATCH, List.of("a"), List.of("x"), new Buffer(4, 0, false, 1, null), null),
            Channel.of(Kind.SYNC, List.of("b"), List.of("a")),
            Channel.of(Kind.SYNC_DRAIN, List.of("b", "x"), List.of()));
    Circuit circuit = new Circuit("Drained", List.of("a", "b"), List.of(), channels);
    check(Map.of(circuit, List.of(Form.values())), 10 * RUNS);
    assertThat(trials.seen.get("SYNC_DRAIN")).isAtLeast(20);
  }

  /** These have paths of their own in the runtime, and chance would seldom make them. */
  @Test
  void plainHandOffsDoJustWhatTheReferenceDoes() throws Exception {
    List<String> a = List.of("a");
    List<String> b = List.of("b");
    List<Transition> inThenOut =
        List.of(new Transition(0, List.of(0), 1), new Transition(1, List.of(1), 0));
    Map<Circuit, List<Form>> circuits = new LinkedHashMap<>();
    Stream.of(
            Channel.of(Kind.SYNC, a, b),
            Channel.fifo("a", "b", new Buffer(1, 0, false)),
            Channel.fifo("a", "b", new Buffer(3, 0, false)),
            new Channel(
                Kind.BEHAVIOR,
                a,
                b,
                null,
                new Behavior(1, 1, 2, inThenOut, Map.of(1, 0), Set.of())))
        .forEach(
            channel ->
                circuits.put(
                    new Circuit("HandOff" + circuits.size(), a, b, List.of(channel)),
                    List.of(Form.SPLIT_LISTED, Form.SPLIT_FACTORED, Form.SPLIT_PLANNED)));
    check(circuits, 20 * RUNS);
    assertThat(trials.seen.get("DONE after waiting")).isAtLeast(200);
  }

  private void check(Map<Circuit, List<Form>> circuits, int runs) throws Exception {
    try (Batch batch = new Batch(circuits, folder)) {
      for (Circuit circuit : circuits.keySet()) {
        Reference reference = new Reference(circuit);
        Random random = new Random(circuit.name().hashCode());
        for (Form form : circuits.get(circuit)) {
          for (int run = 0; run < runs; run++) {
            trials.run(batch, reference, form, run % 2 == 1, new Random(random.nextLong()));
          }
        }
      }
    }
  }
}
