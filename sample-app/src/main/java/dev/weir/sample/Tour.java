package dev.weir.sample;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.weir.Coordinator;
import dev.weir.Snapshot;
import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.LossySync;
import dev.weir.annotations.Sync;
import dev.weir.annotations.SyncDrain;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Runs four small connectors, with a thread at each port, and shows their regions. */
@Command(name = "tour", description = "Runs four small connectors and shows their regions.")
final class Tour implements Callable<Integer> {
  private static final int ITEMS = 5;

  @Connector
  @Fifo(from = "a", to = "x")
  @Fifo(from = "x", to = "b")
  interface Fifo2<T> {
    WritePort<T> a();

    TakePort<T> b();
  }

  @Connector
  @LossySync(from = "a", to = "x")
  @Fifo(from = "x", to = "b")
  interface LossyFifo<T> {
    WritePort<T> a();

    TakePort<T> b();
  }

  @Connector
  @Sync(from = "a", to = "c")
  @Fifo(from = "b", to = "c")
  @SyncDrain({"a", "b"})
  interface Alternator<T> {
    WritePort<T> a();

    WritePort<T> b();

    TakePort<T> c();
  }

  @Connector
  @Sync(from = "a", to = "x")
  @Fifo(from = "x", to = "y")
  @Sync(from = "y", to = "b")
  interface SyncFifoSync<T> {
    WritePort<T> a();

    TakePort<T> b();
  }

  @Spec private @Nullable CommandSpec spec;

  @Override
  public Integer call() throws InterruptedException {
    PrintWriter out = requireNonNull(spec).commandLine().getOut();
    try (var fifo2 = WeirTour_Fifo2.<String>create()) {
      out.println("fifo2: two fifos in a row. The compiler fuses them, so node x needs no region.");
      send("a", fifo2.a());
      show(out, fifo2.b(), fifo2.coordinator());
    }
    try (var lossy = WeirTour_LossyFifo.<String>create()) {
      out.println("\nlossy-fifo: loses what finds the fifo full. Here the taker comes late.");
      send("a", lossy.a()).join();
      show(out, lossy.b(), lossy.coordinator());
    }
    try (var alternator = WeirTour_Alternator.<String>create()) {
      out.println("\nalternator: both writers move together, and their items come out in turn.");
      send("a", alternator.a());
      send("b", alternator.b());
      show(out, alternator.c(), alternator.coordinator());
    }
    try (var chain = WeirTour_SyncFifoSync.<String>create()) {
      out.println("\nsync-fifo-sync: the fifo parts two regions, which step on their own.");
      send("a", chain.a());
      show(out, chain.b(), chain.coordinator());
    }
    return 0;
  }

  private static Thread send(String name, WritePort<String> port) {
    Runnable writer =
        () -> {
          try (port) {
            for (int i = 1; i <= ITEMS; i++) {
              port.write(name + i);
            }
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        };
    Thread thread = new Thread(writer, "writer-" + name);
    thread.start();
    return thread;
  }

  private static void show(PrintWriter out, TakePort<String> port, Coordinator coordinator) {
    String items = port.stream().collect(joining(" "));
    Snapshot snapshot = coordinator.snapshot();
    out.println(
        snapshot.regions().stream()
            .map(region -> "{" + String.join(" ", region.nodes()) + "}")
            .collect(joining(" ", "  regions:  ", "")));
    out.println("  came out: " + items);
    if (snapshot.losses() > 0) {
      out.println("  lost:     " + snapshot.losses() + " items");
    }
  }
}
