package dev.weir.spi;

/**
 * Something that a step needs: an operation at a port, room or an item in a fifo, or a behaviour's
 * state. A step may use a gate only if it is ready, and only under its region's lock.
 */
public abstract class Gate extends Padded {
  final Region region;
  final int index;

  Gate(Region region, int index) {
    this.region = region;
    this.index = index;
  }

  /**
   * Looks at the item of a write port or a fifo, and leaves it there.
   *
   * @return the item
   */
  public Object item() {
    throw new UnsupportedOperationException("no item comes from " + awaited());
  }

  /** Completes the write, or removes the item from the fifo. */
  public void consume() {
    throw new UnsupportedOperationException("no item comes from " + awaited());
  }

  /**
   * Completes the take, or puts the item into the fifo.
   *
   * @param item the item
   */
  public void give(Object item) {
    throw new UnsupportedOperationException("no item goes to " + awaited());
  }

  /** Brings the region's view of this gate up to date. The region's lock is held. */
  abstract void refresh();

  /** Records, from any thread, how far steps have used this gate up. See {@link Liveness}. */
  abstract long mark();

  /** Tells whether a step could have used this gate at some time since the mark. */
  abstract boolean usableSince(long mark);

  /** Says what a thread that waits for this gate waits for. */
  abstract String awaited();
}
