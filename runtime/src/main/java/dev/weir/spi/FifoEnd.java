package dev.weir.spi;

import dev.weir.Token;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** One end of a fifo. Only its region uses it, so a fifo has one producer and one consumer. */
abstract class FifoEnd extends SharedGate {
  private static final VarHandle MOVED = Handles.field(MethodHandles.lookup(), "moved", long.class);

  final Fifo fifo;
  private final boolean accepts;

  /** How many items have passed this end. Written by its region, read by any thread. */
  long moved;

  @SuppressWarnings("NullAway.Init") // Set by join, before the connector starts.
  FifoEnd other;

  @SuppressWarnings("NullAway.Init") // Likewise. A copy, as the other end's fields are busy.
  Bell otherBell;

  FifoEnd(Fifo fifo, boolean accepts, Region region, int index) {
    super(region, index);
    this.fifo = fifo;
    this.accepts = accepts;
  }

  final void join(FifoEnd end) {
    other = end;
    otherBell = end.bell;
    remote = end.region != region;
  }

  /**
   * Puts the item in, or takes the oldest out, if the fifo allows it.
   *
   * @param item the item to put; the end that gives items ignores it
   * @return the item that moved, or null
   */
  abstract @Nullable Object transfer(Object item);

  @Override
  public final void consume() {
    give(Token.INSTANCE);
  }

  @Override
  public final void give(Object item) {
    if (transfer(item) == null) {
      throw new IllegalStateException("a step ran without " + awaited());
    }
    refresh();
    region.changedState();
    if (remote) {
      region.ringLater(otherBell);
    } else {
      other.refresh();
    }
  }

  /** Counts an item, no later than the other end can tell that it has moved. */
  final void count() {
    MOVED.setRelease(this, moved + 1);
  }

  final long published() {
    return (long) MOVED.getAcquire(this);
  }

  @Override
  final void arm() {
    super.arm();
    // A quick hold may have begun before the bell was armed, and ends with no fence.
    for (int round = 0; other.region.isHeldQuickly() && !ready(); round++) {
      Waiting.briefly(round);
    }
  }

  @Override
  final long mark() {
    return published();
  }

  @Override
  final boolean usableSince(long mark) {
    return accepts
        ? fifo.initialSize + mark - other.published() < fifo.capacity
        : fifo.initialSize + other.published() - mark > 0;
  }

  @Override
  final String awaited() {
    return (accepts ? "room in fifo " : "an item in fifo ") + fifo.name;
  }
}
