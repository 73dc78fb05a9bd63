package dev.weir.runtime.stage;

import dev.weir.runtime.threads.Deadlines;
import dev.weir.runtime.threads.Waiting;
import java.util.ArrayDeque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A stage's workers that have nothing to do. A few <i>search</i>, by spinning, and the rest park.
 * While one searches, nobody need be woken; one that finds a job and leaves more behind wakes the
 * next, since its own job may take any time. So quick jobs keep few threads awake.
 */
final class Idlers {
  private static final int MOST_SEARCHERS = 2;

  private final Object blocker;
  private final BooleanSupplier hasNews;

  /** Counts those that spin, and those that have been woken and are yet to look. */
  private final AtomicInteger searchers = new AtomicInteger();

  /** The latest on top, as its cache is the warmest. Guarded by this object's monitor. */
  private final ArrayDeque<Sleeper> sleepers = new ArrayDeque<>();

  private volatile int sleeping;

  /** One worker's place among the sleepers. */
  static final class Sleeper {
    private final Thread thread = Thread.currentThread();
    private volatile boolean asleep;
  }

  /** Prepares for workers who wait until there is a job, or it is time to end. */
  Idlers(Object blocker, BooleanSupplier hasNews) {
    this.blocker = blocker;
    this.hasNews = hasNews;
  }

  /**
   * Returns when there may be news. The worker must then look, and {@link #wakeOne} if any is left.
   */
  void await(Sleeper worker, Waiting waiting) {
    boolean found = searchers.incrementAndGet() <= MOST_SEARCHERS && search(waiting);
    searchers.decrementAndGet();
    if (found) {
      return;
    }
    synchronized (this) {
      worker.asleep = true;
      sleepers.push(worker);
      sleeping = sleepers.size();
    }
    // Whoever brought news before this saw a searcher, or saw no sleeper.
    if (hasNews.getAsBoolean() && withdraw(worker)) {
      return;
    }
    while (worker.asleep) {
      Thread.interrupted(); // Stopping wakes all, and any other interrupt is for a job.
      Deadlines.park(blocker, Deadlines.NEVER);
    }
    searchers.decrementAndGet();
  }

  private boolean search(Waiting waiting) {
    int round = 0;
    while (!hasNews.getAsBoolean()) {
      if ((round = waiting.pause(round)) < 0) {
        return false;
      }
    }
    waiting.ended(round);
    return true;
  }

  private synchronized boolean withdraw(Sleeper worker) {
    boolean asleep = sleepers.remove(worker);
    sleeping = sleepers.size();
    return asleep;
  }

  /** Counts the idle workers, give or take one that is falling asleep or waking. */
  int count() {
    return searchers.get() + sleeping;
  }

  /** Tells whether news would go unnoticed unless a worker is woken. */
  boolean needWaking() {
    return searchers.get() == 0 && sleeping > 0;
  }

  void wakeOne() {
    if (needWaking()) {
      LockSupport.unpark(rouse());
    }
  }

  /** Announces the end, after which nobody goes back to sleep. */
  void wakeAll() {
    while (sleeping > 0) {
      LockSupport.unpark(rouse());
    }
  }

  private synchronized @Nullable Thread rouse() {
    Sleeper worker = sleepers.poll();
    if (worker == null) {
      return null;
    }
    searchers.incrementAndGet();
    sleeping = sleepers.size();
    worker.asleep = false;
    return worker.thread;
  }
}
