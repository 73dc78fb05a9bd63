package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.runtime.threads.Deadlines;
import dev.weir.runtime.threads.Waiting;
import java.lang.invoke.VarHandle;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * A region of one port and one end of a buffer. It exists because its one step is a queue
 * operation, which then costs a single atomic instruction.
 *
 * <p>While no operation is queued, a caller does that under a quick hold and nothing else. It need
 * not report that the end is used up either: its step can only use up what its own port needs, and
 * so concerns only a listener at that port.
 */
final class DirectRegion extends PairRegion {

  /** The most items in one quick hold, which others must wait out. */
  private static final int MOST_AT_ONCE = 256;

  /**
   * How often steps may go back and forth between a fifo's ends under quick holds. A {@link Shift}
   * bounds the rest.
   */
  static final int BOUNCES = 4;

  /** Whether the port is open, nothing is queued, and the region knows nothing about the buffer. */
  private boolean atRest;

  /** Whether a listener waits for the port's end. */
  private boolean heard;

  /** Whether the buffer {@linkplain Buffer#isPlain is plain}. */
  private boolean plain;

  @SuppressWarnings("NullAway.Init") // Set by prepare.
  BufferEnd end;

  long pad0;

  @Override
  public boolean prepare() {
    end = (BufferEnd) gates[1];
    plain = end.buffer.isPlain();
    if (end.isQuick()) {
      ((PortGate) gates[0]).direct = this;
    }
    return super.prepare();
  }

  @Override
  Waiting newWaiting() {
    return network.newWaiting(this, true, end.buffer.capacity);
  }

  @Override
  @Nullable Object retry(PortGate port, Object item, long deadline) {
    return port.direct == null
        ? probe(port, item, deadline)
        : transfer(item, Deadlines.remaining(deadline));
  }

  /**
   * Moves an item on the fast path.
   *
   * @param nanos how long the steps that follow from it may keep the caller
   * @return the item that moved, or null if the buffer or anything else was in the way
   */
  @Nullable Object transfer(Object item, long nanos) {
    if (!tryLockQuickly()) {
      return null;
    }
    Object moved;
    try {
      moved = atRest && !network.stopped ? end.transfer(item) : null;
      unlockQuickly();
    } catch (Throwable e) {
      state = FREE;
      throw e;
    }
    if (moved != null && end.otherBell.armed) {
      ring(Deadlines.after(nanos), BOUNCES);
    }
    if (heard && moved != null) {
      tellListener();
    }
    return moved;
  }

  private void tellListener() {
    VarHandle.fullFence(); // Either this sees a close, or the closer's review sees the step.
    PortGate port = (PortGate) gates[0];
    if (port.hasEnded()) { // A subscriber's last item ends its port with no word to the region.
      Caller.run(network, Deadlines.after(0), caller -> caller.signal(port));
    }
  }

  /**
   * Moves several items under one quick hold, as {@link BufferEnd} does. The target must run none
   * of the user's code.
   */
  int transfer(Object @Nullable [] source, int from, @Nullable Collection<Object> target, int max) {
    if (!tryLockQuickly()) {
      return 0;
    }
    int most = atRest && !heard && !network.stopped ? Math.min(max, MOST_AT_ONCE) : 0;
    int count;
    boolean holding = true;
    try {
      count = most == 0 ? 0 : end.transfer(source, from, target, most);
      unlockQuickly();
      holding = false;
      if (count > 0 && end.otherBell.armed) {
        ring(Deadlines.NEVER, BOUNCES);
      }
    } catch (Error e) {
      if (holding) {
        state = FREE;
      }
      network.error = network.error == null ? e : network.error;
      network.stopped = true;
      network.stop();
      throw e;
    }
    return count;
  }

  private void ring(long deadline, int bounces) {
    boolean served =
        bounces > 0
            && end.other.region instanceof DirectRegion other
            && other.plain
            && other.holdQuickly((PortGate) other.gates[0], null, deadline, bounces - 1) != REFUSED;
    if (!served) {
      Caller.run(network, deadline, end.otherBell);
    }
  }

  @Override
  boolean mayBePlain() {
    return plain;
  }

  @Override
  boolean isPlain() {
    return !heard && !end.isKnownReady();
  }

  @Override
  boolean moveQuickly() {
    PortGate port = (PortGate) gates[0];
    Operation operation = port.first();
    Object item = requireNonNull(operation.item);
    Object moved = end.transfer(item);
    if (moved == null && !end.isListening()) {
      // Both ends can't wait for each other in there, as one of them is ready. That wait ends early
      // only with a step, which empties the queue and so disarms the bell.
      end.arm();
      moved = end.transfer(item);
    }
    if (moved != null && moved != item) {
      operation.item = moved;
    }
    return moved != null;
  }

  @Override
  void movedQuickly(long deadline, int bounces) {
    if (end.otherBell.armed) {
      ring(deadline, bounces);
    }
    if (end.isUsedUp()) {
      visitSlowly(deadline); // The operations that are left may have no live step.
    }
  }

  @Override
  void releasing() {
    heard = ((PortGate) gates[0]).hasListener();
    atRest = busyPorts == 0 && !((PortGate) gates[0]).ended;
    if (atRest) {
      end.disarm();
      end.forget();
    }
  }

  @Override
  public long steps() {
    return end.published();
  }
}
