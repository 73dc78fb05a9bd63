package dev.weir;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Work that runs on an executor after each signal, one run at a time. Whoever raises the count of
 * signals from zero has the turn, until it brings the count back. A task that has finished keeps
 * the turn, so it never runs again.
 */
abstract class SerialTask {
  /** The most pieces of work in one run, so that a busy stream shares its executor. */
  private static final int SHARE = 256;

  /** What is left after a piece of work. */
  enum Next {
    MORE,
    AWAIT_SIGNAL,
    FINISHED
  }

  private final Executor executor;

  /** Starts at one: the creator has the turn, and gives it up with {@link #start}. */
  private final AtomicLong signals = new AtomicLong(1);

  SerialTask(Executor executor) {
    this.executor = executor;
  }

  /** Does one piece of work. It must not wait. */
  abstract Next work();

  /** Finishes, in place of a run that the executor refused. */
  abstract void rejected(Throwable cause);

  final void start() {
    submit(new Run(null));
  }

  final void signal() {
    if (signals.getAndIncrement() == 0) {
      start();
    }
  }

  private void submit(Run run) {
    try {
      try {
        executor.execute(run);
      } catch (Throwable e) {
        if (!run.claim()) {
          throw e; // The executor ran it on this thread.
        }
        rejected(e);
      }
    } catch (Throwable e) {
      // Whoever gave the signal is not to blame, and may be a callback that nobody watches.
      Thread thread = Thread.currentThread();
      thread.getUncaughtExceptionHandler().uncaughtException(thread, e);
    }
  }

  /** Returns true if there is more to do than one run's share. */
  private boolean workShare() {
    long seen = signals.get();
    for (int pieces = 0; pieces < SHARE; pieces++) {
      Next next = work();
      if (next == Next.FINISHED
          || (next == Next.AWAIT_SIGNAL && (seen = signals.addAndGet(-seen)) == 0)) {
        return false;
      }
    }
    return true;
  }

  private final class Run implements Runnable {
    private final AtomicBoolean claimed = new AtomicBoolean();

    /** The thread of the run before, while that is submitting this one. */
    private volatile @Nullable Thread submitter;

    /** Whether the executor gave this back to that thread, which then loops and does not nest. */
    private boolean returned;

    Run(@Nullable Thread submitter) {
      this.submitter = submitter;
    }

    boolean claim() {
      return claimed.compareAndSet(false, true);
    }

    @Override
    public void run() {
      if (!claim()) {
        return;
      }
      returned = submitter == Thread.currentThread();
      for (boolean goesOn = !returned; goesOn && workShare(); ) {
        Run next = new Run(Thread.currentThread());
        submit(next);
        next.submitter = null;
        goesOn = next.returned;
      }
    }
  }
}
