package dev.weir.spi;

import org.jspecify.annotations.Nullable;

/**
 * A region of one port and one end of a fifo, whose one step is a queue operation.
 *
 * <p>While no operation is queued, a caller does that under a quick hold and nothing else. It need
 * not review which ports are live either: its step can only use up what its own port needs.
 */
final class DirectRegion extends PairRegion {
  /** Whether the port is open, nothing is queued, and the region knows nothing about the fifo. */
  private boolean atRest;

  long pad8, pad9, pad10, pad11, pad12, pad13, pad14, pad15;

  FifoEnd end() {
    return (FifoEnd) gates[1];
  }

  /**
   * Moves an item on the fast path. The caller must then look at the other end's bell.
   *
   * @return the item that moved, or null if the fifo or anything else was in the way
   */
  @Nullable Object transferQuickly(FifoEnd end, Object item) {
    if (!tryLockQuickly()) {
      return null;
    }
    try {
      return atRest && !engine.stopped && !engine.unfinished ? end.transfer(item) : null;
    } finally {
      unlockQuickly();
    }
  }

  @Override
  void releasing() {
    atRest = busyPorts == 0 && !((PortGate) gates[0]).ended;
    if (atRest) {
      end().disarm();
      end().forget();
    }
  }

  @Override
  long steps() {
    return end().published();
  }
}
