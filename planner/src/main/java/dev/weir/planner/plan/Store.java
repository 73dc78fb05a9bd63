package dev.weir.planner.plan;

import dev.weir.planner.graph.Channel;
import dev.weir.planner.table.Buffering;

/**
 * A channel with state: a buffer, or a behaviour with several states.
 *
 * @param name unique within the plan, and fit to show
 * @param registers how many items a behaviour may have to hold at once
 */
public record Store(String name, Channel channel, int registers) {
  /** Tells whether its two sides may move in one step. */
  boolean hasSeveralPlaces() {
    Buffering buffering = channel.buffering();
    return buffering != null && (buffering.capacity() > 1 || buffering.setting() != null);
  }
}
