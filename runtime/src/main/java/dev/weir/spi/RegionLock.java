package dev.weir.spi;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;

/**
 * A region's lock. It is a superclass so that its word shares a cache line with what it guards.
 *
 * <p>An ordinary hold may last, as it runs the user's functions, and its release is a full fence. A
 * <i>quick</i> hold does one queue operation, never waits, and ends with a plain release store. It
 * wakes nobody, so others wait it out instead of parking.
 */
abstract class RegionLock extends Padded {
  private static final VarHandle STATE = Handles.field(MethodHandles.lookup(), "state", int.class);
  private static final VarHandle PARKERS =
      Handles.field(MethodHandles.lookup(), "parkers", int.class);

  private static final int FREE = 0;
  private static final int QUICK = 1;
  private static final int HELD = 2;

  private volatile int state;

  /** How many threads are in {@link #parked}. */
  private volatile int parkers;

  private final Parked parked = new Parked(this);

  /** Locks. This ignores interrupts, since an operation needs the lock even to withdraw. */
  final void lock() {
    if (!STATE.compareAndSet(this, FREE, HELD)) {
      lockSlowly();
    }
  }

  private void lockSlowly() {
    for (int round = 0; round < Waiting.BRIEF_SPINS; round++) {
      Thread.onSpinWait();
      if (tryLock()) {
        return;
      }
    }
    PARKERS.getAndAdd(this, 1);
    parked.acquire(0);
    PARKERS.getAndAdd(this, -1);
  }

  /** Locks, unless an ordinary hold is under way. */
  final boolean tryLock() {
    for (int round = 0; ; round++) {
      int now = state;
      if (now == HELD) {
        return false;
      }
      if (now == FREE && STATE.compareAndSet(this, FREE, HELD)) {
        return true;
      }
      Waiting.briefly(round);
    }
  }

  /** Tells whether a thread has given up spinning, and is bound to take the lock later. */
  final boolean isWanted() {
    return parkers != 0;
  }

  final void unlock() {
    state = FREE;
    if (parkers != 0) {
      parked.release(0);
    }
  }

  final boolean tryLockQuickly() {
    return STATE.compareAndSet(this, FREE, QUICK);
  }

  final void unlockQuickly() {
    STATE.setRelease(this, FREE);
  }

  final boolean isHeld() {
    return state == HELD;
  }

  final boolean isHeldQuickly() {
    return state == QUICK;
  }

  /** The queue of threads that wait for a long hold to end. */
  @SuppressWarnings("serial") // Never serialised.
  private static final class Parked extends AbstractQueuedSynchronizer {
    private final RegionLock lock;

    Parked(RegionLock lock) {
      this.lock = lock;
    }

    @Override
    protected boolean tryAcquire(int unused) {
      return lock.tryLock();
    }

    @Override
    protected boolean tryRelease(int unused) {
      return true;
    }
  }
}
