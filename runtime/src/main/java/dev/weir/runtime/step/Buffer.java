package dev.weir.runtime.step;

import dev.weir.Snapshot;
import java.util.function.Consumer;

/**
 * What holds items between two regions, with an end in each: a fifo, or anything else whose one end
 * has room and whose other has an item. One that gives nothing has a second end that is never
 * ready.
 */
@SuppressWarnings("NullAway.Init") // The ends are set as the regions are assembled.
public abstract class Buffer {
  public final String name;
  public final int capacity;
  protected final int initialSize;

  public BufferEnd in;
  public BufferEnd out;

  protected Buffer(String name, int capacity, int initialSize) {
    this.name = name;
    this.capacity = capacity;
    this.initialSize = initialSize;
  }

  public abstract BufferEnd newIn(Region region, int index);

  public abstract BufferEnd newOut(Region region, int index);

  /** Hands over the items, oldest first. No step runs any more, and this is called once. */
  public abstract void drain(Consumer<Object> items);

  /** Tells whether it is just a queue: its ends change nothing but each other's readiness. */
  public boolean isPlain() {
    return false;
  }

  /** Puts the initial item in, before the connector starts. */
  public void preload(Object item) {
    throw new UnsupportedOperationException(name + " can't start with an item");
  }

  /** Called from any thread, maybe twice, once the connector has stopped. It must not block. */
  public void stop() {}

  /** Counts, from any thread, the items that have left or have otherwise freed their places. */
  public long freed() {
    return out.published();
  }

  public Snapshot.Buffer snapshot() {
    long freed = freed();
    long size = initialSize + in.published() - freed;
    return new Snapshot.Buffer(name, (int) Math.min(size, capacity), capacity);
  }
}
