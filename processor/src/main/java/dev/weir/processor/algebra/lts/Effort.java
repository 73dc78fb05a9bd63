package dev.weir.processor.algebra.lts;

/** Bounds the search for a distinction, which may be exponential where the comparison is not. */
final class Effort {
  private static final long LIMIT = 20_000_000;

  private long spent;

  /** Ends the search. */
  static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Counts units of work, each of which may keep a few bytes. */
  void spend(long units) {
    spent += units;
    if (spent > LIMIT) {
      throw new Exhausted();
    }
  }
}
