package dev.weir.differential;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.weir.differential.Behavior.Transition;
import dev.weir.differential.Channel.Buffer;
import dev.weir.differential.Channel.Kind;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs connectors against the reference. The properties {@code weir.seed}, {@code weir.count} and
 * {@code weir.runs} pick the first random connector, how many there are, and how often each is run.
 * To go after a failure, give its seed, a count of 1 and many runs.
 */
class DifferentialTest {
  private static final long SEED = Long.getLong("weir.seed", 0);
  private static final int COUNT = Integer.getInteger("weir.count", 200);
  private static final int RUNS = Integer.getInteger("weir.runs", 1);
  private static final int BATCH = 200;

  /** Each connector is split and whole, listed and factored, for the price of two compilations. */
  private static final List<List<Form>> PAIRS =
      List.of(
          List.of(Form.SPLIT_LISTED, Form.WHOLE_FACTORED),
          List.of(Form.SPLIT_FACTORED, Form.WHOLE_LISTED));

  @AutoClose private final Trials trials = new Trials();
  @TempDir private Path folder;

  @Test
  void randomConnectorsDoJustWhatTheReferenceDoes() throws Exception {
    for (long first = SEED; first < SEED + COUNT; first += BATCH) {
      Map<Circuit, List<Form>> circuits = new LinkedHashMap<>();
      for (long seed = first; seed < Math.min(first + BATCH, SEED + COUNT); seed++) {
        circuits.put(RandomCircuits.of(seed), PAIRS.get((int) (seed % 2)));
      }
      check(circuits, 2 * RUNS);
    }
    System.out.println("Explained: " + trials.seen);
    if (COUNT >= BATCH) {
      assertCoverage();
    }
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
            new Channel(Kind.BEHAVIOR, a, b, null, new Behavior(1, 1, 2, inThenOut, Map.of(1, 0))))
        .forEach(
            channel ->
                circuits.put(
                    new Circuit("HandOff" + circuits.size(), a, b, List.of(channel)),
                    List.of(Form.SPLIT_LISTED, Form.SPLIT_FACTORED)));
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

  /** The test must not pass because nothing happened. The figures are for each connector. */
  private void assertCoverage() {
    Map<String, Double> least = new TreeMap<>();
    for (Kind kind : Kind.values()) {
      least.put(kind.name(), 1.0);
    }
    List.of("DONE", "port step").forEach(what -> least.put(what, 20.0));
    List.of("REFUSED", "ENDED", "DONE after waiting", "INTERRUPTED after waiting", "loss")
        .forEach(what -> least.put(what, 2.0));
    List.of("ENDED after waiting", "inner step", "filtered out", "split behaviour", "undelivered")
        .forEach(what -> least.put(what, 0.5));
    least.put("both ends of a fifo", 0.1);
    least.forEach(
        (what, each) ->
            assertWithMessage("%s in %s", what, trials.seen)
                .that(trials.seen.getOrDefault(what, 0))
                .isAtLeast((int) (each * COUNT * RUNS)));
    assertWithMessage("histories that the search gave up on")
        .that(trials.seen.getOrDefault("too hard", 0))
        .isAtMost(COUNT * RUNS / 20);
  }
}
