package dev.weir.spi;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A write or take on its way through a port's queue. A thread reuses one for all its calls.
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

  final Thread thread = Thread.currentThread();
  private volatile int state = WITHDRAWN;

  // The region's lock guards these until the outcome is decided, and then they are the decider's
  // until it is published.
  int outcome;
  @Nullable Object item;
  @Nullable Operation next;
  @Nullable Operation previous;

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

  /** Announces that the thread will park; false if the outcome came first. */
  boolean beginParking() {
    return STATE.compareAndSet(this, PENDING, PARKED);
  }

  void endParking() {
    STATE.compareAndSet(this, PARKED, PENDING);
  }

  /** Publishes the outcome to the operation's own thread, which is the caller. */
  void publishToSelf() {
    STATE.set(this, outcome);
  }

  void publish() {
    if ((int) STATE.getAndSet(this, outcome) == PARKED) {
      LockSupport.unpark(thread);
    }
  }
}
