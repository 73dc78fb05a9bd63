package dev.weir.runtime.threads;

import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/**
 * How the threads at one port wait: they spin, then yield, then park.
 *
 * <p>Spinning answers within a cache miss, but only helps while the partner runs on another core.
 * Yielding lets a partner on this core run for the price of a system call, but gives a whole time
 * slice away if a busy stranger is there. Parking costs nothing while it lasts, and tens of
 * microseconds to wake from; the first two phases together outlast that, or two partners that had
 * parked once would keep missing each other. Each phase is dropped while it doesn't pay, and is
 * tried again now and then. Threads update the fields without synchronisation, as any values are
 * safe.
 */
@SuppressWarnings("ThreadPriorityCheck") // Yielding is only for speed; nothing relies on it.
public final class Waiting {

  private static final int PARK = -1;

  private static final boolean MULTICORE = Runtime.getRuntime().availableProcessors() > 1;
  private static final int SPINS = MULTICORE ? 64 : 0;
  private static final int YIELDS = 64;

  /**
   * At a buffer of middling size, items gather while a thread yields. To spin for each in turn
   * would keep a core from the threads that make them.
   */
  private static final int FEW_SPINS = Math.min(SPINS, 4);

  /** How often to spin for a lock: long enough for a step, and the cache misses in it. */
  public static final int BRIEF_SPINS = MULTICORE ? 512 : 0;

  /** The spins of the first round of backing off. They double for a few rounds. */
  private static final int BACK_OFF_SPINS = MULTICORE ? 32 : 0;

  private static final int BACK_OFF_ROUNDS = 4;

  /** Some milliseconds' worth of spins. */
  private static final int SLICE_SPINS = MULTICORE ? 1 << 19 : 0;

  /** The round of a brief wait from which a virtual thread naps. */
  private static final int FIRST_NAP = BRIEF_SPINS + 16;

  /**
   * In nanoseconds. Naps double, so that any number of threads leave their carrier idle at last.
   */
  private static final long SHORTEST_NAP = 16_000;

  private static final int DOUBLINGS = 14;

  /**
   * After so many failures in a row, a phase is tried in only one wait of {@code RETRY}. A port
   * with one partner holds out longer: two threads that share a core only part if one keeps it busy
   * for long enough that another core takes the other. Virtual threads don't, as there may be a
   * thousand such ports that must each learn.
   */
  private static final int TRIES = 4;

  private static final int TRIES_IN_A_PAIR = 256;
  private static final int RETRY = 32;

  /** The most spins between two looks at a fifo through which items stream. */
  private static final int STRIDE = 128;

  /** A yield of more nanoseconds than this has given a time slice away. */
  private static final long LONG_YIELD = 500_000;

  /** A yield counts as one more for each so many nanoseconds that other threads ran in it. */
  private static final long TURN = 16_000;

  private final int lastRound;
  private final LongSupplier steps;
  private final Crowding crowding;
  private final boolean pair;
  private final int streamingStride;
  private final int spins;
  private long stepsAtLastWait;
  private int spinFailures;
  private int yieldFailures;

  /**
   * Starts with no experience.
   *
   * @param steps counts the steps of the port's region
   * @param pair whether the port has just one partner
   * @param capacity that of the fifo that is all that the port waits for, or else 1
   * @param lastRound the round at which to park at the latest
   */
  public Waiting(LongSupplier steps, Crowding crowding, boolean pair, int capacity, int lastRound) {
    this.steps = steps;
    this.crowding = crowding;
    this.lastRound = lastRound;
    this.pair = pair;
    streamingStride = Math.min(STRIDE, capacity / 4);
    spins = streamingStride > 1 && streamingStride < STRIDE ? FEW_SPINS : SPINS;
  }

