package dev.weir.planner.check;

/** What one check may still spend on one size of a connector. */
final class Budget {
  /** The units of work that count as one state. A unit is about one look at a move or a gate. */
  private static final int STATE = 200;

  /** What a search keeps for each state, beside the marking's numbers. */
  private static final int STATE_BYTES = 160;

  private long work;

  /** However high the limit, the compiler must not run out of memory. */
  private long bytes = Runtime.getRuntime().maxMemory() / 3;

  /** Ends a check that has reached the limit. */
  static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Exhausted() {
      super(null, null, false, false);
    }
  }

  Budget(int states) {
    work = (long) states * STATE;
  }

  void spend(long units) {
    work -= units;
    if (work < 0 || bytes < 0) {
      throw new Exhausted();
    }
  }

  /** Pays for keeping a state or a step that is made of so many numbers. */
  void keep(int numbers) {
    bytes -= STATE_BYTES + (long) Integer.BYTES * numbers;
    spend(Math.max(STATE, numbers));
  }

  long left() {
    return work;
  }
}
