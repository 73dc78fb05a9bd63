package dev.weir.sample.bench;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * The alternator by hand. Its writers all complete with the take of the first item, and the taker
 * then gets the other items in order. Each side is signalled once a round, and only when it can go.
 */
final class LockAlternator {
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition allOffered = lock.newCondition();
  private final Condition accepted = lock.newCondition();
  private Object[] offered;
  private Object[] buffered;
  private int offers;
  private int next;
  private long round;

  LockAlternator(int writers) {
    offered = new Object[writers];
    buffered = new Object[writers];
    next = writers;
  }

  void write(int writer, Object item) throws InterruptedException {
    lock.lockInterruptibly();
    try {
      offered[writer] = item;
      if (++offers == offered.length) {
        allOffered.signal();
      }
      for (long mine = round; round == mine; ) {
        accepted.await();
      }
    } finally {
      lock.unlock();
    }
  }

  Object take() throws InterruptedException {
    lock.lockInterruptibly();
    try {
      if (next == buffered.length) {
        while (offers < offered.length) {
          allOffered.await();
        }
        Object[] empty = buffered;
        buffered = offered;
        offered = empty;
        offers = 0;
        next = 0;
        round++;
        accepted.signalAll();
      }
      Object item = buffered[next];
      buffered[next++] = null;
      return item;
    } finally {
      lock.unlock();
    }
  }
}
