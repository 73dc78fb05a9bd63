package dev.weir.runtime.snapshot;

import dev.weir.Snapshot;
import dev.weir.planner.table.Shape;
import dev.weir.runtime.step.PortGate;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Who waited at a connector's ports. To say what for takes a search for each gate, so that is left
 * until somebody asks.
 */
final class Waits {
  /** Those at one port. */
  record AtPort(
      String port,
      List<Thread> threads,
      List<String> names,
      int futures,
      Readiness region,
      int gate) {}

  private final List<AtPort> queues = new ArrayList<>();

  /** By a region's shape. Shapes are compared by identity, as they may be large. */
  private final Map<Shape, Readiness> regions = new IdentityHashMap<>();

  private volatile @Nullable List<Snapshot.Waiter> waiters;

  /** Notes who waits at a port. All calls come before the snapshot is handed out. */
  Snapshot.Port add(PortGate port) {
    List<Thread> threads = new ArrayList<>(0);
    int futures = port.seemsReady() ? port.collectWaiters(threads) : 0;
    if (futures > 0 || !threads.isEmpty()) {
      Readiness region =
          regions.computeIfAbsent(port.region.outline.shape, shape -> new Readiness(port.region));
      List<String> names = threads.stream().map(Waits::nameOf).toList();
      queues.add(new AtPort(port.name, threads, names, futures, region, port.index));
    }
    return new Snapshot.Port(port.name, port.items(), threads.size(), futures);
  }

  private static String nameOf(Thread thread) {
    String name = thread.getName();
    return name.isEmpty() ? thread.toString() : name;
  }

  List<AtPort> queues() {
    return queues;
  }

  List<Snapshot.Waiter> waiters() {
    List<Snapshot.Waiter> known = waiters;
    if (known == null) {
      List<Snapshot.Waiter> all = new ArrayList<>();
      for (AtPort queue : queues) {
        String awaited = queue.threads.isEmpty() ? "" : queue.region.awaitedAt(queue.gate);
        for (int i = 0; i < queue.threads.size(); i++) {
          String turn = i == 0 ? "" : "its turn, and then ";
          all.add(new Snapshot.Waiter(queue.threads.get(i), queue.port, turn + awaited));
        }
      }
      known = List.copyOf(all);
      waiters = known;
    }
    return known;
  }
}
