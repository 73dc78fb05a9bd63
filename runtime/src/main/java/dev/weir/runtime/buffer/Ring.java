package dev.weir.runtime.buffer;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A queue of any length for one producer and one consumer. Items pass through an array of bounded
 * size, with no lock. What does not fit spills into a list, which the consumer takes over whole and
 * then drops, so that the memory of a burst is given back.
 */
final class Ring {
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);
  private static final int LARGEST = 1 << 12;

  /** From this capacity on, the two sides can work in cache lines of their own. */
  static final int ROOMY = 64;

  /** A slot is null while it is free. */
  private final @Nullable Object[] slots;

  /** Whether the array is too small for the most items that there can be. */
  private final boolean spills;

  /** Items that are newer than all in the array. Changed under this object's monitor. */
  private volatile @Nullable List<@Nullable Object> spill;

  /** Makes a queue for at most so many items. */
  Ring(int capacity) {
    spills = capacity > LARGEST;
    int roomy = capacity < ROOMY ? capacity : 2 * Math.min(capacity, LARGEST / 2);
    slots = new Object[Integer.highestOneBit(2 * roomy - 1)];
  }

  /**
   * Adds an item.
   *
   * @param tail how many items the producer has put into the array
   * @return whether this one went there too
   */
  boolean add(long tail, Object item) {
    int slot = (int) tail & (slots.length - 1);
    if (!spills || (spill == null && SLOT.getAcquire(slots, slot) == null)) {
      SLOT.setRelease(slots, slot, item);
      return true;
    }
    synchronized (this) {
      List<@Nullable Object> items = spill == null ? new ArrayList<>() : spill;
      items.add(item);
      spill = items;
    }
    return false;
  }

  /** Returns the oldest item in the array, given how many the consumer has taken from there. */
  @Nullable Object peek(long head) {
    return (Object) SLOT.getAcquire(slots, (int) head & (slots.length - 1));
  }

  void free(long head) {
    SLOT.setRelease(slots, (int) head & (slots.length - 1), (Object) null);
  }

  /**
   * Hands the spilt items over, if they are the oldest. They come before all that are added later.
   */
  @Nullable List<@Nullable Object> takeSpill(long head) {
    if (spill == null || peek(head) != null) {
      return null;
    }
    synchronized (this) {
      List<@Nullable Object> items = spill;
      spill = null;
      return items;
    }
  }
}
