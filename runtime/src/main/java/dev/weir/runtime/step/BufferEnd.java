package dev.weir.runtime.step;

import dev.weir.Token;
import dev.weir.runtime.threads.Handles;
import dev.weir.runtime.threads.Waiting;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** One end of a buffer. Only its region uses it, so a buffer has one producer and one consumer. */
@SuppressWarnings("NullAway.Init") // The other end is set by join, before the connector starts.
public abstract class BufferEnd extends SharedGate {
  private static final VarHandle MOVED = Handles.field(MethodHandles.lookup(), "moved", long.class);

  public final Buffer buffer;
  private final boolean accepts;

  /** How many items have passed this end. Written by its region, read by any thread. */
  protected long moved;

  public BufferEnd other;

  /** What to ring after an item has passed. It is a copy, as the other end's fields are busy. */
  Bell otherBell;

  /** Whether the other end is in the same region, so that one step may use both. */
  protected boolean together;

  protected BufferEnd(Buffer buffer, boolean accepts, Region region, int index) {
    super(region, index);
    this.buffer = buffer;
    this.accepts = accepts;
  }

  /** Joins this end to the buffer's other. */
  public final void join(BufferEnd end) {
    other = end;
    otherBell = listener(end.bell);
    together = end.region == region;
    remote = !together || changesByItself();
  }

  /** Tells whether time or a thread, and not only a step, can make an end ready. */
  protected boolean changesByItself() {
    return false;
  }

  /** Returns the bell to ring after an item has passed, given that of the other end. */
  protected Bell listener(Bell ofOtherEnd) {
    return ofOtherEnd;
  }

  /** Tells whether {@link #transfer} may run under a quick hold, where it has no caller. */
  protected boolean isQuick() {
    return true;
  }

  /**
   * Puts the item in, or takes the oldest out, if the buffer allows it. It runs no user code, never
   * blocks, and calls {@link #count} for an item that moves.
   *
   * @param item the item to put; the end that gives items ignores it
   * @return the item that moved, or null
   */
  protected abstract @Nullable Object transfer(Object item);

  /**
   * Moves items one after another, for as long as the buffer allows it, and returns how many.
   *
   * @param source the items to put, from the position {@code from} on; null at the end that gives
   * @param target what gets the items that are taken; null at the end that accepts
   */
  protected int transfer(
      Object @Nullable [] source, int from, @Nullable Collection<Object> target, int max) {
    for (int count = 0; count < max; count++) {
      Object item = transfer(source == null ? Token.INSTANCE : source[from + count]);
      if (item == null) {
        return count;
      }
      if (target != null) {
        target.add(item);
      }
    }
    return max;
  }

  /** Tells which of the buffer's giving ends its oldest item is for. */
  protected int outlet() {
    return 0;
  }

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
    region.suspect(index);
    if (remote) {
      region.ringLater(otherBell);
      // The region's next choice can't wait for the bell, so it polls the other end before that.
      // To refresh it now would disturb a step that uses both ends of a batch.
      if (together && !other.isKnownReady()) {
        other.disarm();
        other.forget();
      }
    } else {
      other.refresh();
    }
  }

  @Override
  protected boolean hasFinalItem() {
    return !accepts && isKnownReady();
  }

  /** Counts an item, no later than the other end can tell that it has moved. */
  protected final void count() {
    count(1);
  }

  protected final void count(int items) {
    MOVED.setRelease(this, moved + items);
  }

  public final long published() {
    return (long) MOVED.getAcquire(this);
  }

  @Override
  final void arm() {
    super.arm();
    // A quick hold may have begun before the bell was armed, and ends with no fence.
    for (int round = 0; other.region.isHeldQuickly() && !ready(); round++) {
      Waiting.underLock(round);
    }
  }

  @Override
  public long mark() {
    return accepts ? published() : buffer.freed();
  }

  /**
   * An item that is waiting for time or a thread counts, as it will leave without a step's help.
   */
  @Override
  public boolean usableSince(long mark) {
    return accepts
        ? buffer.initialSize + mark - buffer.freed() < buffer.capacity
        : buffer.initialSize + other.published() - mark > 0;
  }

  @Override
  public boolean seemsReady() {
    int size = buffer.snapshot().size();
    return accepts ? size < buffer.capacity : size > 0;
  }

  @Override
  public String awaited() {
    return (accepts ? "room in fifo " : "an item in fifo ") + buffer.name;
  }
}
