package dev.weir.planner.net;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A state of a connector: how many items each buffer holds, and the state of each behaviour. A
 * search may keep numbers of its own after those.
 */
public final class Marking {
  private final long[] values;

  Marking(long[] values) {
    this.values = values;
  }

  public int size() {
    return values.length;
  }

  public long get(int store) {
    return values[store];
  }

  /** Changes a marking that is not yet a key of any table. */
  public void set(int store, long value) {
    values[store] = value;
  }

  public Marking copy() {
    return widen(0);
  }

  /** Returns a copy with more numbers, which are 0. */
  public Marking widen(int more) {
    return new Marking(Arrays.copyOf(values, values.length + more));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Marking that && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    // The usual factor of 31 would make the markings of two long fifos collide.
    int hash = 0;
    for (long value : values) {
      hash = (hash + (int) value) * 0x9E3779B1;
    }
    return hash;
  }
}
