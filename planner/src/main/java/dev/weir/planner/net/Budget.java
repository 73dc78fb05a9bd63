package dev.weir.planner.net;

import org.jspecify.annotations.Nullable;

/** What one check may still spend on one size of a connector. */
public final class Budget {
  /** The units of work that count as one state. A unit is about one look at a move or a gate. */
  private static final int STATE = 200;

  /** What a search keeps for each state, beside the marking's numbers. */
  private static final int STATE_BYTES = 160;

  private long work;

  /** The budget that this is a share of, and that pays for all that is spent here. */
  private @Nullable Budget whole;

  /** However high the limit, the compiler must not run out of memory. */
  private long bytes = Runtime.getRuntime().maxMemory() / 3;

  /** Ends a check that has reached the limit. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Exhausted() {
      super(null, null, false, false);
    }
  }

  public Budget(int states) {
    work = (long) states * STATE;
  }

  public void spend(long units) {
    work -= units;
    if (whole != null) {
      whole.spend(units);
    }
    if (work < 0 || bytes < 0) {
      throw new Exhausted();
    }
  }

  /** Pays for keeping a state or a step that is made of so many numbers. */
  public void keep(int numbers) {
    bytes -= STATE_BYTES + (long) Long.BYTES * numbers;
    spend(Math.max(STATE, numbers));
  }

  /** Returns a budget that ends after a fraction of what is left here. */
  public Budget share(int numerator, int denominator) {
    Budget share = new Budget(0);
    share.whole = this;
    share.work = work / denominator * numerator;
    return share;
  }

  public long left() {
    return work;
  }
}
