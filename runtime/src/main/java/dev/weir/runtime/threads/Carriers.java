package dev.weir.runtime.threads;

import java.util.concurrent.ThreadLocalRandom;

/**
 * Tells whether many virtual threads are waiting for a carrier. Then one that spins keeps them all
 * from running, and one that yields only goes to the back of their queue, so it should park at
 * once.
 *
 * <p>The sign is that yields often take long; one alone may have met a collection. All connectors
 * share the evidence, as they share the carriers. It is not written while the yields agree with it,
 * and a lost update does no harm.
 */
@SuppressWarnings("ThreadPriorityCheck") // Yielding is only for speed; nothing relies on it.
final class Carriers {
  /** The nanoseconds in which some dozens of threads have a turn. */
  private static final long LONG_YIELD = 50_000;

  /** While they are contended, one wait in so many yields, to see whether that lasts. */
  private static final int PROBE = 256;

  /**
   * A long yield adds this much to the evidence, and a short one takes one away. One wait makes
   * many short ones, and one carrier's queue may be short while another's is long.
   */
  private static final int WEIGHT = 16;

  private static final int ENOUGH = 3 * WEIGHT;
  private static final int MOST = 2 * ENOUGH;

  private static volatile int evidence;

  private Carriers() {}

  static boolean areContended() {
    if (evidence < ENOUGH) {
      return false;
    }
    if (ThreadLocalRandom.current().nextInt(PROBE) == 0) {
      long start = System.nanoTime();
      Thread.yield();
      yielded(System.nanoTime() - start);
    }
    return true;
  }

  /** Notes how long a virtual thread's yield took. */
  static void yielded(long nanos) {
    int before = evidence;
    int after = nanos > LONG_YIELD ? Math.min(MOST, before + WEIGHT) : Math.max(0, before - 1);
    if (after != before) {
      evidence = after;
    }
  }
}
