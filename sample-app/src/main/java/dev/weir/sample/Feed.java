package dev.weir.sample;

import static java.util.Objects.requireNonNull;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Component;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Port;
import dev.weir.annotations.Use;
import dev.weir.connectors.DropOldest;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A live feed whose slow subscribers never hold up the producer. */
@Command(name = "feed", description = "Runs a live feed that slow subscribers cannot hold up.")
final class Feed implements Callable<Integer> {
  static final int MAX_SUBSCRIBERS = 8;

  /** Each subscriber has a short backlog. One that falls behind skips ahead to recent ticks. */
  @Connector(params = "n in 1.." + MAX_SUBSCRIBERS)
  @Use(
      value = DropOldest.class,
      params = "capacity = 4",
      bind = {"in = ticks", "out = inbox[i]"},
      each = "i in 0..n-1")
  @Use(value = Subscriber.class, bind = "inbox = inbox[i]", each = "i in 0..n-1")
  interface Ticker {
    WritePort<Integer> ticks();
  }

  @Component
  static final class Subscriber {
    private final int delayMillis;
    private int received;
    private int last;

    Subscriber(int delayMillis) {
      this.delayMillis = delayMillis;
    }

    void run(@Port("inbox") TakePort<Integer> inbox) throws InterruptedException {
      inbox.forEach(
          tick -> {
            received++;
            last = tick;
            Thread.sleep(delayMillis);
          });
    }
  }

  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--ticks",
      paramLabel = "N",
      description = "How many ticks to send, a millisecond apart (default: ${DEFAULT-VALUE}).")
  private int ticks = 1000;

  @Option(
      names = "--delays",
      paramLabel = "MS",
      split = ",",
      defaultValue = "0,10,100",
      description =
          "For each of at most "
              + MAX_SUBSCRIBERS
              + " subscribers, the milliseconds it spends on a tick (default: ${DEFAULT-VALUE}).")
  private List<Integer> delays = new ArrayList<>();

  @Override
  public Integer call() throws InterruptedException {
    Main.requireInRange(requireNonNull(spec), "--ticks", ticks, 1, 1_000_000);
    Main.requireInRange(spec, "the number of --delays", delays.size(), 1, MAX_SUBSCRIBERS);
    for (int delay : delays) {
      Main.requireInRange(spec, "one of --delays", delay, 0, 60_000);
    }
    PrintWriter out = spec.commandLine().getOut();
    List<Subscriber> subscribers = delays.stream().map(Subscriber::new).toList();
    try (var ticker =
        WeirFeed_Ticker.builder().n(delays.size()).subscriber(subscribers::get).build()) {
      long start = System.nanoTime();
      for (int tick = 1; tick <= ticks; tick++) {
        ticker.ticks().write(tick);
        Thread.sleep(1);
      }
      long millis = Duration.ofNanos(System.nanoTime() - start).toMillis();
      out.println("producer sent " + ticks + " ticks in " + millis + " ms");
      ticker.ticks().close();
      ticker.coordinator().join();
      for (Subscriber subscriber : subscribers) {
        out.printf(
            Locale.ROOT,
            "subscriber at %d ms a tick got %d, the last being %d%n",
            subscriber.delayMillis,
            subscriber.received,
            subscriber.last);
      }
      out.println(ticker.coordinator().snapshot().losses() + " stale ticks were dropped");
    }
    return 0;
  }
}
