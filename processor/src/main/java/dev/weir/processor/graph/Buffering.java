package dev.weir.processor.graph;

import org.jspecify.annotations.Nullable;

/**
 * A fifo's capacity and first contents.
 *
 * @param setting the builder method that may replace the capacity
 * @param initial what gives the one item that it starts with; then there are no tokens
 */
public record Buffering(
    int capacity, @Nullable Setting setting, int tokens, @Nullable Call initial) {
  /** Returns how many items the fifo starts with. */
  public int initialSize() {
    return initial == null ? tokens : 1;
  }
}
