package dev.weir.runtime.threads;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The alarms that are set, earliest first: a binary heap from which any can be removed. Their times
 * must lie within half the range of a long of each other. Its owner's lock guards it.
 */
final class AlarmQueue {
  private static final int SMALLEST = 16;

  private @Nullable Alarm[] heap = new Alarm[SMALLEST];
  private int size;
  private long turns;

  @Nullable Alarm first() {
    return heap[0];
  }

  /** Adds an alarm, unless it is there already or is cancelled. */
  void add(Alarm alarm, long due) {
    if (alarm.set || alarm.cancelled) {
      return;
    }
    if (size == heap.length) {
      heap = Arrays.copyOf(heap, 2 * size);
    }
    alarm.due = due;
    alarm.turn = turns++;
    place(alarm, size, size + 1);
    alarm.set = true;
  }

  /** Removes an alarm, if it is there. */
  @SuppressWarnings("NullAway") // The heap has no gaps.
  void remove(Alarm alarm) {
    if (!alarm.set) {
      return;
    }
    place(heap[size - 1], alarm.position, size - 1);
    heap[size] = null;
    alarm.set = false;
    if (heap.length > SMALLEST && size < heap.length / 4) {
      heap = Arrays.copyOf(heap, heap.length / 2);
    }
  }

  /**
   * Fills a gap with an alarm, and moves that to where it belongs. This calls no method, so that a
   * caller whose stack overflows can't leave every connector's alarms in disorder.
   */
  @SuppressWarnings("NullAway") // The heap has no other gaps.
  private void place(Alarm alarm, int gap, int newSize) {
    size = newSize;
    int at = gap;
    while (at > 0) {
      Alarm parent = heap[(at - 1) / 2];
      if (parent.due == alarm.due ? parent.turn < alarm.turn : parent.due - alarm.due < 0) {
        break;
      }
      heap[at] = parent;
      parent.position = at;
      at = (at - 1) / 2;
    }
    for (int left = 2 * at + 1; left < newSize; left = 2 * at + 1) {
      Alarm child = heap[left];
      Alarm right = left + 1 < newSize ? heap[left + 1] : child;
      if (right.due == child.due ? right.turn < child.turn : right.due - child.due < 0) {
        child = right;
      }
      if (alarm.due == child.due ? alarm.turn < child.turn : alarm.due - child.due < 0) {
        break;
      }
      int next = child.position;
      heap[at] = child;
      child.position = at;
      at = next;
    }
    heap[at] = alarm;
    alarm.position = at;
  }
}
