package dev.weir.runtime.buffer;

import dev.weir.runtime.threads.Clock;
import java.lang.invoke.VarHandle;

/**
 * A queue of a clock's readings, whose storage follows its length. One thread at a time uses it.
 */
final class Readings {
  private static final int SMALLEST = 4;

  /** Its length is a power of two. */
  private long[] ring = new long[SMALLEST];

  private int head;
  private int size;

  int size() {
    return size;
  }

  long oldest() {
    return ring[head];
  }

  void add(long reading) {
    if (size == ring.length) {
      resize(Math.multiplyExact(2, size));
    }
    ring[(head + size) & (ring.length - 1)] = reading;
    size++;
  }

  void removeOldest() {
    head = (head + 1) & (ring.length - 1);
    size--;
    if (ring.length > SMALLEST && size < ring.length / 8) {
      resize(ring.length / 2);
    }
  }

  private void resize(int length) {
    long[] resized = new long[length];
    int beforeWrap = Math.min(size, ring.length - head);
    System.arraycopy(ring, head, resized, 0, beforeWrap);
    System.arraycopy(ring, 0, resized, beforeWrap, size - beforeWrap);
    ring = resized;
    head = 0;
  }

  /**
   * Counts, from any thread, the readings that are less than a span old. While the queue changes,
   * that is an estimate.
   */
  int countWithin(long span, Clock clock) {
    long[] seen = ring;
    int first = head;
    int count = size;
    VarHandle.acquireFence();
    long now = clock.now();
    while (count > 0 && Clock.hasPassed(span, seen[first++ & (seen.length - 1)], now)) {
      count--;
    }
    return count;
  }
}
