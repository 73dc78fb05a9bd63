package dev.weir.planner.table;

import org.jspecify.annotations.Nullable;

/**
 * A buffer's capacity and first contents, and what it does with its items.
 *
 * @param name what the user calls it, with its indices, as in {@code work[2]}; empty if nothing
 * @param setting the builder method that may replace the capacity
 * @param initial what gives the one item that it starts with; then there are no tokens
 */
public record Buffering(
    String name,
    int capacity,
    @Nullable Setting setting,
    int tokens,
    @Nullable Call initial,
    Holding holding) {
  /** The capacity of a fifo that the checks take as never full. */
  public static final int UNBOUNDED = Integer.MAX_VALUE;

  /** A fifo with no name and no delay. */
  public Buffering(int capacity, @Nullable Setting setting, int tokens, @Nullable Call initial) {
    this("", capacity, setting, tokens, initial, Holding.PLAIN);
  }

  /** Returns how many items the buffer starts with. */
  public int initialSize() {
    return initial == null ? tokens : 1;
  }
}
