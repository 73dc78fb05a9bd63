package dev.weir.runtime.snapshot;

import dev.weir.Snapshot;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who waited at a connector's ports. To say what for takes a search for each gate, so that is left
 * until somebody asks.
 */
final class Waits {
  /** Those at one port or subscriber, with the names that the threads had. */
  record AtPort(
      String port,
      List<Thread> threads,
      List<String> names,
      int futures,
      Readiness region,
      int gate) {}

  private final List<AtPort> queues;
  private volatile @Nullable List<Snapshot.Waiter> waiters;

  Waits(List<AtPort> queues) {
    this.queues = queues;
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
