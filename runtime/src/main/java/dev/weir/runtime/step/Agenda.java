package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.runtime.threads.Helpers;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * What a caller has yet to see to: regions to visit, and futures to complete. One thread at a time
 * owns it.
 */
final class Agenda {
  private final ArrayDeque<Region> regions = new ArrayDeque<>(4);
  private @Nullable Promise<?> firstPromise;
  private @Nullable Promise<?> lastPromise;

  /** Whether a gate has been reported since the last review of what is live. */
  boolean reported;

  boolean isEmpty() {
    return regions.isEmpty() && firstPromise == null;
  }

  /** Notes a region to visit. Those that run no function go first, so that none holds them up. */
  void add(Region region) {
    if (region.callsFunctions) {
      regions.addLast(region);
    } else {
      regions.addFirst(region);
    }
  }

  @Nullable Region peekRegion() {
    return regions.peek();
  }

  void removeRegion() {
    regions.remove();
  }

  void add(Promise<?> promise) {
    if (lastPromise == null) {
      firstPromise = promise;
    } else {
      lastPromise.next = promise;
    }
    lastPromise = promise;
  }

  @Nullable Promise<?> peekPromise() {
    return firstPromise;
  }

  void removePromise() {
    Promise<?> first = requireNonNull(firstPromise);
    firstPromise = first.next;
    first.next = null;
    if (firstPromise == null) {
      lastPromise = null;
    }
  }

  /** Moves the futures to the end of another agenda. */
  void givePromisesTo(Agenda other) {
    Promise<?> first = firstPromise;
    if (first != null) {
      other.add(first);
      other.lastPromise = lastPromise;
      firstPromise = null;
      lastPromise = null;
    }
  }

  void giveAllTo(Agenda other) {
    regions.forEach(other::add);
    other.reported |= reported;
    givePromisesTo(other);
  }

  /** Has a helper see to all of this. The present owner must not touch it again. */
  void giveToHelper(Network network) {
    network.countErrands(1);
    Helpers.execute(
        () -> {
          try {
            Caller.runToEnd(network, caller -> caller.adopt(this));
          } finally {
            network.countErrands(-1);
          }
        });
  }

  /** Has a helper complete the futures, which may be of any connector. */
  void givePromisesToHelper(Network network) {
    if (firstPromise != null) {
      Agenda promises = new Agenda();
      givePromisesTo(promises);
      promises.giveToHelper(network);
    }
  }
}
