package dev.weir.processor.invariant;

import org.jspecify.annotations.Nullable;

/** The least and the greatest value of a variable, each null if there is none. */
record Bounds(@Nullable Ratio lower, @Nullable Ratio upper) {
  static final Bounds NATURAL = new Bounds(Ratio.ZERO, null);

  @Nullable Ratio end(boolean up) {
    return up ? upper : lower;
  }

  /** Returns what must be added to a value to bring it within the bounds. */
  Ratio shortfall(Ratio value) {
    if (lower != null && value.compareTo(lower) < 0) {
      return lower.minus(value);
    }
    return upper != null && value.compareTo(upper) > 0 ? upper.minus(value) : Ratio.ZERO;
  }
}
