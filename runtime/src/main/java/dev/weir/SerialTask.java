package dev.weir;

import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Work that runs on an executor after each signal, one run at a time. Whoever raises the count of
 * signals from zero has the turn, until it brings the count back. A task that has finished keeps
 * the turn, so it never runs again.
 */
abstract class SerialTask {
  private final Executor executor;

  /** Starts at one: the creator has the turn, and gives it up with {@link #start}. */
  private final AtomicLong signals = new AtomicLong(1);

  SerialTask(Executor executor) {
    this.executor = executor;
  }

  /** Does all that can be done now, and tells whether there may be more later. */
  abstract boolean work();

  /** Finishes, in place of a run that the executor refused. */
  abstract void rejected(RejectedExecutionException cause);

  final void start() {
    try {
      executor.execute(this::run);
    } catch (RejectedExecutionException e) {
      rejected(e);
    }
  }

  final void signal() {
    if (signals.getAndIncrement() == 0) {
      start();
    }
  }

  private void run() {
    long seen = signals.get();
    while (seen != 0 && work()) {
      seen = signals.addAndGet(-seen);
    }
  }
}
