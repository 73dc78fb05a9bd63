package dev.weir.sample.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAdder;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Threads that move items for as long as a trial lasts. The benchmark's own thread only watches the
 * count, so every party is a real thread of the chosen kind, in real blocking calls.
 */
final class Traffic {
  /** What a thread does over and over. */
  interface Action {
    void run() throws Exception;
  }

  /** The count is in the middle of an array, so that it has its cache line to itself. */
  private static final int MIDDLE = 16;

  /** What must be undone when the trial ends. */
  private final List<Runnable> closers = new ArrayList<>();

  private final AtomicLongArray counter = new AtomicLongArray(2 * MIDDLE);
  private final LongAdder sharedCounter = new LongAdder();
  private final ThreadFactory factory;
  private final boolean virtual;
  private final List<Thread> threads = new ArrayList<>();
  private volatile boolean stopped;
  private volatile Throwable failure;
  private long credited;
  private long seen;

  Traffic(ThreadFactory factory) {
    this.factory = factory;
    virtual = factory.newThread(() -> {}).isVirtual();
  }

  static ThreadFactory threads(String kind) {
    return kind.equals("virtual")
        ? Thread.ofVirtual().factory()
        : Thread.ofPlatform().daemon().factory();
  }

  ThreadFactory factory() {
    return factory;
  }

  /** Counts an item that has arrived. Only one thread may call this. */
  void count() {
    count(1);
  }

  /** Counts several items that have arrived together. */
  void count(int items) {
    counter.setOpaque(MIDDLE, counter.getPlain(MIDDLE) + items);
  }

  /** Counts items that have arrived, from any thread. */
  void countShared(int items) {
    sharedCounter.add(items);
  }

  private long arrived() {
    return counter.get(MIDDLE) + sharedCounter.sum();
  }

  /** Returns how many threads a pool has: 200 virtual ones, or 4 of the platform's. */
  int poolSize() {
    return virtual ? 200 : 4;
  }

  /** Works on an item for some nanoseconds. */
  static Object work(Object item, long nanos) {
    for (long start = nanos == 0 ? 0 : System.nanoTime();
        nanos > 0 && System.nanoTime() - start < nanos; ) {
      Blackhole.consumeCPU(4);
    }
    return item;
  }

  void repeat(Action action) {
    start(factory, action);
  }

  void repeatAndCount(Action action) {
    repeat(
        () -> {
          action.run();
          count();
        });
  }

  /** Adds one thread for each core that only burns time. */
  void oversubscribe() {
    for (int i = 0; i < Runtime.getRuntime().availableProcessors(); i++) {
      start(threads("platform"), () -> Blackhole.consumeCPU(10_000));
    }
  }

  void start(ThreadFactory source, Action action) {
    Thread thread =
        source.newThread(
            () -> {
              try {
                while (!stopped) {
                  runAWhile(action);
                }
              } catch (Exception e) {
                if (!stopped) {
                  failure = e;
                }
              }
            });
    threads.add(thread);
    thread.start();
  }

  /**
   * Returns now and then, so that the thread goes on in the latest compiled code. In an endless
   * loop it would stay in code that another thread has made obsolete, and HotSpot can leave the
   * calls from there to the interpreter for good.
   */
  private void runAWhile(Action action) throws Exception {
    for (int i = 0; i < 10_000 && !stopped; i++) {
      action.run();
    }
  }

  /** Returns the CPU time, in nanoseconds, that the threads have used. They must not be virtual. */
  long cpuTime() {
    ThreadMXBean bean = ManagementFactory.getThreadMXBean();
    return threads.stream().mapToLong(thread -> bean.getThreadCpuTime(thread.threadId())).sum();
  }

  void onStop(Runnable closer) {
    closers.add(closer);
  }

  /** Forgets the items that arrived between iterations. */
  void skipAhead() {
    credited = arrived();
  }

  /** Returns once so many more items have arrived. It sleeps in long naps, to disturb little. */
  void await(int items) throws InterruptedException {
    credited += items;
    while (seen < credited && (seen = arrived()) < credited) {
      if (failure != null) {
        throw new IllegalStateException("a thread failed", failure);
      }
      Thread.sleep(5);
    }
  }

  void stop() throws InterruptedException {
    stopped = true;
    threads.forEach(Thread::interrupt);
    closers.forEach(Runnable::run);
    long deadline =
        System.nanoTime() + 100_000_000; // A producer of the Disruptor can't be stopped.
    for (Thread thread : threads) {
      thread.join(Duration.ofNanos(Math.max(0, deadline - System.nanoTime())));
    }
  }
}
