package dev.weir.runtime.step;

import dev.weir.runtime.threads.Deadlines;
import dev.weir.runtime.threads.FlightRecording;
import dev.weir.runtime.threads.Handles;
import dev.weir.runtime.threads.VirtualThreads;
import dev.weir.runtime.threads.Waiting;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A write or take on its way through a port's queue. A {@link Caller} reuses one for all its
 * thread's blocking calls.
 *
 * <p>Whoever takes it out of the queue, under the region's lock, decides its outcome, and publishes
 * that after unlocking. One atomic exchange then tells whether the thread needs waking.
 */
final class Operation {
  private static final VarHandle STATE = Handles.field(MethodHandles.lookup(), "state", int.class);

  static final int PENDING = 0;
  static final int PARKED = 1;
  static final int DONE = 2;
  static final int ENDED = 3;
  static final int WITHDRAWN = 4;
  static final int STUCK = 5;

  /** Stands for the item that moved if a write's item is stuck. See {@link Jams}. */
  static final Object STUCK_ITEM = new Object();

  /** Who waits for the outcome: a thread, or else a future. */
  final @Nullable Thread thread;

  final @Nullable Promise<?> promise;
  final boolean virtual;

  /** Whether it serves one blocking call only, so that publishing it twice does no harm. */
  final boolean singleUse;

  private volatile int state;

  // The region's lock guards these until the outcome is decided, and then they are the decider's
  // until it is published.
  int outcome;
  int arrival;
  @Nullable Object item;
  @Nullable Operation next;
  @Nullable Operation previous;
  @Nullable Operation nextDecided;

  /** Whom the thread must wake if its outcome finds it parked. See {@link Outcomes}. */
  private @Nullable Thread successor;

  Operation(@Nullable Thread thread, @Nullable Promise<?> promise) {
    this.thread = thread;
    this.promise = promise;
    virtual = thread != null && VirtualThreads.isVirtual(thread);
    singleUse = false;
    state = WITHDRAWN;
  }

  /** Starts an operation of the present thread, for one call. */
  Operation(Object item) {
    thread = Thread.currentThread();
    promise = null;
    virtual = VirtualThreads.isVirtual(thread);
    singleUse = true;
    this.item = item;
  }

  void start(Object value) {
    item = value;
    outcome = PENDING;
    STATE.set(this, PENDING);
  }

  int state() {
    return state;
  }

  boolean isPending() {
    return state <= PARKED;
  }

  /** Parks until there is an outcome, and returns false if the thread must leave first. */
  boolean park(PortGate port, long deadline) {
    if (!STATE.compareAndSet(this, PENDING, PARKED)) {
      return true;
    }
    Object event = FlightRecording.beginWait();
    while (isPending() && !Deadlines.mustLeave(deadline)) {
      Deadlines.park(port, deadline);
    }
    boolean published = state != PARKED || !STATE.compareAndSet(this, PARKED, PENDING);
    if (published) {
      wakeSuccessor();
    }
    if (event != null) {
      FlightRecording.endWait(event, port.network.name, port.name, port.writes());
    }
    return published;
  }

  /** Waits for the outcome, if another thread has decided it and is about to say so. */
  void awaitPublication(Network network) {
    for (int round = 0; outcome != PENDING && isPending(); round++) {
      Waiting.briefly(round);
      if (network.error != null) {
        network.stop();
      }
    }
  }

  /**
   * Tells whether a chain of wake-ups may pass through it. A virtual thread may find no carrier for
   * long, only a {@link Caller} wakes a successor after an error, and closing must depend on no
   * other thread.
   */
  boolean mayWakeAnother() {
    return !virtual && !singleUse && outcome == DONE;
  }

  void wakeSuccessor() {
    LockSupport.unpark(successor);
  }

  /** Returns the item that moved, or null if none did, and lets go of all that the call held. */
  @Nullable Object finish() {
    Object moved = state == DONE ? item : state == STUCK ? STUCK_ITEM : null;
    item = null;
    successor = null;
    return moved;
  }

  /** Publishes the outcome to the operation's own thread, which is the caller. */
  void publishToSelf() {
    STATE.set(this, outcome);
  }

  /** Publishes the outcome and wakes the thread, given the present thread's own operation. */
  void publishAndWake(@Nullable Operation own) {
    if (this == own) {
      publishToSelf();
    } else if (publish(null)) {
      LockSupport.unpark(thread);
    }
  }

  /**
   * Publishes the outcome to another thread.
   *
   * @return whether the thread needs waking; only then will it wake the given one
   */
  boolean publish(@Nullable Thread toWake) {
    successor = toWake;
    return (int) STATE.getAndSet(this, outcome) == PARKED;
  }
}
