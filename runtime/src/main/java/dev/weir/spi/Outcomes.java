package dev.weir.spi;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Other threads' operations that a caller has decided under a lock, and publishes after it.
 *
 * <p>The caller wakes all their threads itself, unless busy strangers share the cores. Then it
 * wakes the one that arrived first, and each wakes the next. Few of them are runnable at once, and
 * each keeps the same successor from step to step, so the scheduler tends to leave them together on
 * one core, where a wake-up costs a fraction of one across cores. No outcome waits for the chain:
 * all are published before it starts.
 */
final class Outcomes {
  /**
   * Each link may wait for a stranger's time slice, so more threads than this are woken at once.
   */
  private static final int LONGEST_CHAIN = 16;

  private @Nullable Operation first;
  private @Nullable Operation last;
  private int count;

  void add(Operation operation) {
    if (last == null) {
      first = operation;
    } else {
      last.next = operation;
    }
    last = operation;
    count++;
  }

  void publish(Engine engine) {
    if (count == 0) {
      return;
    }
    boolean chains = count > 1 && count <= LONGEST_CHAIN && engine.wakesInChains();
    Operation rest = chains ? latestFirst(first) : first;
    first = null;
    last = null;
    count = 0;
    Thread chain = null;
    while (rest != null) {
      Operation operation = rest;
      rest = operation.next;
      operation.next = null;
      // A virtual thread may find no carrier for long, and closing must depend on no other thread.
      boolean links = chains && !operation.virtual && operation.outcome == Operation.DONE;
      if (operation.publish(links ? chain : null)) {
        if (links) {
          chain = operation.thread;
        } else {
          LockSupport.unpark(operation.thread);
        }
      }
    }
    if (chain != null) {
      LockSupport.unpark(chain);
    }
  }

  /** Sorts a short list by insertion, in place. */
  private static @Nullable Operation latestFirst(@Nullable Operation list) {
    Operation sorted = null;
    while (list != null) {
      Operation operation = list;
      list = operation.next;
      Operation before = null;
      Operation after = sorted;
      while (after != null && after.arrival - operation.arrival > 0) {
        before = after;
        after = after.next;
      }
      operation.next = after;
      if (before == null) {
        sorted = operation;
      } else {
        before.next = operation;
      }
    }
    return sorted;
  }
}
