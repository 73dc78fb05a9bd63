package dev.weir.runtime.threads;

import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The daemon threads that do what no caller should be kept for. They start when first needed and
 * end when idle. A task never waits for another, so a slow one delays no other connector.
 */
public final class Helpers {
  private static final long IDLE_MILLIS = 500;
  private static final AtomicInteger NUMBERS = new AtomicInteger();

  private static final ThreadPoolExecutor POOL =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_MILLIS,
          TimeUnit.MILLISECONDS,
          new SynchronousQueue<>(),
          Helpers::newThread);
  private static final ScheduledThreadPoolExecutor TIMER =
      new ScheduledThreadPoolExecutor(1, Helpers::newThread);

  static {
    TIMER.setKeepAliveTime(IDLE_MILLIS, TimeUnit.MILLISECONDS);
    TIMER.allowCoreThreadTimeOut(true);
  }

  private Helpers() {}

  /** Runs a task, which may block. */
  public static void execute(Runnable task) {
    POOL.execute(task);
  }

  /** Runs a task after a delay. It must be quick, and run none of the user's code. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for the task.
  public static void executeLater(long nanos, Runnable task) {
    TIMER.schedule(task, nanos, TimeUnit.NANOSECONDS);
  }

  /** Takes nothing from the thread that happens to need it, whose application may be undeployed. */
  private static Thread newThread(Runnable body) {
    Thread thread = new Thread(null, body, "weir-helper-" + NUMBERS.incrementAndGet(), 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(Helpers.class.getClassLoader());
    return thread;
  }
}
