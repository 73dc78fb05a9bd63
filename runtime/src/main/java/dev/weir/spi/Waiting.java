package dev.weir.spi;

/**
 * How the threads at one port wait: they spin, then yield, then park.
 *
 * <p>Spinning answers within a cache miss, but only helps while the partner runs on another core.
 * Yielding lets a partner on this core run for the price of a system call, but gives a whole time
 * slice away if a busy stranger is there. Parking costs nothing while it lasts, and tens of
 * microseconds to wake from. So each phase is dropped while it doesn't pay, and is tried again now
 * and then. Threads update the fields without synchronisation, as any values are safe.
 */
@SuppressWarnings("ThreadPriorityCheck") // Yielding is only for speed; nothing relies on it.
final class Waiting {
  private static final boolean MULTICORE = Runtime.getRuntime().availableProcessors() > 1;
  private static final int SPINS = MULTICORE ? 128 : 0;
  private static final int YIELDS = 32;
  private static final int PATIENCE = 4;
  private static final int PROBE = 256;
  private static final long LONG_YIELD = 250_000;

  /** The round at which to park at the latest. Race tests lower it, to get at the parking. */
  private final int lastRound = Integer.getInteger("weir.internal.pauses", Integer.MAX_VALUE);

  private final Region region;
  private final int stride;
  private final int spinRounds;

  /** How many waits in a row spinning has not ended, and likewise yielding. */
  private int spinFailures;

  private int yieldFailures;
  private long noYieldBefore = System.nanoTime();

  Waiting(Region region, int stride) {
    this.region = region;
    this.stride = stride;
    spinRounds = SPINS / stride;
  }

  /**
   * Waits a little.
   *
   * @param round 0 for a wait's first pause, and then what the last pause returned
   * @return the next round, or -1 if it is time to park
   */
  int pause(int round) {
    if (round >= lastRound) {
      return -1;
    }
    if (round < spinRounds) {
      if (round > 0 || isWorthTrying(spinFailures)) {
        for (int i = 0; i < stride; i++) {
          Thread.onSpinWait();
        }
        return round + 1;
      }
      return pause(spinRounds);
    }
    if (round == spinRounds) {
      spinFailures++;
    }
    if (round < spinRounds + YIELDS && (round > spinRounds || isWorthTrying(yieldFailures))) {
      long start = System.nanoTime();
      if (start - noYieldBefore >= 0) {
        timedYield(start);
        return round + 1;
      }
    }
    yieldFailures++;
    return -1;
  }

  private static boolean isWorthTrying(int failures) {
    return (failures >= 0 && failures < PATIENCE) || failures % PROBE == 0;
  }

  private void timedYield(long start) {
    long before = region.steps();
    Thread.yield();
    long end = System.nanoTime();
    long elapsed = end - start;
    if (elapsed > LONG_YIELD && region.steps() - before < elapsed / 20_000) {
      noYieldBefore = end + Math.min(elapsed * 64, 1_000_000_000);
    }
  }

  /** Notes that a wait ended before the given round. */
  void ended(int round) {
    if (round > spinRounds) {
      if (yieldFailures != 0) {
        yieldFailures = 0;
      }
    } else if (round > 0 && spinFailures != 0) {
      spinFailures = 0;
    }
  }

  /** Waits for another thread to finish a few instructions. */
  static void briefly(int round) {
    if (MULTICORE && round < 64) {
      Thread.onSpinWait();
    } else {
      Thread.yield();
    }
  }
}
