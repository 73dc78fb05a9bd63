package dev.weir.planner.check;

import dev.weir.planner.graph.Port;
import org.jspecify.annotations.Nullable;

/**
 * One part of a step that matters to a check: a port, a filter, or an arc. An arc is an end of a
 * fifo or a transition of a behaviour, and moves a mark from one condition to another.
 *
 * @param id its position among the net's atoms
 * @param group a group of its region that moves whenever it takes part
 */
record Atom(int id, int region, int group, int from, int to, @Nullable Port port) {
  static final int NONE = -1;

  boolean isArc() {
    return from != NONE;
  }

  boolean isPort() {
    return port != null;
  }

  boolean changesState() {
    return from != to;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Atom that && id == that.id;
  }

  @Override
  public int hashCode() {
    return id;
  }
}
