package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.runtime.threads.Deadlines;
import dev.weir.runtime.threads.Handles;
import dev.weir.runtime.threads.Waiting;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A region's lock. It is a superclass so that its word shares a cache line with what it guards.
 *
 * <p>An ordinary hold may last, as it runs the user's functions. It has a holder from the instant
 * that it begins, so that it can be ended for a caller that has met an error. A <i>quick</i> hold
 * does only queue operations, waits at most for another quick hold, and ends with a plain release
 * store. Its end wakes nobody, so others wait it out instead of parking.
 */
public abstract class RegionLock extends RegionParts {
  private static final VarHandle STATE = Handles.field(MethodHandles.lookup(), "state", int.class);

  static final int FREE = 0;
  private static final int QUICK = 1;
  private static final int HELD = 2;

  /** The nanoseconds after which a parked thread looks whether the holder has met an error. */
  private static final long PATIENCE = 100_000_000;

  volatile int state;
  @Nullable Caller holder;

  /** Locks. This ignores interrupts, since an operation needs the lock even to withdraw. */
  final void lock(Caller caller) {
    if (STATE.compareAndSet(this, FREE, HELD)) {
      holder = caller;
    } else {
      lockSlowly(caller);
    }
  }

  private void lockSlowly(Caller caller) {
    for (int round = 0; round < Waiting.BRIEF_SPINS; round++) {
      Thread.onSpinWait();
      if (tryLock(caller)) {
        return;
      }
    }
    if (parked == null) {
      synchronized (this) {
        if (parked == null) {
          parked = new ConcurrentLinkedQueue<>();
        }
      }
    }
    Queue<Thread> queue = requireNonNull(parked);
    Thread thread = Thread.currentThread();
    boolean interrupted = false;
    queue.add(thread);
    while (!tryLock(caller)) {
      Deadlines.park(this, Deadlines.after(PATIENCE));
      interrupted |= Thread.interrupted();
      if (network.error != null) {
        network.stop();
      }
    }
    queue.remove(thread);
    if (interrupted) {
      thread.interrupt();
    }
  }

  /** Locks, unless an ordinary hold is under way. */
  final boolean tryLock(Caller caller) {
    for (int round = 0; ; round++) {
      int now = state;
      if (now == HELD) {
        return false;
      }
      if (now == FREE && STATE.compareAndSet(this, FREE, HELD)) {
        holder = caller;
        return true;
      }
      Waiting.briefly(round);
    }
  }

  /** Tells whether a thread has given up spinning, and is bound to take the lock later. */
  final boolean isWanted() {
    Queue<Thread> queue = parked;
    return queue != null && !queue.isEmpty() && network.error == null;
  }

  final void unlock() {
    holder = null;
    state = FREE;
    Queue<Thread> queue = parked;
    if (queue != null) {
      LockSupport.unpark(queue.peek());
    }
  }

  final boolean tryLockQuickly() {
    return STATE.compareAndSet(this, FREE, QUICK);
  }

  /** Starts a quick hold, unless an ordinary one lasts. */
  final boolean lockQuickly() {
    for (int round = 0; state != FREE || !tryLockQuickly(); round++) {
      if (round > Waiting.BRIEF_SPINS && isHeld()) {
        return false;
      }
      Waiting.backOff(round);
    }
    return true;
  }

  final void unlockQuickly() {
    STATE.setRelease(this, FREE);
  }

  public final boolean isHeld() {
    return state == HELD;
  }

  final boolean isHeldQuickly() {
    return state == QUICK;
  }
}
