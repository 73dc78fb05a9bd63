package dev.weir.planner.check;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A state of a connector: how many items each fifo holds, and the state of each behaviour. */
final class Marking {
  private final int[] values;

  Marking(int[] values) {
    this.values = values;
  }

  int get(int store) {
    return values[store];
  }

  /** Changes a marking that is not yet a key of any table. */
  void set(int store, int value) {
    values[store] = value;
  }

  Marking copy() {
    return new Marking(values.clone());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Marking that && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    // The usual factor of 31 would make the markings of two long fifos collide.
    int hash = 0;
    for (int value : values) {
      hash = (hash + value) * 0x9E3779B1;
    }
    return hash;
  }
}