  /**
   * Waits a little.
   *
   * @param round 0 for a wait's first pause, and then what the last pause returned
   * @return the next round, or a negative number when it is time to park
   */
  public int pause(int round) {
    boolean virtual = VirtualThreads.isVirtual(Thread.currentThread());
    if (round >= lastRound || (virtual ? Carriers.areContended() : crowding.isCrowded())) {
      return PARK;
    }
    if (round < spins && (round > 0 || isWorthTrying(spinFailures, virtual))) {
      for (int left = round == 0 ? firstStride() : 1; left > 0; left--) {
        Thread.onSpinWait();
      }
      return round + 1;
    }
    int yields = Math.max(0, round - SPINS);
    if (yields == 0 && streamingStride < STRIDE) {
      spinFailures++; // At a large fifo, a spin in vain is little beside the batch that follows.
    }
    if (yields < YIELDS && (yields > 0 || isWorthTrying(yieldFailures, virtual))) {
      return SPINS + yields + 1 + (int) Math.min(YIELDS, timeYield(virtual) / TURN);
    }
    yieldFailures++;
    return PARK;
  }

  /** Tells whether the present thread should not pause at all, wherever it waits. */
  public static boolean parksAtOnce() {
    return VirtualThreads.isVirtual(Thread.currentThread()) && Carriers.areContended();
  }

  /**
   * A look at a fifo takes a cache line from the partner. While items stream, it is better to let a
   * batch gather; where they come one by one, it is better to answer at once.
   */
  private int firstStride() {
    if (streamingStride <= 1) {
      return 1;
    }
    long now = steps.getAsLong();
    boolean streaming = now - stepsAtLastWait > 1;
    stepsAtLastWait = now;
    return streaming ? streamingStride : 1;
  }

  private boolean isWorthTrying(int failures, boolean virtual) {
    int tries = pair && !virtual ? TRIES_IN_A_PAIR : TRIES;
    return Math.floorMod(failures, RETRY * tries) < tries;
  }

  private long timeYield(boolean virtual) {
    boolean inDoubt = yieldFailures != 0;
    long before = inDoubt ? steps.getAsLong() : 0; // The count is in a busy cache line.
    long start = System.nanoTime();
    Thread.yield();
    long elapsed = System.nanoTime() - start;
    if (virtual) {
      Carriers.yielded(elapsed);
    } else if (elapsed > LONG_YIELD) {
      crowding.yieldedLong(elapsed);
    }
    if (inDoubt && steps.getAsLong() != before) {
      yieldFailures = 0; // It let a partner run, even if a rival at this port then had the benefit.
    }
    return elapsed;
  }

  /** Notes that a wait ended before the given round. */
  public void ended(int round) {
    if (round > SPINS) {
      if (yieldFailures != 0) {
        yieldFailures = 0;
      }
    } else if (round > 0 && spinFailures != 0) {
      spinFailures = 0;
    }
  }

  /**
   * Waits {@link #briefly} for a lock that many threads want. At first it keeps away, as each look
   * takes the cache line from the core that is making progress.
   */
  public static void backOff(int round) {
    for (int left = round < BACK_OFF_ROUNDS ? BACK_OFF_SPINS << round : 0; left > 0; left--) {
      Thread.onSpinWait();
    }
    briefly(round);
  }

  /**
   * Waits {@link #briefly} with a lock held. A virtual thread that yields takes the lock to the
   * back of the scheduler's queue, so it first outlasts a time slice for which the other has lost
   * its core.
   */
  public static void underLock(int round) {
    boolean virtual = VirtualThreads.isVirtual(Thread.currentThread());
    briefly(virtual ? Math.max(0, round - SLICE_SPINS) : round);
  }

  /**
   * Waits for another thread to finish a few instructions. That may be a virtual thread that has
   * lost its carrier, and virtual threads that only yield to each other would never give it back.
   */
  public static void briefly(int round) {
    if (round < BRIEF_SPINS) {
      Thread.onSpinWait();
    } else if (round < FIRST_NAP || !VirtualThreads.isVirtual(Thread.currentThread())) {
      Thread.yield();
    } else {
      boolean interrupted = Thread.interrupted();
      LockSupport.parkNanos(SHORTEST_NAP << Math.min(round - FIRST_NAP, DOUBLINGS));
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
