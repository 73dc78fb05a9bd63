package dev.weir.differential;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.weir.differential.Call.Outcome;
import dev.weir.differential.Channel.Kind;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs random connectors in every form against the reference. The properties {@code weir.seed},
 * {@code weir.count} and {@code weir.runs} pick the first connector, how many there are, and how
 * often each is run. To go after a failure, give its seed, a count of 1 and many runs.
 */
class DifferentialTest {
  private static final long SEED = Long.getLong("weir.seed", 0);
  private static final int COUNT = Integer.getInteger("weir.count", 200);
  private static final int RUNS = Integer.getInteger("weir.runs", 1);
  private static final int BATCH = 200;
  private static final String PAUSES = "weir.internal.pauses";

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Map<String, Integer> seen = new TreeMap<>();

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
    System.clearProperty(PAUSES);
  }

  @Test
  void threadsSeeOnlyWhatTheReferenceExplains(@TempDir Path folder) throws Exception {
    for (long first = SEED; first < SEED + COUNT; first += BATCH) {
      List<Reference> references =
          LongStream.range(first, Math.min(first + BATCH, SEED + COUNT))
              .mapToObj(RandomCircuits::of)
              .toList();
      try (Batch batch = new Batch(references.stream().map(r -> r.circuit).toList(), folder)) {
        for (int i = 0; i < references.size(); i++) {
          Random random = new Random(first + i);
          for (Form form : Form.values()) {
            for (int run = 0; run < 2 * RUNS; run++) {
              check(batch, references.get(i), form, run % 2 == 1, new Random(random.nextLong()));
            }
          }
        }
      }
    }
    System.out.println(seen);
    if (COUNT >= BATCH) {
      assertCoverage();
    }
  }

  private void check(Batch batch, Reference reference, Form form, boolean racing, Random random)
      throws Exception {
    Circuit circuit = reference.circuit;
    // Most threads park almost at once, as that is where wake-ups get lost.
    System.setProperty(PAUSES, List.of("0", "0", "3", "40").get(random.nextInt(4)));
    Collection<Object> lost = random.nextBoolean() ? new ConcurrentLinkedQueue<>() : null;
    Instance instance = batch.start(circuit, form, lost == null ? null : lost::add);
    Driver driver = new Driver(instance, threads, lost);
    try {
      drive(driver, new Scripts(circuit, random), racing, random);
      Explainer.Verdict verdict =
          Explainer.explain(reference, driver.rounds(), instance.coordinator().undelivered());
      if (verdict instanceof Explainer.Impossible impossible) {
        throw new AssertionError(impossible.report());
      } else if (verdict instanceof Explainer.Explained explained) {
        tally(explained.run(), driver.rounds(), form);
        count("undelivered", instance.coordinator().undelivered().size());
      } else {
        count("too hard", 1);
      }
    } catch (AssertionError e) {
      throw new AssertionError(Sources.of(circuit, List.of(form)) + e.getMessage(), e.getCause());
    }
  }

  private static void drive(Driver driver, Scripts scripts, boolean racing, Random random) {
    Round round = driver.run(List.of());
    int length = racing ? 8 : 30;
    for (int i = 0; i < length; i++) {
      boolean mayClose = i >= length / 2;
      List<Call> waiting = round.waiting();
      int dice = racing && waiting.size() < 7 ? random.nextInt(5) : 0;
      round =
          driver.run(
              switch (dice) {
                case 0 -> scripts.oneCall(waiting, mayClose);
                case 1, 2 -> scripts.scramble(mayClose);
                default -> scripts.streams(waiting, mayClose);
              });
    }
    driver.run(scripts.abort(racing));
  }

  private void tally(List<Step> run, List<Round> rounds, Form form) {
    for (Step step : run) {
      count(step.ports().isEmpty() ? "inner step" : "port step", 1);
      for (Step.Move move : step.moves()) {
        count(move.channel().kind().name(), 1);
        count("loss", move.loses() ? 1 : 0);
        count("filtered out", move.is(Kind.FILTER) && !move.gives() ? 1 : 0);
        count("both ends of a fifo", move.is(Kind.FIFO) && move.ends().size() == 2 ? 1 : 0);
        if (form.split && move.is(Kind.BEHAVIOR) && move.channel().behavior().isAsynchronous()) {
          count("split behaviour", 1);
        }
      }
    }
    List<Call> waiting = List.of();
    for (Round round : rounds.subList(0, rounds.size() - 1)) {
      for (Round.Event event : round.events()) {
        Call call = event.call();
        if (event.returns() && !call.kind.closes()) {
          count(call.outcome + (waiting.contains(call) ? " after waiting" : ""), 1);
          count("interrupt lost the race", call.interrupted && call.outcome == Outcome.DONE ? 1 : 0);
        }
      }
      waiting = round.waiting();
    }
  }

  private void count(String what, int times) {
    seen.merge(what, times, Integer::sum);
  }

  /** The test must not pass because nothing happened. The figures are for each connector. */
  private void assertCoverage() {
    Map<String, Double> least = new TreeMap<>();
    for (Kind kind : Kind.values()) {
      least.put(kind.name(), 1.0);
    }
    List.of("DONE", "port step").forEach(what -> least.put(what, 50.0));
    List.of("REFUSED", "ENDED", "DONE after waiting", "INTERRUPTED after waiting", "loss")
        .forEach(what -> least.put(what, 5.0));
    List.of("ENDED after waiting", "inner step", "filtered out", "split behaviour", "undelivered")
        .forEach(what -> least.put(what, 1.0));
    least.put("both ends of a fifo", 0.1);
    least.forEach(
        (what, each) ->
            assertWithMessage("%s in %s", what, seen)
                .that(seen.getOrDefault(what, 0))
                .isAtLeast((int) (each * COUNT * RUNS)));
    assertWithMessage("histories that the search gave up on")
        .that(seen.getOrDefault("too hard", 0))
        .isAtMost(COUNT * RUNS / 20);
  }
}
