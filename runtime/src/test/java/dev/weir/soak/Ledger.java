package dev.weir.soak;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntUnaryOperator;

/** What became of each item of one round. */
final class Ledger {
  private final AtomicIntegerArray accepted;
  private final AtomicIntegerArray runs;

  /** A bit for each part that has come out, or was undelivered. */
  private final AtomicIntegerArray parts;

  Ledger(int items) {
    accepted = new AtomicIntegerArray(items);
    runs = new AtomicIntegerArray(items);
    parts = new AtomicIntegerArray(items);
  }

  /** Fails without the cost of Truth, which would be most of a long run's. */
  static void check(boolean condition, String complaint, Object subject) {
    if (!condition) {
      throw new AssertionError(subject + " " + complaint);
    }
  }

  void accepted(Piece item) {
    accepted.set(item.id(), 1);
  }

  void runs(Piece item) {
    check(runs.getAndIncrement(item.id()) == item.part(), "runs twice", item);
  }

  void found(Piece piece) {
    int bit = 1 << piece.part();
    check((parts.getAndAdd(piece.id(), bit) & bit) == 0, "is doubled", piece);
  }

  /**
   * Checks that each accepted item has given all its results, or is itself undelivered, and that no
   * other has left a trace.
   *
   * @param results how many results an item has
   * @param loops whether an item's results replace each other, and only the last comes out
   * @param lazy whether results may be read one at a time
   * @return how many items were accepted
   */
  int balance(IntUnaryOperator results, boolean loops, boolean lazy) {
    int total = 0;
    for (int id = 0; id < accepted.length(); id++) {
      int found = parts.get(id);
      int ran = runs.get(id);
      int all = (2 << results.applyAsInt(id)) - 2;
      boolean right;
      if (accepted.get(id) == 0) {
        right = found == 0 && ran == 0;
      } else if (loops) {
        int laps = Integer.numberOfTrailingZeros(found);
        right = Integer.bitCount(found) == 1 && (ran == laps || ran == laps + 1);
      } else if ((found & 1) == 0) {
        right = found == all && ran == 1;
      } else {
        // Only results that are read one at a time may have begun to leave.
        boolean prefix = (found & (found + 1)) == 0 && found <= all + 1;
        right = found == 1 || (ran == 1 && prefix && lazy);
      }
      if (!right) {
        throw new AssertionError(
            "item %d: accepted %d, ran %d, parts %s"
                .formatted(id, accepted.get(id), ran, Integer.toBinaryString(found)));
      }
      total += accepted.get(id);
    }
    return total;
  }
}
