package dev.weir.runtime.step;

import dev.weir.runtime.threads.Deadlines;
import dev.weir.runtime.threads.Waiting;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A region of one write port and one take port, with only syncs between. It exists because a
 * hand-off through the lock would cost several trips of a cache line.
 *
 * <p>While no operation is queued, the two sides meet without the lock, in two cells that share a
 * cache line. A writer that is first posts its item in the one, and a taker that is first posts a
 * request in the other. The partner's compare-and-set on the cell is the step. Only the thread that
 * posted empties a cell, by a compare-and-set of its own if it gives up, so exactly one of them
 * wins. With a cell each way, one trip of the line can finish an operation and post the next.
 *
 * <p>Nobody parks here: a thread that runs out of patience, or sees an operation queued, withdraws
 * and joins the port's queue. Each side checks that both ports are open before it posts or answers,
 * so a step that races a {@code close()} has only calls that began before it.
 */
final class RendezvousRegion extends PairRegion {
  private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(Object[].class);
  private static final VarHandle COUNT = MethodHandles.arrayElementVarHandle(long[].class);
  private static final Object TAKEN = new Object();
  private static final Object WANTED = new Object();

  /** Null, a writer's item, or {@code TAKEN}. */
  private static final int OFFER = 32;

  /** Null, {@code WANTED}, or the item for the taker. */
  private static final int REQUEST = OFFER + 1;

  long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7;

  private final @Nullable Object[] cells = new Object[2 * OFFER];

  /** The steps at each cell, counted by the thread that posted there, in lines of their own. */
  private final long[] counts = new long[3 * 16];

  @Override
  Waiting newWaiting() {
    return network.newWaiting(this, true, 1);
  }

  @Override
  @Nullable Object probe(PortGate port, Object item, long deadline) {
    Object moved = meet(port, item, false, deadline);
    return moved != null ? moved : super.probe(port, item, deadline);
  }

  @Override
  @Nullable Object await(PortGate port, Object item, long deadline) {
    // A partner that has posted will see the queued operation.
    Object moved = Waiting.parksAtOnce() ? null : meet(port, item, true, deadline);
    return moved != null ? moved : park(port, item, deadline);
  }

  @Override
  boolean isPlain() {
    return !((PortGate) gates[0]).ended && !((PortGate) gates[1]).ended;
  }

  @Override
  boolean moveQuickly() {
    int source = gates[0] instanceof WritePortGate<?> ? 0 : 1;
    beginCommit();
    ((PortGate) gates[1 - source]).first().item = gates[source].item();
    endCommit();
    return true;
  }

  /**
   * Tries to meet a partner.
   *
   * @param waits whether to post and spin, if no partner has
   * @return the item that moved, or null if the operation must take the ordinary path
   */
  private @Nullable Object meet(PortGate port, Object item, boolean waits, long deadline) {
    boolean writes = port instanceof WritePortGate<?>;
    int own = writes ? OFFER : REQUEST;
    Object posting = writes ? item : WANTED;
    boolean posted = false;
    Waiting waiting = port.waiting();
    for (int round = 0; ; ) {
      boolean open = round >= 0 && isOpen() && !(round > 0 && Deadlines.mustLeave(deadline));
      if (posted) {
        // If both sides have posted, the taker gives way.
        boolean leaving = !open || (!writes && isItem(CELL.getVolatile(cells, OFFER)));
        if (leaving && CELL.compareAndSet(cells, own, posting, null)) {
          posted = false;
        } else if (leaving || CELL.getVolatile(cells, own) != posting) {
          waiting.ended(round);
          return collect(own, item);
        }
      }
      if (!open) {
        return null;
      }
      if (!posted) {
        Object moved = writes ? answerRequest(item) : answerOffer();
        if (moved != null || !waits) {
          waiting.ended(round);
          return moved;
        }
        posted = CELL.compareAndSet(cells, own, null, posting);
      }
      round = waiting.pause(round);
    }
  }

  private boolean isOpen() {
    return !network.stopped && isOpen((PortGate) gates[0]) && isOpen((PortGate) gates[1]);
  }

  private static boolean isOpen(PortGate port) {
    return !port.ended && port.peek() == null;
  }

  private static boolean isItem(@Nullable Object offer) {
    return offer != null && offer != TAKEN;
  }

  private @Nullable Object answerRequest(Object item) {
    return CELL.compareAndSet(cells, REQUEST, WANTED, item) ? item : null;
  }

  private @Nullable Object answerOffer() {
    Object offer = CELL.getVolatile(cells, OFFER);
    return isItem(offer) && CELL.compareAndSet(cells, OFFER, offer, TAKEN) ? offer : null;
  }

  private Object collect(int own, Object item) {
    Object moved = own == OFFER ? item : CELL.getAcquire(cells, own);
    int count = counter(own);
    COUNT.setOpaque(counts, count, counts[count] + 1);
    CELL.setRelease(cells, own, null);
    return moved;
  }

  private static int counter(int cell) {
    return cell == OFFER ? 15 : 32;
  }

  @Override
  public long steps() {
    return super.steps()
        + (long) COUNT.getOpaque(counts, counter(OFFER))
        + (long) COUNT.getOpaque(counts, counter(REQUEST));
  }
}
