package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.runtime.threads.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The operations that wait at a port, oldest first. The gate is ready while there is one. */
public abstract class OperationQueue extends Gate {
  private static final VarHandle HEAD =
      Handles.field(MethodHandles.lookup(), "head", Operation.class);

  final Network network;

  /** Whether the port is closed or has no live step. Once set, no step uses the port. */
  public volatile boolean ended;

  /** The oldest pending operation. Written under the region's lock, read by any thread. */
  private @Nullable Operation head;

  private @Nullable Operation tail;

  /** Null unless it precedes or follows another port. Set before the connector starts. */
  @Nullable Precedence precedence;

  OperationQueue(Region region, int index) {
    super(region, index);
    network = region.network;
  }

  public final boolean isOver() {
    return ended || network.stopped;
  }

  final void enqueue(Operation operation) {
    if (isOver()) {
      region.holder().decide(operation, Operation.ENDED);
    } else {
      append(operation);
    }
  }

  /** Queues an operation at a port that has been seen open during this hold. */
  final void append(Operation operation) {
    operation.arrival = region.arrivals++;
    if (tail == null) {
      HEAD.setRelease(this, operation);
      tail = operation;
      region.busyPorts++;
      offer();
    } else {
      operation.previous = tail;
      tail.next = operation;
      tail = operation;
    }
  }

  /** Tells the region of an operation that has become the oldest. */
  private void offer() {
    if (precedence == null) {
      region.becameReady(index);
    } else {
      precedence.offer(this);
    }
  }

  /** Takes an operation back; false if its outcome has been decided. */
  final boolean withdraw(Operation operation) {
    if (operation.outcome != Operation.PENDING) {
      return false;
    }
    remove(operation, Operation.WITHDRAWN);
    return true;
  }

  final Operation first() {
    return requireNonNull(head);
  }

  final void remove(Operation operation, int outcome) {
    // Decided first, so that an error can't leave it in no list. It may then be removed again.
    if (operation.outcome == Operation.PENDING) {
      region.holder().decide(operation, outcome);
    }
    Operation previous = operation.previous;
    Operation next = operation.next;
    if (previous == null) {
      HEAD.setRelease(this, next);
    } else {
      previous.next = next;
      operation.previous = null;
    }
    if (next == null) {
      tail = previous;
    } else {
      next.previous = previous;
      operation.next = null;
    }
    // Once an error has stopped the connector, the region's records may be in any state. Whoever
    // fires steps looks at the stop before each, and so needs them no more.
    if (previous == null && (network.error == null || !network.stopped)) {
      if (precedence == null) {
        region.becameUnready(index);
      } else {
        precedence.retract(this);
      }
      if (next == null) {
        region.busyPorts--;
      } else {
        offer(); // Its item may get through a filter that stopped the last one.
      }
    }
  }

  /** Ends all the operations, if the port is over. */
  final void endOperations() {
    while (head != null && isOver()) {
      remove(head, Operation.ENDED);
    }
  }

  /** Returns the oldest pending operation, from any thread. */
  final @Nullable Operation peek() {
    return (Operation) HEAD.getVolatile(this);
  }

  /**
   * Lists the parked threads, and counts the pending futures. It walks a queue that may be
   * changing, in which an operation that is reused can lead anywhere.
   */
  public final int collectWaiters(List<Thread> threads) {
    int futures = 0;
    Set<Operation> seen = new HashSet<>();
    for (Operation next = peek(); next != null && seen.add(next); next = next.next) {
      Thread thread = next.thread;
      if (thread == null) {
        futures += next.isPending() ? 1 : 0;
      } else if (next.state() == Operation.PARKED && LockSupport.getBlocker(thread) == this) {
        threads.add(thread);
      }
    }
    return futures;
  }
}
