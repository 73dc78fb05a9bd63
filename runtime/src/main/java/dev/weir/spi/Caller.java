package dev.weir.spi;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One thread's call into a connector: its operation, and the steps that it has yet to see to. A
 * thread reuses its caller, so a call allocates nothing. Only that thread touches it.
 */
final class Caller {
  /** A deadline that never comes. */
  static final long NEVER = Long.MAX_VALUE;

  /** What an operation does if it has no step at once. */
  enum Patience {
    PROBE,
    SPIN_THEN_PARK,
    PARK
  }

  private static final ThreadLocal<Caller> CURRENT = ThreadLocal.withInitial(Caller::new);

  /**
   * How much inner work a caller does even if it is interrupted or out of time, so that a zero
   * timeout gives exact results on all but long runs of steps. A visit counts as one.
   */
  private static final int GRACE = 1 << 12;

  /** What a visit counts as if it may run the user's functions, and so may be slow. */
  private static final int SLOW_VISIT = 1 << 8;

  /** How much work a caller does before it goes on with its own business, if it can. */
  private static final int SHIFT = 1 << 18;

  private final Operation operation = new Operation();
  private final Outcomes outcomes = new Outcomes();
  private final ArrayDeque<Region> agenda = new ArrayDeque<>(4);
  private @Nullable Bell[] bells = new Bell[4];
  private int bellCount;
  private boolean changedState;
  private @Nullable Engine engine;
  private @Nullable PortGate probed;
  private long deadline;
  private int effort;

  /** For a call into another connector from a function that this call runs. */
  private @Nullable Caller nested;

  /** Starts a call, which must end with {@link #end}. */
  static Caller begin(Engine engine, long deadline) {
    return idle(engine).start(engine, deadline);
  }

  /** Starts a call that runs no step and waits for no lock, and so may come from inside a step. */
  static Caller beginAnywhere(Engine engine) {
    return new Caller().start(engine, NEVER);
  }

  static void requireOutside(Engine engine) {
    idle(engine);
  }

  static boolean isInside(Engine engine) {
    for (Caller caller = CURRENT.get(); caller != null; caller = caller.nested) {
      if (caller.engine == engine) {
        return true;
      }
    }
    return false;
  }

  private static Caller idle(Engine engine) {
    Caller caller = CURRENT.get();
    while (caller.engine != null) {
      if (caller.engine == engine) {
        throw new IllegalStateException(
            "a filter, transform or loss handler of "
                + engine.name
                + " called its own connector; it runs inside a step, and must not");
      }
      if (caller.nested == null) {
        caller.nested = new Caller();
      }
      caller = caller.nested;
    }
    return caller;
  }

  private Caller start(Engine connector, long until) {
    engine = connector;
    deadline = until;
    effort = 0;
    return this;
  }

  private Engine engine() {
    return requireNonNull(engine);
  }

  /** Runs the steps that are left, or leaves them to others if this caller can't stay. */
  void end() {
    Engine connector = engine();
    try {
      adoptUnfinished();
      if (!work()) {
        connector.leaveUnfinished();
      }
    } finally {
      if (!agenda.isEmpty()) {
        agenda.clear();
      }
      engine = null;
    }
  }

  /**
   * Does a write or a take.
   *
   * @return the item that moved, or null if the operation took part in no step
   */
  @Nullable Object perform(PortGate port, Object item, Patience patience) {
    if (adoptUnfinished()) {
      catchUp();
    }
    probed = patience == Patience.PROBE ? port : null;
    operation.start(item);
    port.region.acquire(this);
    port.enqueue(operation);
    port.region.release();
    if (operation.isPending()) {
      complete(port, patience);
    }
    probed = null;
    return operation.finish();
  }

  private void complete(PortGate port, Patience patience) {
    boolean staying = work();
    if (staying && patience == Patience.SPIN_THEN_PARK) {
      spin(port.waiting);
    }
    while (operation.isPending()) {
      if (staying && patience != Patience.PROBE) {
        staying = park(port) && (!operation.isPending() || work());
        continue;
      }
      // A probe stays queued for as long as steps run, since one of them may enable it.
      port.region.acquire(this);
      if (!staying) {
        port.withdraw(operation);
      }
      port.region.release();
      if (staying) {
        staying = work();
      }
      for (int round = 0; operation.outcome != Operation.PENDING && operation.isPending(); ) {
        Waiting.briefly(round++); // Another thread has decided it, and is about to say so.
      }
    }
  }

