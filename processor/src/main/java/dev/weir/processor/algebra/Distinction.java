package dev.weir.processor.algebra;

/** Why two transition systems are not equivalent. */
final class Distinction {
  static final long EFFORT = 10_000_000;

  private Distinction() {}

  /** Ends a search for an explanation that has grown too large. */
  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
