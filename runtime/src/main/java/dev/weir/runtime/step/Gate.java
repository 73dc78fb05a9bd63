package dev.weir.runtime.step;

/**
 * Something that a step needs: an operation at a port, room or an item in a fifo, or a behaviour's
 * state. A step may use a gate only if it is ready, and only under its region's lock.
 */
public abstract class Gate {
  public final Region region;
  public final int index;

  /** Whether it is known that no step will use it again. Written by any thread. */
  public volatile boolean dead;

  Gate(Region region, int index) {
    this.region = region;
    this.index = index;
  }

  /** Looks at the item of a write port or a fifo, and leaves it there. */
  public Object item() {
    throw new UnsupportedOperationException("no item comes from " + awaited());
  }

  /** Completes the write, or removes the item from the fifo. */
  public void consume() {
    throw new UnsupportedOperationException("no item comes from " + awaited());
  }

  /** Completes the take, or puts the item into the fifo. */
  public void give(Object item) {
    throw new UnsupportedOperationException("no item goes to " + awaited());
  }

  /** Brings the region's view of this gate up to date. The region's lock is held. */
  protected abstract void refresh();

  /** Records, from any thread, how far steps have used this gate up. */
  public abstract long mark();

  /** Tells whether a step could have used this gate at some time since the mark. */
  public abstract boolean usableSince(long mark);

  /** Tells whether something must hear that no step will ever use this gate again. */
  public boolean isWatched() {
    return false;
  }

  /**
   * Tells a watched gate, with no lock held, that no step will use it again. It may be told twice.
   */
  public void end(Caller caller) {}

  /** Guesses, from any thread and changing nothing, whether a step could use this gate now. */
  public abstract boolean seemsReady();

  /** Notes that no step will use it again, which may leave an item of its region stuck. */
  public final void die(Caller caller) {
    dead = true;
    if (region.isGuarded()) {
      caller.signal(this);
    }
  }

  /** Tells, under the region's lock, whether it offers an item that will stay as it is. */
  protected boolean hasFinalItem() {
    return false;
  }

  /** Deals, under the region's lock, with an item that no live step will take. */
  void jam() {
    retire();
  }

  /** Declares, under the region's lock, that no step will use it again. */
  final void retire() {
    if (!dead) {
      dead = true;
      region.holder().report(this);
    }
    region.network.closing = true;
  }

  /** Says what a thread that waits for this gate waits for. */
  public abstract String awaited();
}
