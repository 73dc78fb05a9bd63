package dev.weir.processor.algebra.term;

import java.util.Locale;

/** The sizes beyond which input is refused. Together they keep the work within a 512 MB heap. */
public final class Limits {
  /** The most levels of brackets and operators in a term. A chain like {@code a + b + c} is one. */
  public static final int NESTING = 10_000;

  /** The most words and symbols in a specification. */
  static final int TOKENS = 3_000_000;

  /** The most states of a transition system. */
  public static final int STATES = 1_000_000;

  /** The most transitions of a transition system. */
  public static final int TRANSITIONS = 3_000_000;

  /** The most operands of one parallel composition, in any state. */
  public static final int PARALLEL = 1_000;

  /** The most subterms and actions that splitting may write. */
  public static final int SPLIT_SIZE = 500_000;

  private Limits() {}

  public static SpecificationException tooDeep(Position at) {
    return at.error("the term is nested more than " + format(NESTING) + " levels deep");
  }

  public static String format(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
