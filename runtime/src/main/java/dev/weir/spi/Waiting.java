package dev.weir.spi;

/**
 * How the threads at one port wait: they spin, then yield, then park.
 *
 * <p>Spinning answers within a cache miss, but only helps while the partner runs on another core.
 * Yielding lets a partner on this core run for the price of a system call, but gives a whole time
 * slice away if a busy stranger is there. Parking costs nothing while it lasts, and tens of
 * microseconds to wake from. So each phase shrinks while it doesn't end waits, and is tried again
 * now and then. Threads update the fields without synchronisation, as any values are safe.
 */
@SuppressWarnings("ThreadPriorityCheck") // Yielding is only for speed; nothing relies on it.
final class Waiting {
  private static final boolean MULTICORE = Runtime.getRuntime().availableProcessors() > 1;
  private static final int SPINS = MULTICORE ? 128 : 0;
  private static final int YIELDS = 32;

  private final int stride;
  private int spins = SPINS;
  private int yields = YIELDS;

  Waiting(int stride) {
    this.stride = stride;
  }

  /** Waits a little; returns false if it is time to park. Rounds count from 0. */
  boolean pause(int round) {
    if (round < spins) {
      for (int i = 0; i < stride; i++) {
        Thread.onSpinWait();
      }
      return true;
    }
    if (round < spins + yields) {
      Thread.yield();
      return true;
    }
    return false;
  }

  /** Notes that a wait ended after so many pauses. */
  void ended(int rounds) {}

  /** Waits for another thread to finish a few instructions. */
  static void briefly(int round) {
    if (MULTICORE && round < 64) {
      Thread.onSpinWait();
    } else {
      Thread.yield();
    }
  }
}
