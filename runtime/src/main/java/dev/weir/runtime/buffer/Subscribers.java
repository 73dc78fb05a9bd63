package dev.weir.runtime.buffer;

import static java.util.Objects.requireNonNull;

import dev.weir.BroadcastPort;
import dev.weir.Snapshot;
import dev.weir.TakePort;
import dev.weir.WhenFull;
import dev.weir.runtime.step.AddedPorts;
import dev.weir.runtime.step.Buffer;
import dev.weir.runtime.step.BufferEnd;
import dev.weir.runtime.step.Caller;
import dev.weir.runtime.step.PortGate;
import dev.weir.runtime.step.Region;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A broadcast port: a buffer that copies each item to whoever has subscribed. It has room unless a
 * subscriber that waits is full. A new subscriber is empty, so only a step of its own region can
 * take that room away.
 *
 * <p>Locks nest in this order: a region's, that of the set of subscribers, a subscriber's. The last
 * two are held only for queue operations.
 */
public final class Subscribers<T> extends Buffer implements BroadcastPort<T> {
  /** Guarded by its own monitor. */
  private final Set<Subscriber<T>> present = new LinkedHashSet<>();

  /** How many subscribers that wait are full. */
  private final AtomicInteger blocking = new AtomicInteger();

  private volatile boolean closed;

  /** Whether no item will ever pass again. Set under the monitor of the subscribers. */
  private volatile boolean ended;

  public Subscribers(String name) {
    super(name, 1, 0);
  }

  @Override
  public TakePort<T> subscribe(int places, WhenFull policy) {
    requireNonNull(policy, "policy");
    if (places < 1) {
      throw new IllegalArgumentException("capacity is " + places + ", but must be at least 1");
    }
    Subscriber<T> subscriber = new Subscriber<>(this, places, policy, blocking);
    synchronized (present) {
      if (ended) {
        subscriber.port.ended = true;
      } else {
        present.add(subscriber);
      }
    }
    return subscriber.port;
  }

  /** Gives a subscriber no more items, once this returns. */
  void remove(Subscriber<T> subscriber) {
    synchronized (present) {
      present.remove(subscriber);
    }
  }

  private List<Subscriber<T>> present() {
    synchronized (present) {
      return List.copyOf(present);
    }
  }

  /** Adds the subscribers' ports to a list. */
  public void addPortsTo(List<PortGate> ports) {
    present().forEach(subscriber -> ports.add(subscriber.port));
  }

  /** Tells whether its node is known never to move again. */
  public boolean hasEnded() {
    return ended;
  }

  @Override
  public void close() {
    AddedPorts.closeSource(in, () -> closed = true);
  }

  @Override
  public BufferEnd newIn(Region region, int index) {
    return new In(region, index);
  }

  @Override
  public BufferEnd newOut(Region region, int index) {
    return new NoOutlet(this, region, index);
  }

  @Override
  public void drain(Consumer<Object> items) {
    present().forEach(subscriber -> subscriber.drain(items));
  }

  /** A subscriber can always take or leave, so its room comes back with no step's help. */
  @Override
  public long freed() {
    return in.published();
  }

  /** Adds up the subscribers' buffers. */
  @Override
  public Snapshot.Buffer snapshot() {
    long size = 0;
    long places = 0;
    for (Subscriber<T> subscriber : present()) {
      size += subscriber.size();
      places += subscriber.capacity;
    }
    return new Snapshot.Buffer(
        name, (int) Math.min(size, Integer.MAX_VALUE), (int) Math.min(places, Integer.MAX_VALUE));
  }

  @Override
  public String toString() {
    return "port " + name + " of " + in.region.network.name;
  }

  private final class In extends BufferEnd {
    In(Region region, int index) {
      super(Subscribers.this, true, region, index);
    }

    @Override
    protected boolean changesByItself() {
      return true;
    }

    /** It needs a caller, to wake subscribers and to report what they drop. */
    @Override
    protected boolean isQuick() {
      return false;
    }

    @Override
    protected boolean ready() {
      return !closed && blocking.get() == 0;
    }

    @Override
    protected @Nullable Object transfer(Object item) {
      if (!ready()) {
        return null;
      }
      count();
      synchronized (present) {
        for (Subscriber<T> subscriber : present) {
          Object dropped = subscriber.offer(item, region.holder());
          if (dropped != null) {
            region.countLoss(this, dropped);
          }
        }
      }
      return item;
    }

    @Override
    public boolean seemsReady() {
      return ready();
    }

    @Override
    public long mark() {
      return closed ? 1 : 0;
    }

    @Override
    public boolean usableSince(long mark) {
      return mark == 0;
    }

    @Override
    public boolean isWatched() {
      return !ended;
    }

    @Override
    public void end(Caller caller) {
      synchronized (present) {
        if (!ended) {
          ended = true;
          present.forEach(subscriber -> subscriber.finish(caller));
        }
      }
    }

    @Override
    public String awaited() {
      return "room at every subscriber of " + name;
    }
  }
}
