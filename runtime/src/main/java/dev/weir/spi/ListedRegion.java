package dev.weir.spi;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A region with at most 64 gates and 64 steps, each step written out by the compiler.
 *
 * <p>Of the enabled steps, it fires the one that has waited longest. A pointer that goes round
 * would be cheaper, but can pass over a step for ever if that is enabled only at certain moments.
 */
public abstract class ListedRegion extends Region {
  long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7;

  /** When each step last won a choice. Steps that meet no rival leave it alone. */
  private long @Nullable [] chosenAt;

  private long choices;

  /** Creates a region that is not yet part of a connector. */
  protected ListedRegion() {}

  /**
   * Finds the steps whose gates are ready.
   *
   * @param ready a bit for each gate that is ready
   * @return a bit for each such step
   */
  protected abstract long enabled(long ready);

  /**
   * Runs the filters of a step whose gates are ready.
   *
   * @param step the step
   * @return whether each goes the way that the step needs
   */
  protected boolean admits(int step) {
    return true;
  }

  /**
   * Finds the steps that go before a step that loses an item.
   *
   * @param step the step
   * @return a bit for each step that passes items through a strict superset of its lossy channels
   */
  protected long betterThan(int step) {
    return 0;
  }

  /**
   * Fires an enabled step.
   *
   * @param step the step
   */
  protected abstract void fire(int step);

  /**
   * Returns a gate.
   *
   * @param index its number
   * @return the gate
   */
  protected final Gate gate(int index) {
    return gates[index];
  }

  /**
   * Returns the gate of a behaviour's state.
   *
   * @param index its number
   * @return the gate
   */
  protected final StateGate state(int index) {
    return (StateGate) gates[index];
  }

  /**
   * Returns a use of a function.
   *
   * @param index its number
   * @return the site
   */
  protected final Site site(int index) {
    return sites[index];
  }

  /** Marks the point after which the step is certain: its items are known, and no function runs. */
  protected final void commit() {
    beginCommit();
  }

  /**
   * Counts an item that a lossy channel lost.
   *
   * @param item the item
   */
  protected final void lose(Object item) {
    countLoss(item);
  }

  @Override
  final boolean mayStep() {
    return enabled(ready) != 0;
  }

  @Override
  final boolean step() {
    long enabled = enabled(ready);
    boolean contested = (enabled & (enabled - 1)) != 0;
    for (long untried = enabled; untried != 0; ) {
      int step = contested ? longestWaiting(untried) : Long.numberOfTrailingZeros(untried);
      if (admits(step) && !(contested && admitsAny(betterThan(step) & enabled))) {
        if (contested) {
          requireNonNull(chosenAt)[step] = ++choices;
        }
        fire(step);
        endCommit();
        return true;
      }
      untried &= ~(1L << step);
    }
    return false;
  }

  private boolean admitsAny(long steps) {
    for (long rest = steps; rest != 0; rest &= rest - 1) {
      if (admits(Long.numberOfTrailingZeros(rest))) {
        return true;
      }
    }
    return false;
  }

  private int longestWaiting(long steps) {
    if (chosenAt == null) {
      chosenAt = new long[Long.SIZE];
    }
    int best = Long.numberOfTrailingZeros(steps);
    for (long rest = steps & (steps - 1); rest != 0; rest &= rest - 1) {
      int step = Long.numberOfTrailingZeros(rest);
      if (chosenAt[step] < chosenAt[best]) {
        best = step;
      }
    }
    return best;
  }
}
