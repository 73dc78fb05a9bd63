package dev.weir.runtime.threads;

import java.time.Duration;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Deadlines by {@link System#nanoTime}, and blocking until one. */
public final class Deadlines {
  /** A deadline that never comes. */
  public static final long NEVER = Long.MAX_VALUE;

  /** A wait that may last. */
  public interface Wait {
    /** Blocks the thread. */
    void run() throws InterruptedException;
  }

  private Deadlines() {}

  /** Returns a timeout in nanoseconds, from 0 to {@link #NEVER}. */
  public static long nanos(Duration timeout) {
    return Math.max(0, TimeUnit.NANOSECONDS.convert(timeout));
  }

  public static long after(long nanos) {
    return nanos > NEVER / 2 ? NEVER : System.nanoTime() + nanos;
  }

  /** Returns the nanoseconds that are left, from 0 to {@link #NEVER}. */
  public static long remaining(long deadline) {
    return deadline == NEVER ? NEVER : Math.max(0, deadline - System.nanoTime());
  }

  public static boolean hasPassed(long deadline) {
    return remaining(deadline) == 0;
  }

  /** Tells whether the thread is interrupted or out of time. */
  public static boolean mustLeave(long deadline) {
    return Thread.currentThread().isInterrupted() || hasPassed(deadline);
  }

  /** Parks once. Like {@link LockSupport#park}, it may return for no reason. */
  public static void park(Object blocker, long deadline) {
    if (!(Thread.currentThread() instanceof ForkJoinWorkerThread)) {
      parkNow(blocker, deadline);
      return;
    }
    try {
      block(() -> parkNow(blocker, deadline));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt(); // The pool is stopping.
    }
  }

  private static void parkNow(Object blocker, long deadline) {
    if (deadline == NEVER) {
      LockSupport.park(blocker);
    } else {
      LockSupport.parkNanos(blocker, deadline - System.nanoTime());
    }
  }

  /** Waits, and lets a {@link ForkJoinPool} run another thread in this one's place meanwhile. */
  public static void block(Wait wait) throws InterruptedException {
    try {
      ForkJoinPool.managedBlock(
          new ForkJoinPool.ManagedBlocker() {
            @Override
            public boolean block() throws InterruptedException {
              wait.run();
              return true;
            }

            @Override
            public boolean isReleasable() {
              return false;
            }
          });
    } catch (RejectedExecutionException poolIsAtItsLimit) {
      wait.run();
    }
  }
}
