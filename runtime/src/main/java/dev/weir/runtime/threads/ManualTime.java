package dev.weir.runtime.threads;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The clock behind a {@code ManualClock}. The thread that advances it rings its alarms. */
public final class ManualTime implements Clock {
  /** Just short of wrapping round, so that whatever is tested on this clock is tested for that. */
  private static final long START = Long.MAX_VALUE - 25_000_000;

  private static volatile @Nullable Function<Object, ManualTime> finder;

  /** Held while advancing. A future's callback that runs meanwhile may advance further. */
  private final ReentrantLock advancing = new ReentrantLock();

  /** The alarms of the present instant that have yet to ring. Guarded by {@link #advancing}. */
  private final Queue<Alarm> ringing = new ArrayDeque<>();

  /** Guarded by this object's monitor, as are the writes of the other fields. */
  private final AlarmQueue alarms = new AlarmQueue();

  private long longestSpan;
  private volatile long now = START;

  /** Lets the public clock tell how to find its time, which is no part of its interface. */
  public static void findBy(Function<Object, ManualTime> function) {
    finder = function;
  }

  /** Returns the time of a {@code ManualClock}. */
  public static ManualTime of(Object clock) {
    return requireNonNull(finder).apply(clock);
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public synchronized void expect(long span) {
    if (span != Deadlines.NEVER) {
      longestSpan = Math.max(longestSpan, span);
    }
  }

  @Override
  public synchronized void set(Alarm alarm, long since, long span) {
    if (Clock.hasPassed(span, since, now)) {
      Helpers.execute(alarm::ring); // Another thread has just advanced past it.
    } else {
      alarms.add(alarm, since + span);
    }
  }

  @Override
  public synchronized void cancel(Alarm alarm) {
    alarm.cancelled = true;
    alarms.remove(alarm);
  }

  /** Moves time on, and rings each alarm at its own time. */
  public void advance(long nanos) {
    advancing.lock();
    try {
      long left = nanos;
      do {
        for (Alarm alarm = ringing.poll(); alarm != null; alarm = ringing.poll()) {
          alarm.ringToEnd();
        }
        left -= moveOn(left);
      } while (!ringing.isEmpty());
    } finally {
      advancing.unlock();
    }
  }

  /** Goes to the next instant with alarms, but no further than a limit; returns how far. */
  private synchronized long moveOn(long limit) {
    Alarm first = alarms.first();
    long distance = first == null ? limit : Math.min(limit, first.due - now);
    // Nothing can tell a longer leap from this one, and leaps of centuries would soon bring the
    // clock right round to readings that are still in use.
    long reached = now + Math.min(distance, longestSpan);
    now = reached;
    for (; first != null && first.due == reached; first = alarms.first()) {
      alarms.remove(first);
      ringing.add(first);
      first.announce();
    }
    return distance;
  }
}
