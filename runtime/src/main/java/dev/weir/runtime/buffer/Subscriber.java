package dev.weir.runtime.buffer;

import static java.util.Objects.requireNonNull;

import dev.weir.WhenFull;
import dev.weir.runtime.step.AddedPorts;
import dev.weir.runtime.step.Buffer;
import dev.weir.runtime.step.BufferEnd;
import dev.weir.runtime.step.Caller;
import dev.weir.runtime.step.Region;
import dev.weir.runtime.step.TakePortGate;
import dev.weir.runtime.threads.Deadlines;
import java.util.ArrayDeque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One subscriber's buffer and port. It shares its accepting end with the other {@link Subscribers}.
 * Both sides may remove the oldest item, so this object's monitor guards the items.
 */
final class Subscriber<T> extends Buffer {
  final TakePortGate<T> port;

  private final Subscribers<T> source;
  private final WhenFull policy;
  private final AtomicInteger blocking;

  private ArrayDeque<Object> items = new ArrayDeque<>(0);

  /** The size of the queue, for those who don't lock. */
  private volatile int size;

  /** The item that a step has looked at. The step is bound to take it, so it can't be dropped. */
  private @Nullable Object claimed;

  private boolean finished;

  /**
   * Makes a subscriber that gets no items yet.
   *
   * @param blocking counts the subscribers that wait and are full
   */
  Subscriber(Subscribers<T> source, int capacity, WhenFull policy, AtomicInteger blocking) {
    super(source.name, capacity, 0);
    this.source = source;
    this.policy = policy;
    this.blocking = blocking;
    in = source.in;
    port = AddedPorts.open(this, this::leave);
  }

  @Override
  public BufferEnd newIn(Region region, int index) {
    return in;
  }

  @Override
  public BufferEnd newOut(Region region, int index) {
    return new Out(region, index);
  }

  int size() {
    return size;
  }

  /** Accepts an item, and returns the one that is dropped for want of room, if one is. */
  synchronized @Nullable Object offer(Object item, Caller caller) {
    if (items.size() == capacity) {
      if (policy == WhenFull.DROP_NEWEST) {
        return item;
      }
      Object oldest = items.remove();
      items.add(item);
      return oldest;
    }
    items.add(item);
    size = items.size();
    if (isBlocking()) {
      blocking.incrementAndGet();
    }
    if (items.size() == 1) {
      caller.ring(out);
    }
    return null;
  }

  private boolean isBlocking() {
    return policy == WhenFull.WAIT && items.size() == capacity;
  }

  /** Has the port end after the items that are here. */
  synchronized void finish(Caller caller) {
    finished = true;
    if (items.isEmpty() && claimed == null) {
      port.end(caller);
    }
  }

  private void leave(Caller caller) {
    source.remove(this);
    removeAll();
    caller.ring(in);
  }

  private synchronized ArrayDeque<Object> removeAll() {
    if (isBlocking()) {
      blocking.decrementAndGet();
    }
    ArrayDeque<Object> all = items;
    items = new ArrayDeque<>(0);
    size = 0;
    if (claimed != null) {
      all.addFirst(claimed);
      claimed = null;
    }
    return all;
  }

  @Override
  public void drain(Consumer<Object> undelivered) {
    // A step that began before the stop has ended once the lock has been free.
    Caller.run(
        port.region.network,
        Deadlines.NEVER,
        caller -> {
          port.region.acquire(caller);
          port.region.release();
        });
    removeAll().forEach(undelivered);
  }

  /**
   * Removes the oldest item from the queue, unless a step has already. The count's update fences
   * the look at the accepting end's bell that follows, even on the fast path.
   */
  private synchronized @Nullable Object claim() {
    if (claimed == null && !items.isEmpty()) {
      if (isBlocking()) {
        blocking.decrementAndGet();
      }
      claimed = items.remove();
      size = items.size();
    }
    return claimed;
  }

  private final class Out extends BufferEnd {
    Out(Region region, int index) {
      super(Subscriber.this, false, region, index);
    }

    @Override
    protected boolean ready() {
      return size > 0;
    }

    @Override
    public Object item() {
      return requireNonNull(claim());
    }

    @Override
    protected @Nullable Object transfer(Object ignored) {
      if (claimed == null && !ready()) {
        return null;
      }
      synchronized (Subscriber.this) {
        Object item = claim();
        claimed = null;
        count();
        if (finished && items.isEmpty()) {
          endPort();
        }
        return item;
      }
    }

    private void endPort() {
      if (region.isHeld()) {
        port.end(region.holder());
      } else {
        port.ended = true; // The hold is quick, so no operation is pending.
      }
    }

    @Override
    public boolean seemsReady() {
      return ready();
    }

    @Override
    public String awaited() {
      return "an item at " + name;
    }
  }
}
