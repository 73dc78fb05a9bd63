package dev.weir.runtime.stage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Lets the jobs with equal keys run one at a time, in order. A job that waits here holds no thread.
 */
final class Keys {
  /** Held from a job's claim until it has its place, so that no later job can overtake it. */
  final ReentrantLock lock = new ReentrantLock();

  /** For each key that is busy, the jobs that wait for it. */
  private final Map<@Nullable Object, Queue<Job>> busy = new HashMap<>();

  /** How many jobs wait, less one for each turn that is ending. So it is never too high. */
  private final AtomicInteger blocked = new AtomicInteger();

  int blocked() {
    return blocked.get();
  }

  /** Must come before a job's last output is put out, and {@link #release} after. */
  void beginRelease() {
    blocked.decrementAndGet();
  }

  /** Tells whether a job may run now; if not, it waits. The lock is held. */
  boolean admit(Job job) {
    Queue<Job> waiting = busy.get(job.key);
    if (waiting == null) {
      busy.put(job.key, new ArrayDeque<>(1));
    } else {
      waiting.add(job);
      blocked.incrementAndGet();
    }
    return waiting == null;
  }

  /** Ends a job's turn with a key, and returns the job whose turn is next, if there is one. */
  @Nullable Job release(@Nullable Object key) {
    lock.lock();
    try {
      Job next = requireNonNull(busy.get(key), "a key's hashCode or equals has changed").poll();
      if (next == null) {
        busy.remove(key);
        blocked.incrementAndGet();
      }
      return next;
    } finally {
      lock.unlock();
    }
  }

  /** Adds the jobs that wait to a collection. */
  void collect(Collection<Job> jobs) {
    lock.lock();
    try {
      busy.values().forEach(jobs::addAll);
    } finally {
      lock.unlock();
    }
  }
}