  private void spin(Waiting waiting) {
    int round = 0;
    while (operation.isPending()) {
      if (mustLeave(deadline) || (round = waiting.pause(round)) < 0) {
        return;
      }
    }
    waiting.ended(round);
  }

  /** Parks until there is an outcome or other work; returns false if the caller must leave. */
  private boolean park(PortGate port) {
    if (engine().closing) {
      engine().review(this);
    }
    if (!agenda.isEmpty() || !operation.beginParking()) {
      return true;
    }
    boolean leaving = false;
    while (operation.isPending()) {
      leaving = mustLeave(deadline);
      if (leaving || adoptUnfinished()) {
        break;
      }
      if (deadline == NEVER) {
        LockSupport.park(port);
      } else {
        LockSupport.parkNanos(port, deadline - System.nanoTime());
      }
    }
    operation.endParking();
    return !leaving;
  }

  static long nanos(Duration timeout) {
    return Math.max(0, TimeUnit.NANOSECONDS.convert(timeout));
  }

  static long deadline(long nanos) {
    return nanos > NEVER / 2 ? NEVER : System.nanoTime() + nanos;
  }

  static boolean mustLeave(long deadline) {
    return Thread.currentThread().isInterrupted() || hasPassed(deadline);
  }

  static boolean hasPassed(long deadline) {
    return deadline != NEVER && deadline - System.nanoTime() <= 0;
  }

  private boolean adoptUnfinished() {
    if (!engine().unfinished) {
      return false;
    }
    engine().handOverUnfinished(this);
    changedState = true; // Whoever left the steps also left the review that follows its own.
    return true;
  }

  /** Runs steps that an earlier call left, but not for ever: they may be waiting for this call. */
  private void catchUp() {
    while (!agenda.isEmpty() && effort < SHIFT && !(effort >= GRACE && mustLeave(deadline))) {
      visitNext();
    }
    effort = Math.min(effort, GRACE);
  }

  /** Visits regions until none is left; returns false if the caller stops before that. */
  private boolean work() {
    Engine connector = engine();
    while (true) {
      if (changedState && (agenda.isEmpty() || effort >= SHIFT)) {
        changedState = false;
        if (connector.closing && connector.hasWaiter()) {
          connector.review(this);
        }
      }
      if (agenda.isEmpty()) {
        return true;
      }
      if (effort >= GRACE && !connector.stopped && (mustLeave(deadline) || isRelieved())) {
        return false;
      }
      visitNext();
    }
  }

  /** Keeps a caller whose own operation is over from serving others' items for ever. */
  private boolean isRelieved() {
    if (effort < SHIFT) {
      return false;
    }
    effort = GRACE;
    return !operation.isPending() && engine().hasWaiter();
  }

  private void visitNext() {
    Region region = agenda.remove();
    effort = Math.min(SHIFT, effort + (region.callsFunctions() ? SLOW_VISIT : 1));
    region.visit(this);
  }

  /** Notes a region to visit. Those that run no function go first, so that none holds them up. */
  void schedule(Region region) {
    if (region.callsFunctions()) {
      agenda.addLast(region);
    } else {
      agenda.addFirst(region);
    }
  }

  /** Signals a gate, and notes its region for a visit. */
  void signal(Gate gate) {
    gate.region.signal(gate);
    schedule(gate.region);
  }

  /** Withdraws this caller's probe from a region in which no step is enabled, if it is there. */
  boolean withdrawProbe(Region region) {
    return probed != null
        && probed.region == region
        && agenda.isEmpty()
        && probed.withdraw(operation);
  }

  void changedState() {
    changedState = true;
  }

  void ringLater(Bell bell) {
    if (bellCount == bells.length) {
      bells = Arrays.copyOf(bells, 2 * bellCount);
    }
    bells[bellCount++] = bell;
  }

  /** Takes charge of an operation that has left its queue. */
  void decide(Operation other, int outcome) {
    other.outcome = outcome;
    if (other == operation) {
      other.publishToSelf();
    } else {
      outcomes.add(other);
    }
  }

  /** Tells others what the last hold of a lock did. The unlock was the fence that this needs. */
  void publish() {
    while (bellCount > 0) {
      Bell bell = requireNonNull(bells[--bellCount]);
      bells[bellCount] = null;
      if (bell.armed) {
        signal(bell.gate);
      }
    }
    outcomes.publish(engine());
  }
}
