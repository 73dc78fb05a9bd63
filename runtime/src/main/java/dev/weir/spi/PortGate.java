package dev.weir.spi;

import static java.util.Objects.requireNonNull;

import dev.weir.PortClosedException;
import dev.weir.spi.Caller.Patience;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A port: the queue of operations that wait at it, and the paths that a call takes into it. */
abstract class PortGate extends Gate {
  private static final VarHandle HEAD =
      Handles.field(MethodHandles.lookup(), "head", Operation.class);

  final String name;
  final Engine engine;

  /** Whether the port is closed or has no live step. Once set, no step uses the port. */
  volatile boolean ended;

  private volatile boolean closed;

  /** The oldest pending operation. Written under the region's lock, read by any thread. */
  private @Nullable Operation head;

  private @Nullable Operation tail;

  // Set by link, before the connector starts.
  Waiting waiting;

  /** The fifo's end, if the region is direct. */
  private @Nullable FifoEnd directEnd;

  /** Whether every step of the region needs this port. */
  private boolean alone;

  PortGate(String name, Region region, int index) {
    super(region, index);
    this.name = name;
    engine = region.engine;
    waiting = new Waiting(region, 1);
  }

  /** Picks the port's paths, once all gates exist. */
  final void link(boolean onlyPortOfRegion) {
    alone = onlyPortOfRegion && !region.shape.eager;
    if (region instanceof DirectRegion direct) {
      directEnd = direct.end();
      waiting = new Waiting(region, directEnd.fifo.capacity);
    }
  }

  /** Does an operation, and waits for as long as it takes. */
  final Object transfer(Object item) throws InterruptedException {
    return requireNonNull(transfer(item, Caller.NEVER));
  }

  /** Does an operation, or returns null once the time is up. */
  final @Nullable Object transfer(Object item, Duration timeout) throws InterruptedException {
    return transfer(item, Caller.nanos(timeout));
  }

  private @Nullable Object transfer(Object item, long nanos) throws InterruptedException {
    if (Thread.currentThread().isInterrupted()) {
      throw interruption();
    }
    Object moved = transferQuickly(item, nanos);
    return moved != null ? moved : transferSlowly(item, nanos);
  }

  /** Does an operation if it has a step at once. */
  final @Nullable Object transferNow(Object item) {
    Object moved = transferQuickly(item, Caller.NEVER);
    if (moved == null) {
      moved = probe(item, Caller.NEVER);
    }
    if (moved == null) {
      requireLive();
    }
    return moved;
  }

  private @Nullable Object transferQuickly(Object item, long nanos) {
    FifoEnd fifoEnd = directEnd;
    if (fifoEnd == null) {
      return null;
    }
    if (engine.runsUserCode) {
      Caller.requireOutside(engine);
    }
    Object moved = ((DirectRegion) region).transferQuickly(fifoEnd, item);
    if (moved != null && fifoEnd.otherBell.armed) {
      Caller caller = Caller.begin(engine, Caller.deadline(nanos));
      caller.signal(fifoEnd.otherBell.gate);
      caller.end();
    }
    return moved;
  }

  private @Nullable Object transferSlowly(Object item, long nanos) throws InterruptedException {
    long deadline = Caller.deadline(nanos);
    Object moved;
    if (nanos == 0) {
      moved = probe(item, deadline);
    } else if (alone || region instanceof RendezvousRegion) {
      // These spin without joining the queue, and so join it only to park.
      moved = alone ? retry(item, deadline) : meet(item, true, deadline);
      if (moved == null) {
        moved = perform(item, deadline, Patience.PARK);
      }
    } else {
      moved = perform(item, deadline, Patience.SPIN_THEN_PARK);
    }
    if (moved == null) {
      requireLive();
      // Only an interrupt ends a call early, but a function that ran since may have cleared it.
      if (Thread.currentThread().isInterrupted() || !Caller.hasPassed(deadline)) {
        throw interruption();
      }
    }
    return moved;
  }

  /**
   * Spins without queueing the operation. Where every step needs this port, nobody can tell the
   * difference, and the regions at the other ends of the fifos are spared a visit for each item.
   */
  private @Nullable Object retry(Object item, long deadline) {
    FifoEnd fifoEnd = directEnd;
    Object moved = fifoEnd == null ? perform(item, deadline, Patience.PROBE) : null;
    int round = 0;
    while (moved == null) {
      if (isOver() || Caller.mustLeave(deadline) || (round = waiting.pause(round)) < 0) {
        return null;
      }
      if (fifoEnd == null) {
        moved = perform(item, deadline, Patience.PROBE);
      } else {
        long nanos = deadline == Caller.NEVER ? deadline : deadline - System.nanoTime();
        moved = transferQuickly(item, nanos);
      }
    }
    waiting.ended(round);
    return moved;
  }

