package dev.weir.runtime.threads;

import java.security.PrivilegedAction;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Makes the helpers' threads. They take nothing from the thread that happens to need one, whose
 * application may be undeployed while they serve others.
 */
final class HelperThreads {
  private static final AtomicInteger NUMBERS = new AtomicInteger();

  /** The first version of Java whose threads don't remember the classes that made them. */
  private static final int FORGETFUL = 24;

  private HelperThreads() {}

  @SuppressWarnings("removal") // It is called only on versions that have it.
  static Thread create(Runnable body) {
    PrivilegedAction<Thread> creation = () -> inRootGroup(body);
    return Runtime.version().feature() < FORGETFUL
        ? java.security.AccessController.doPrivileged(creation)
        : creation.run();
  }

  @SuppressWarnings("ThreadPriorityCheck") // It only undoes what the thread has inherited.
  private static Thread inRootGroup(Runnable body) {
    ThreadGroup group = Thread.currentThread().getThreadGroup();
    while (group.getParent() != null) {
      group = group.getParent();
    }
    Thread thread = new Thread(group, body, "weir-helper-" + NUMBERS.incrementAndGet(), 0, false);
    thread.setDaemon(true);
    thread.setPriority(Thread.NORM_PRIORITY);
    reset(thread);
    return thread;
  }

  /** Drops a class loader that the thread has inherited, or that the user's code has left. */
  static void reset(Thread thread) {
    thread.setContextClassLoader(HelperThreads.class.getClassLoader());
  }

  /** Reports what an alarm has thrown as if it had ended the thread, which others still need. */
  static void report(Throwable thrown) {
    Thread thread = Thread.currentThread();
    try {
      thread.getUncaughtExceptionHandler().uncaughtException(thread, thrown);
    } catch (Throwable ignored) {
      // The JVM ignores what a handler throws, too.
    }
  }
}
