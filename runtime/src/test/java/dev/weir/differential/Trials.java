package dev.weir.differential;

import dev.weir.differential.Call.Outcome;
import dev.weir.differential.Channel.Kind;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs connectors, has each history explained, and counts what occurred in the explanations. */
final class Trials implements AutoCloseable {
  private static final String PAUSES = "weir.internal.pauses";
  private static final String CHAINS = "weir.internal.chains";

  final Map<String, Integer> seen = new TreeMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();

  Driver driver(Instance instance) {
    return new Driver(instance, threads, null);
  }

  /** Runs a connector once: with racing threads, or else with one call at a time. */
  void run(Batch batch, Reference reference, Form form, boolean racing, Random random)
      throws Exception {
    Circuit circuit = reference.circuit;
    // Most threads park almost at once, as that is where wake-ups get lost.
    int waiting = random.nextInt(4);
    System.setProperty(PAUSES, List.of("0", "0", "3", "40").get(waiting));
    System.setProperty(CHAINS, String.valueOf(waiting % 2 == 0));
    Collection<Object> lost = random.nextBoolean() ? new ConcurrentLinkedQueue<>() : null;
    Instance instance = batch.start(circuit, form, lost == null ? null : lost::add);
    Driver driver = new Driver(instance, threads, lost);
    try {
      drive(driver, circuit, racing, random);
      Explainer.Verdict verdict =
          Explainer.explain(reference, driver.rounds(), instance.coordinator().undelivered());
      if (verdict instanceof Explainer.Impossible impossible) {
        throw new AssertionError(impossible.report());
      } else if (verdict instanceof Explainer.Explained explained) {
        tally(explained.run(), form);
        tally(driver.rounds());
        count("undelivered", instance.coordinator().undelivered().size());
      } else {
        count("too hard", 1);
      }
    } catch (AssertionError e) {
      throw new AssertionError(Sources.of(circuit, List.of(form)) + e.getMessage(), e.getCause());
    }
  }

  private static void drive(Driver driver, Circuit circuit, boolean racing, Random random) {
    Scripts scripts = new Scripts(circuit, random);
    Round round = driver.run(List.of());
    int length = racing ? 8 : 30;
    for (int i = 0; i < length; i++) {
      if (circuit.isTimed() && random.nextInt(racing ? 2 : 3) == 0) {
        round = driver.run(scripts.advance());
      }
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

  private void tally(List<Step> run, Form form) {
    for (Step step : run) {
      count(step.ports().isEmpty() ? "inner step" : "port step", 1);
      step.ranks().values().forEach(rank -> count(rank == 0 ? "first choice" : "later choice", 1));
      for (Step.Move move : step.moves()) {
        count(move.channel().kind().name(), 1);
        count("loss", move.loses() ? 1 : 0);
        count("filtered out", move.is(Kind.FILTER) && !move.gives() ? 1 : 0);
        count("both ends of a fifo", move.is(Kind.FIFO) && move.ends().size() == 2 ? 1 : 0);
        count(
            "held item",
            move.is(Kind.BEHAVIOR) && move.channel().behavior().swaps(move.ends()) ? 1 : 0);
        count(
            "delayed item",
            move.is(Kind.FIFO) && move.gives() && move.channel().takesTime() ? 1 : 0);
        if (move.is(Kind.STAGE) && move.gives()) {
          Channel.Work work = move.channel().buffer().work();
          count(
              work.errors() && move.givingEnd() == move.channel().ends() - 1
                  ? "error"
                  : work.many() ? "one of many" : "result",
              1);
        }
        if (form.split && move.is(Kind.BEHAVIOR) && move.channel().behavior().isAsynchronous()) {
          count("split behaviour", 1);
        }
      }
    }
  }

  private void tally(List<Round> rounds) {
    List<Call> waiting = List.of();
    for (Round round : rounds.subList(0, rounds.size() - 1)) {
      boolean advances =
          round.events().stream().anyMatch(event -> event.call().kind == Call.Kind.ADVANCE);
      for (Round.Event event : round.events()) {
        Call call = event.call();
        if (event.returns() && call.kind.isOperation()) {
          count("future " + call.outcome, call.kind == Call.Kind.ASYNC ? 1 : 0);
          count("freed by time", advances ? 1 : 0);
          count(call.outcome + (waiting.contains(call) ? " after waiting" : ""), 1);
          count(
              "interrupt lost the race", call.interrupted && call.outcome == Outcome.DONE ? 1 : 0);
        }
      }
      waiting = round.waiting();
    }
  }

  private void count(String what, int times) {
    seen.merge(what, times, Integer::sum);
  }

  @Override
  public void close() {
    threads.shutdownNow();
    System.clearProperty(PAUSES);
    System.clearProperty(CHAINS);
  }
}
