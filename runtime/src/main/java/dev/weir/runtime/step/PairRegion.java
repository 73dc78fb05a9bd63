package dev.weir.runtime.step;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * What the two forms with two gates share: one step, which moves an item across. Ports come first.
 *
 * <p>That step runs no user code and needs no search. So a thread that must park queues its
 * operation under a quick hold, and its partner completes it under another, with no {@link Caller}
 * on either side. That matters to thousands of virtual threads, which park for every item. The
 * region stays as an ordinary hold would leave it, and whatever is unusual is left to one.
 */
abstract class PairRegion extends Region {
  /** What {@link #holdQuickly} returns if it has done nothing. */
  static final int REFUSED = -1;

  @Override
  final boolean mayStep() {
    return ready == 0b11;
  }

  @Override
  final boolean step() {
    int source = gates[0] instanceof WritePortGate<?> ? 0 : 1;
    Object item = gates[source].item();
    beginCommit();
    gates[1 - source].give(item);
    gates[source].consume();
    endCommit();
    return true;
  }

  /** Tells any thread whether {@link #isPlain} can ever hold. */
  boolean mayBePlain() {
    return true;
  }

  /** Tells, under a quick hold, whether the ports are open and the next step needs no caller. */
  abstract boolean isPlain();

  /**
   * Moves an item for the oldest operations, if a step is enabled, and leaves them queued. If none
   * is, the region will hear when that changes. Each port has an operation, and the hold is quick.
   */
  abstract boolean moveQuickly();

  /** Tells others of the steps of a quick hold. A fence lies between. */
  void movedQuickly(long deadline, int bounces) {}

  @Override
  final @Nullable Object park(PortGate port, Object item, long deadline) {
    if (mayBePlain()
        && network.isShared()
        && network.leftOver == null
        && !CallStack.isInCallback()) {
      Operation operation = new Operation(item);
      if (holdQuickly(port, operation, deadline, DirectRegion.BOUNCES) != REFUSED) {
        if (operation.isPending()) {
          port.awaitOutcome(operation, deadline);
        }
        return operation.finish();
      }
    }
    return super.park(port, item, deadline);
  }

  /**
   * Queues an operation at a port, if one is given, and does the steps that are enabled.
   *
   * @param bounces how many more quick holds may follow from this one
   * @return the number of steps, or {@link #REFUSED}
   */
  final int holdQuickly(PortGate port, @Nullable Operation own, long deadline, int bounces) {
    if (!lockQuickly()) {
      return REFUSED;
    }
    boolean holding = true;
    boolean unusual = false;
    int steps = REFUSED;
    Operation decided = null;
    try {
      if (!port.isOver()) {
        if (own != null) {
          port.append(own);
        }
        for (steps = 0; busyPorts == outline.ports && !network.stopped; steps++) {
          unusual = steps == STEPS_PER_HOLD || !areFirstSingleUse() || !isPlain();
          if (unusual || !moveQuickly()) {
            break;
          }
          for (int i = 0; i < outline.ports; i++) {
            PortGate served = (PortGate) gates[i];
            Operation operation = served.first();
            operation.outcome = Operation.DONE;
            operation.nextDecided = decided;
            decided = operation;
            served.remove(operation, Operation.DONE);
          }
        }
        releasing();
      }
      unlockQuickly();
      holding = false;
      VarHandle.fullFence();
      for (; decided != null; decided = decided.nextDecided) {
        decided.publishAndWake(own);
      }
    } catch (Throwable e) {
      // No method may be called before all this is done.
      Network connector = network;
      synchronized (connector) {
        network.error = network.error == null ? e : network.error;
        while (decided != null) {
          Operation rest = decided.nextDecided;
          decided.nextDecided = network.stranded;
          network.stranded = decided;
          decided = rest;
        }
      }
      network.stopped = true;
      if (holding) {
        state = FREE;
      }
      throw e;
    }
    if (steps > 0) {
      movedQuickly(deadline, bounces);
    }
    if (unusual) {
      visitSlowly(deadline);
    }
    return steps;
  }

  private boolean areFirstSingleUse() {
    return ((PortGate) gates[0]).first().singleUse
        && (outline.ports == 1 || ((PortGate) gates[1]).first().singleUse);
  }

  /** Has an ordinary hold look at the region. */
  final void visitSlowly(long deadline) {
    Caller.run(network, deadline, caller -> caller.signal(gates[1]));
  }
}
