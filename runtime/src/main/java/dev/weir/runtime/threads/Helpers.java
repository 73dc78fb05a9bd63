package dev.weir.runtime.threads;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The daemon threads that do what no caller should be kept for, and the real clock. They start when
 * first needed and end when idle.
 *
 * <p>All work is an alarm in one queue. The idle helpers form a stack. The top one sleeps until the
 * first alarm is due, and rings it itself, so that no second thread has to wake. The one below
 * sleeps a tick longer. It takes the next alarm only if the helper that started last seems stuck,
 * or if a core is spare and the queue has fallen behind. So any number of quick alarms need a few
 * threads, and a slow one delays the others by about a tick.
 *
 * <p>This object's monitor guards the queue, the stack and the fields of the helpers.
 */
public final class Helpers implements Clock {
  private static final Helpers SHARED = new Helpers();

  /** The nanoseconds after which a helper with nothing to wait for ends. */
  private static final long IDLE = 500_000_000;

  /** The nanoseconds between two looks at a helper that is at work while an alarm is due. */
  private static final long TICK = 500_000;

  /** The nanoseconds by which the system lets a sleep overrun on purpose, to save wake-ups. */
  private static final long SLACK = 50_000;

  /** The nanoseconds before a punctual alarm from which a helper spins. */
  private static final long SPIN = 200_000;

  /** No process lives to see a longer span end, and the queue could not order it. */
  private static final long LONGEST = Long.MAX_VALUE / 2;

  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** The most helpers that share a backlog of quick alarms. */
  private static final int TEAM = Math.min(4, CORES);

  private final AlarmQueue alarms = new AlarmQueue();

  /** The top is last. */
  private final List<Helper> idle = new ArrayList<>();

  private int working;

  /** The helper that started on an alarm last, while it is at that. */
  private @Nullable Helper latest;

  private Helpers() {}

  /** Returns the real clock, whose alarms the helpers ring. */
  public static Clock clock() {
    return SHARED;
  }

  /** Runs a task, which may block. */
  public static void execute(Runnable task) {
    executeLater(0, task);
  }

  /** Runs a task, which may block, after a delay. */
  public static void executeLater(long nanos, Runnable task) {
    Alarm alarm =
        new Alarm(false) {
          @Override
          protected void ring() {
            task.run();
          }
        };
    SHARED.set(alarm, System.nanoTime(), nanos);
  }

  @Override
  public long now() {
    return System.nanoTime();
  }

  @Override
  public synchronized void set(Alarm alarm, long since, long span) {
    if (span <= LONGEST) {
      alarms.add(alarm, since + span);
      rouse(System.nanoTime());
    }
  }

  @Override
  public synchronized void cancel(Alarm alarm) {
    alarm.cancelled = true;
    alarms.remove(alarm);
    if (alarms.first() == null) {
      rouse(System.nanoTime());
    }
  }

  /** Sees that a helper wakes in time for the first alarm, and that none outstays its use. */
  private void rouse(long now) {
    boolean needed = alarms.first() != null;
    if (needed && idle.isEmpty()) {
      Helper helper = new Helper(now);
      helper.thread.start();
      idle.add(helper);
      return;
    }
    for (int depth = 0; depth < Math.min(3, idle.size()); depth++) {
      Helper helper = idle.get(idle.size() - 1 - depth);
      // The second is not woken to stand by: it is told when the first starts on an alarm.
      if (!(needed && depth == 1) && helper.wakesAt - now > sleep(depth, now)) {
        helper.wakesAt = now;
        LockSupport.unpark(helper.thread);
      }
    }
  }

  /** Returns for how long the idle helper at a depth of the stack may sleep. */
  private long sleep(int depth, long now) {
    Alarm first = alarms.first();
    if (first == null || depth > 1) {
      return IDLE;
    }
    long left = first.due - now;
    if (depth == 1) {
      return Math.max(0, left) + TICK;
    } else if (latest != null) {
      return Math.max(left, tick());
    } else if (first.punctual && CORES > 1) {
      return Math.max(0, left - SPIN);
    }
    return left > SLACK ? left - SLACK : Math.max(0, left);
  }

  /** While many are stuck, the next is likely to be too, and a look comes sooner. */
  private long tick() {
    return working > TEAM + 2 ? SLACK : TICK;
  }

  /** Tells whether one more helper should start on an alarm that is due. */
  private boolean isNeededFor(Alarm alarm, long now) {
    long late = now - alarm.due;
    if (late < 0) {
      return false;
    }
    if (latest == null || (working < TEAM && late >= 2 * TICK)) {
      return true;
    }
    // One that is not asleep may only be waiting for a core, and then more would not help.
    long busy = now - latest.since;
    return busy >= 4 * TICK * Math.min(working, 4) || (busy >= tick() && latest.isAsleep());
  }

  private final class Helper implements Runnable {
    final Thread thread = HelperThreads.create(this);

    /** When it last started on an alarm or finished one. */
    long since;

    long wakesAt;

    /** What it is to ring next. Only its own thread uses this and the next. */
    private @Nullable Alarm taken;

    private long spinsUntil;

    Helper(long now) {
      since = now;
      wakesAt = now;
    }

    boolean isAsleep() {
      Thread.State state = thread.getState();
      return state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING;
    }

    @Override
    public void run() {
      boolean worked = false;
      for (long nanos = next(false); nanos >= 0; nanos = next(worked)) {
        worked = taken != null;
        if (worked) {
          ring();
        } else if (nanos > 0) {
          LockSupport.parkNanos(Helpers.this, nanos);
        } else {
          spin();
        }
        Thread.interrupted(); // The flag would end every sleep, and disturb the next alarm.
      }
    }

    /** Spins outside the monitor, but not for so long that an earlier alarm would wait. */
    private void spin() {
      while (System.nanoTime() - spinsUntil < 0) {
        Thread.onSpinWait();
      }
    }

    private void ring() {
      try {
        requireNonNull(taken).ring();
      } catch (Throwable e) {
        HelperThreads.report(e);
      }
      taken = null;
      HelperThreads.reset(thread);
    }

    /** Takes an alarm, or else returns for how long to sleep, or -1 if it is time to end. */
    private long next(boolean worked) {
      synchronized (Helpers.this) {
        long now = System.nanoTime();
        if (worked) {
          working--;
          latest = latest == this ? null : latest;
          since = now;
          idle.add(this);
        }
        int position = idle.lastIndexOf(this);
        int depth = idle.size() - 1 - position;
        Alarm first = alarms.first();
        if (first != null && depth <= 1 && isNeededFor(first, now)) {
          idle.remove(position);
          take(first, now);
          return 0;
        }
        long nanos = sleep(depth, now);
        if (first == null || depth > 1) {
          nanos -= now - since;
          if (nanos <= 0) {
            idle.remove(position);
            return -1;
          }
        }
        wakesAt = now + nanos;
        spinsUntil = now + (first == null ? 0 : Math.min(first.due - now, SLACK / 4));
        if (worked) {
          rouse(now);
        }
        return nanos;
      }
    }

    private void take(Alarm alarm, long now) {
      alarms.remove(alarm);
      taken = alarm;
      working++;
      latest = this;
      since = now;
      try {
        rouse(now);
      } catch (OutOfMemoryError noMoreThreads) {
        // The helpers that there are must do, until the next try.
      }
    }
  }
}
