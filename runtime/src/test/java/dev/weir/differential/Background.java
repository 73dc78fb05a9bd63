package dev.weir.differential;

import dev.weir.runtime.threads.Helpers;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;

/**
 * Tells when a connector's stages and the shared helpers have nothing to do.
 *
 * <p>A thread that has been woken looks parked until it gets a core. So each is woken once more for
 * no reason, and is idle only when it has parked again. That would cure a lost wake-up of such a
 * thread, which these tests therefore can't find.
 */
final class Background {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final Collection<Thread> stages;

  /** How often each thread had waited when it was woken. */
  private final Map<Thread, Long> woken = new HashMap<>();

  Background(Collection<Thread> stages) {
    this.stages = stages;
  }

  /** Starts afresh, as something has happened. */
  void forget() {
    woken.clear();
  }

  /** Tells whether every thread has been woken since {@link #forget}, and has parked again. */
  @SuppressWarnings("deprecation") // Java 17 has no threadId().
  boolean isIdle() {
    boolean idle = true;
    for (Thread thread : threads()) {
      ThreadInfo info = THREADS.getThreadInfo(thread.getId());
      if (info == null) {
        continue;
      }
      Long before = woken.putIfAbsent(thread, info.getWaitedCount());
      if (before == null) {
        LockSupport.unpark(thread);
      }
      idle &= before != null && before < info.getWaitedCount() && waitsForWork(info);
    }
    return idle;
  }

  /**
   * A helper's wait for work is timed. Any other timed wait is a pause within work, and so is a
   * wait for a lock.
   */
  private static boolean waitsForWork(ThreadInfo info) {
    String blocker = String.valueOf(info.getLockName());
    return info.getThreadState() == Thread.State.WAITING
        ? !blocker.startsWith(ReentrantLock.class.getName())
        : (info.getThreadState() == Thread.State.TIMED_WAITING
            && blocker.startsWith(Helpers.class.getName() + "@"));
  }

  private List<Thread> threads() {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    Thread[] all = new Thread[2 * root.activeCount() + 16];
    return Stream.concat(
            stages.stream(),
            Arrays.stream(all, 0, root.enumerate(all))
                .filter(thread -> thread.getName().startsWith("weir-helper")))
        .toList();
  }
}
