package dev.weir.spi;

import dev.weir.Snapshot;
import java.util.function.Consumer;

/** A buffer of exact capacity, with one region at each end. */
abstract class Fifo {
  final String name;
  final int capacity;
  final int initialSize;

  @SuppressWarnings("NullAway.Init") // Set as the regions are assembled.
  FifoEnd in;

  @SuppressWarnings("NullAway.Init") // Likewise.
  FifoEnd out;

  Fifo(String name, int capacity, int initialSize) {
    this.name = name;
    this.capacity = capacity;
    this.initialSize = initialSize;
  }

  /** Makes a fifo that starts with tokens, or with one item that is yet to be preloaded. */
  static Fifo of(String name, int capacity, int tokens, boolean preloaded) {
    int initialSize = preloaded ? 1 : tokens;
    return capacity == 1
        ? new SlotFifo(name, tokens, initialSize)
        : new QueueFifo(name, capacity, tokens, initialSize);
  }

  abstract FifoEnd newIn(Region region, int index);

  abstract FifoEnd newOut(Region region, int index);

  /** Puts the initial item in, before the connector starts. */
  abstract void preload(Object item);

  /** Hands over the items, oldest first. No step runs any more, and this is called once. */
  abstract void drain(Consumer<Object> items);

  final Snapshot.Buffer snapshot() {
    long removed = out.published();
    long size = initialSize + in.published() - removed;
    return new Snapshot.Buffer(name, (int) Math.min(size, capacity), capacity);
  }
}
