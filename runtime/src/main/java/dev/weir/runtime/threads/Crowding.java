package dev.weir.runtime.threads;

import java.util.function.LongSupplier;

/**
 * Finds out whether busy strangers share the cores, so that a connector's threads should park at
 * once. A thread that parks gets its core back when it is woken; one that yields to a stranger
 * waits for the end of a time slice.
 *
 * <p>Long yields alone don't tell, as the slice may have gone to a partner. So when they take much
 * of the time, this tries parking for a spell, and compares the connector's steps a second. The
 * winner is then kept for longer and longer, and one odd result doesn't undo that. Threads update
 * the fields without synchronisation, as any values are safe. All times are in nanoseconds.
 */
public final class Crowding {
  private static final long SHORTEST_SPELL = 10_000_000;

  /** Bounds a spell at 640 ms, as parking goes on to its end even if the strangers leave. */
  private static final int GREATEST_LEAD = 6;

  private final LongSupplier steps;
  private final LongSupplier clock;
  private boolean crowded;

  /** How far parking is ahead in the trials, or behind if negative. A point doubles the spell. */
  private int lead;

  /** When parking ends; or else, when it may next be tried. */
  private long until;

  // The stretch of time that is being measured.
  private long since;
  private long stepsBefore;
  private long inLongYields;
  private double rateWithYields;

  public Crowding(LongSupplier steps) {
    this(steps, System::nanoTime);
  }

  Crowding(LongSupplier steps, LongSupplier clock) {
    this.steps = steps;
    this.clock = clock;
    since = clock.getAsLong();
    until = since;
  }

  public boolean isCrowded() {
    if (crowded && clock.getAsLong() - until >= 0) {
      endTrial(clock.getAsLong());
    }
    return crowded;
  }

  private void endTrial(long now) {
    crowded = false;
    int before = lead;
    int after;
    if (measure(now) > rateWithYields) {
      after = Math.min(GREATEST_LEAD, Math.max(1, before + 1));
    } else {
      after = Math.max(-GREATEST_LEAD, before > 0 ? before - 2 : before - 1);
    }
    lead = after;
    until = after > 0 ? now : now + spell(-after);
  }

  void yieldedLong(long elapsed) {
    if (crowded) {
      return;
    }
    long now = clock.getAsLong();
    inLongYields += elapsed;
    long stretch = now - since;
    if (stretch >= SHORTEST_SPELL) {
      boolean suspect = inLongYields > stretch / 2;
      rateWithYields = measure(now);
      if (suspect && now - until >= 0) {
        if (now - until > spell(GREATEST_LEAD)) {
          lead = 0; // Those trials were among other strangers.
        }
        until = now + spell(lead);
        crowded = true;
      }
    }
  }

  private static long spell(int points) {
    return SHORTEST_SPELL << Math.max(0, points);
  }

  /** Returns the rate of steps in the stretch that ends now, and starts the next. */
  private double measure(long now) {
    long total = steps.getAsLong();
    double rate = (double) (total - stepsBefore) / Math.max(1, now - since);
    since = now;
    stepsBefore = total;
    inLongYields = 0;
    return rate;
  }
}
