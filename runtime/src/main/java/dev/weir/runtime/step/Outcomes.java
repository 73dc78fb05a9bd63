package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * What a caller has done under a lock and tells others after it: bells to ring, and operations that
 * it has decided. Each leaves its list only once it has been told, so that an error loses none.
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

  /** The thread that is being woken, and the first of the chain so far. */
  private @Nullable Thread waking;

  private @Nullable Thread chain;

  private @Nullable Bell[] bells = new Bell[4];
  private int bellCount;

  void ringLater(Bell bell) {
    if (bellCount == bells.length) {
      bells = Arrays.copyOf(bells, 2 * bellCount);
    }
    bells[bellCount++] = bell;
  }

  void ring(Caller caller) {
    if (bellCount > 0) {
      VarHandle.fullFence(); // The gates were made ready by release stores.
    }
    while (bellCount > 0) {
      Bell bell = requireNonNull(bells[--bellCount]);
      bells[bellCount] = null;
      if (bell.armed) {
        bell.ring(caller);
      }
    }
  }

  void add(Operation operation, int outcome) {
    operation.outcome = outcome;
    operation.nextDecided = null;
    if (last == null) {
      first = operation;
    } else {
      last.nextDecided = operation;
    }
    last = operation;
    count++;
  }

  /** Wakes the threads, and puts the futures on an agenda. */
  void publish(Network network, Agenda agenda) {
    if (first == null) {
      return;
    }
    boolean chains = count > 1 && count <= LONGEST_CHAIN && network.wakesInChains();
    if (chains) {
      first = latestFirst(first);
    }
    last = null;
    count = 0;
    for (Operation operation = first; operation != null; operation = first) {
      Operation rest = operation.nextDecided;
      Promise<?> promise = operation.promise;
      boolean links = chains && operation.mayWakeAnother();
      operation.nextDecided = null;
      boolean parked;
      try {
        parked = operation.publish(links ? chain : null);
        if (promise != null) {
          agenda.add(promise);
        }
      } catch (Throwable e) {
        operation.nextDecided = rest;
        throw e;
      }
      first = rest;
      if (parked && links) {
        chain = operation.thread;
      } else if (parked) {
        waking = operation.thread;
        LockSupport.unpark(waking);
      }
    }
    waking = null;
    LockSupport.unpark(chain);
    chain = null;
  }

  /** Wakes whom an error may have kept {@link #publish} from waking. */
  void wakeAgain() {
    LockSupport.unpark(waking);
    LockSupport.unpark(chain);
  }

  /** Sorts a short list by insertion, in place. */
  private static @Nullable Operation latestFirst(@Nullable Operation list) {
    Operation sorted = null;
    while (list != null) {
      Operation operation = list;
      list = operation.nextDecided;
      Operation before = null;
      Operation after = sorted;
      while (after != null && after.arrival - operation.arrival > 0) {
        before = after;
        after = after.nextDecided;
      }
      operation.nextDecided = after;
      if (before == null) {
        sorted = operation;
      } else {
        before.nextDecided = operation;
      }
    }
    return sorted;
  }
}
