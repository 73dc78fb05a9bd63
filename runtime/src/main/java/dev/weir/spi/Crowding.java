package dev.weir.spi;

import java.util.function.LongSupplier;

/**
 * Finds out whether busy strangers share the cores, so that a connector's threads should park at
 * once. A thread that parks gets its core back when it is woken; one that yields to a stranger
 * waits for the end of a time slice.
 *
 * <p>Long yields alone don't tell, as the slice may have gone to a partner. So when they take much
 * of the time, this tries parking for a spell, and compares the connector's steps a second. The
 * winner is then kept for longer and longer. Threads update the fields without synchronisation, as
 * any values are safe. All times are in nanoseconds.
 */
final class Crowding {
  private static final long SHORTEST_SPELL = 10_000_000;
  private static final long LONGEST_SPELL = 640_000_000;

  private final LongSupplier steps;
  private boolean crowded;
  private boolean parkingWon;
  private long spell = SHORTEST_SPELL;

  /** When parking ends; or else, when it may next be tried. */
  private long until = System.nanoTime();

  // The stretch of time that is being measured.
  private long since = until;
  private long stepsBefore;
  private long inLongYields;
  private double rateWithYields;

  Crowding(LongSupplier steps) {
    this.steps = steps;
  }

  boolean isCrowded() {
    if (crowded && System.nanoTime() - until >= 0) {
      long now = System.nanoTime();
      crowded = false;
      boolean won = measure(now) > rateWithYields;
      spell = won == parkingWon ? Math.min(LONGEST_SPELL, 2 * spell) : SHORTEST_SPELL;
      parkingWon = won;
      until = won ? now : now + spell;
    }
    return crowded;
  }

  void yieldedLong(long now, long elapsed) {
    if (crowded) {
      return;
    }
    inLongYields += elapsed;
    long stretch = now - since;
    if (stretch >= SHORTEST_SPELL) {
      boolean suspect = inLongYields > stretch / 2;
      rateWithYields = measure(now);
      if (suspect && now - until >= 0) {
        until = now + (parkingWon ? spell : SHORTEST_SPELL);
        crowded = true;
      }
    }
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
