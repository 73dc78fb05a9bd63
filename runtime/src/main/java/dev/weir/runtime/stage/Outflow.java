package dev.weir.runtime.stage;

import dev.weir.runtime.threads.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Collection;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The order in which a stage's jobs leave. Any worker finishes a job, and one region takes them.
 */
abstract class Outflow {
  /** Counts the jobs that have given up their places. */
  abstract long freed();

  /** Returns the job whose output leaves next, if that is ready. */
  abstract @Nullable Job first();

  /** Notes that a job has an output. */
  abstract void ready(Job job);

  /** Notes that a job has ended with nothing more to give. */
  abstract void gone(Job job);

  /** Removes the first job, which is done. */
  abstract void remove(Job job);

  /** Notes that the first job has no output for now, but may have another. */
  abstract void suspend(Job job);

  /**
   * Tells whether no job can give up its place until an output leaves.
   *
   * @param places the stage's capacity, less the jobs that wait for a key
   */
  abstract boolean isBlocked(int places);

  /** Adds at least the jobs that have an output to a collection. */
  abstract void collect(Collection<Job> jobs);

  /**
   * Jobs leave in the order in which they came, so one that is gone keeps its place until its turn.
   */
  static final class InOrder extends Outflow {
    private static final VarHandle LEFT = Handles.field(MethodHandles.lookup(), "left", Job.class);

    /**
     * The job that left last. Anyone may move this past a job that is gone. Whoever moves it looks
     * on from there, so another may stop at a job that has been unlinked.
     */
    private volatile Job left;

    InOrder(Job start) {
      left = start;
    }

    @Override
    long freed() {
      return left.number;
    }

    @Override
    @Nullable Job first() {
      Job job = left.next;
      return job != null && job.state == Job.READY ? job : null;
    }

    @Override
    void ready(Job job) {
      job.state = Job.READY;
    }

    @Override
    void gone(Job job) {
      job.state = Job.GONE;
      skipGone();
    }

    @Override
    void remove(Job job) {
      Job last = left;
      left = job;
      last.unlink();
      skipGone();
    }

    private void skipGone() {
      while (true) {
        Job last = left;
        Job job = last.next;
        if (job == null || job.state != Job.GONE) {
          return;
        }
        if (LEFT.compareAndSet(this, last, job)) {
          last.unlink();
        }
      }
    }

    @Override
    void suspend(Job job) {
      job.state = Job.UNFINISHED;
    }

    @Override
    boolean isBlocked(int places) {
      return first() != null;
    }

    @Override
    void collect(Collection<Job> jobs) {
      for (Job job = left.next; job != null; job = job.next) {
        jobs.add(job);
      }
    }
  }

  /** Jobs leave as they finish. */
  static final class AsFinished extends Outflow {
    private final Queue<Job> finished = new ConcurrentLinkedQueue<>();
    private final AtomicLong freed = new AtomicLong();

    @Override
    long freed() {
      return freed.get();
    }

    @Override
    @Nullable Job first() {
      return finished.peek();
    }

    @Override
    void ready(Job job) {
      job.state = Job.READY;
      finished.add(job);
    }

    @Override
    void gone(Job job) {
      freed.incrementAndGet();
    }

    @Override
    void remove(Job job) {
      finished.remove();
      freed.incrementAndGet();
    }

    @Override
    void suspend(Job job) {
      finished.remove();
      job.state = Job.UNFINISHED;
    }

    @Override
    boolean isBlocked(int places) {
      return finished.size() >= places;
    }

    @Override
    void collect(Collection<Job> jobs) {
      jobs.addAll(finished);
    }
  }
}