  private @Nullable Object probe(Object item, long deadline) {
    Object moved = region instanceof RendezvousRegion ? meet(item, false, deadline) : null;
    return moved != null ? moved : perform(item, deadline, Patience.PROBE);
  }

  private @Nullable Object meet(Object item, boolean waits, long deadline) {
    if (engine.runsUserCode) {
      Caller.requireOutside(engine);
    }
    return ((RendezvousRegion) region).meet(this, item, waits, deadline);
  }

  private @Nullable Object perform(Object item, long deadline, Patience patience) {
    Caller caller = Caller.begin(engine, deadline);
    try {
      return caller.perform(this, item, patience);
    } finally {
      caller.end();
    }
  }

  final boolean isOver() {
    return ended || engine.stopped;
  }

  /** Tells whether the port can never move again. */
  final boolean hasEnded() {
    if (engine.closing && !isOver()) {
      Caller caller = Caller.begin(engine, Caller.deadline(0));
      try {
        engine.review(caller);
      } finally {
        caller.end();
      }
    }
    return isOver();
  }

  private void requireLive() {
    if (hasEnded()) {
      throw endOfStream();
    }
  }

  private InterruptedException interruption() {
    // A connector that stops interrupts its components, and they should learn the real cause.
    if (engine.stopped) {
      throw endOfStream();
    }
    Thread.interrupted();
    return new InterruptedException("interrupted at " + this);
  }

  private PortClosedException endOfStream() {
    engine.requireNoFailure();
    String why = engine.stopped ? "its connector is closed" : "ports that it depends on are closed";
    return new PortClosedException(this + (closed ? " is closed" : " has ended, as " + why));
  }

  /** Closes the port for all threads. */
  public final void close() {
    Caller caller = Caller.begin(engine, Caller.NEVER);
    try {
      // Even if it is closed: the thread that is closing it may not have told the others yet.
      if (!engine.stopped) {
        region.acquire(caller);
        closed = true;
        // Set first, so that a thread that finds this port ended knows to review the others.
        engine.closing = true;
        ended = true;
        refresh();
        region.release();
        engine.review(caller);
      }
    } finally {
      caller.end();
    }
  }

  final void enqueue(Operation operation) {
    operation.arrival = region.arrivals++;
    if (isOver()) {
      region.holder().decide(operation, Operation.ENDED);
    } else if (tail == null) {
      HEAD.setRelease(this, operation);
      tail = operation;
      region.busyPorts++;
      region.becameReady(index);
    } else {
      operation.previous = tail;
      tail.next = operation;
      tail = operation;
    }
  }

  /** Takes an operation back; false if its outcome has been decided. */
  final boolean withdraw(Operation operation) {
    if (operation.outcome != Operation.PENDING) {
      return false;
    }
    remove(operation, Operation.WITHDRAWN);
    return true;
  }

  final Operation first() {
    return requireNonNull(head);
  }

  final void remove(Operation operation, int outcome) {
    Operation previous = operation.previous;
    Operation next = operation.next;
    if (next == null) {
      tail = previous;
    } else {
      next.previous = previous;
      operation.next = null;
    }
    if (previous != null) {
      previous.next = next;
      operation.previous = null;
    } else {
      HEAD.setRelease(this, next);
      region.becameUnready(index);
      if (next == null) {
        region.busyPorts--;
      } else {
        region.becameReady(index); // Its item may get through a filter that stopped the last one.
      }
    }
    region.holder().decide(operation, outcome);
  }

  @Override
  final void refresh() {
    while (head != null && isOver()) {
      remove(head, Operation.ENDED);
    }
  }

  /** Returns the oldest pending operation, from any thread. */
  final @Nullable Operation peek() {
    return (Operation) HEAD.getVolatile(this);
  }

  @Override
  final long mark() {
    return ended ? 1 : 0;
  }

  @Override
  final boolean usableSince(long mark) {
    return mark == 0;
  }

  @Override
  public final String toString() {
    return "port " + name + " of " + engine.name;
  }
}
