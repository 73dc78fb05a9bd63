package dev.weir.runtime.stage;

import dev.weir.runtime.threads.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Collection;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** The jobs that wait for a worker. One region adds new ones, and any worker claims them. */
final class Intake {
  private static final VarHandle CLAIMED =
      Handles.field(MethodHandles.lookup(), "claimed", Job.class);

  /** Whether the outflow follows the links between jobs. If not, a slow job must not keep them. */
  private final boolean keepsLinks;

  /** The job that was claimed last. Those after it wait. */
  private volatile Job claimed;

  /** Jobs whose latest result has left, and whose next must be read. */
  private final Queue<Job> resumed = new ConcurrentLinkedQueue<>();

  Intake(Job start, boolean keepsLinks) {
    claimed = start;
    this.keepsLinks = keepsLinks;
  }

  boolean isEmpty() {
    for (Job last = claimed; last.next == null; last = claimed) {
      if (last == claimed) {
        return resumed.isEmpty();
      }
    }
    return false;
  }

  /** Returns the oldest job that has not begun, if there is one. */
  @Nullable Job claim() {
    while (true) {
      Job last = claimed;
      Job job = last.next;
      if (job == null && last == claimed) {
        return null;
      }
      if (job != null && CLAIMED.compareAndSet(this, last, job)) {
        if (!keepsLinks) {
          last.unlink();
        }
        return job;
      }
    }
  }

  void resume(Job job) {
    resumed.add(job);
  }

  @Nullable Job claimResumed() {
    return resumed.poll();
  }

  /** Adds the jobs that wait to a collection. */
  void collect(Collection<Job> jobs) {
    jobs.addAll(resumed);
    for (Job job = claimed.next; job != null; job = job.next) {
      jobs.add(job);
    }
  }
}
