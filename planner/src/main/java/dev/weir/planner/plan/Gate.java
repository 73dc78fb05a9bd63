package dev.weir.planner.plan;

import dev.weir.planner.graph.Port;

/** Something that a step needs. Only the gate's own region can use it up. */
public sealed interface Gate {
  /** An operation is pending at the port. */
  record Pending(Port port) implements Gate {}

  /** The buffer has room. */
  record Room(Store fifo) implements Gate {}

  /** The buffer has an item that can leave. */
  record Item(Store fifo) implements Gate {}

  /** The behaviour is in the state. */
  record State(Store behavior, int state) implements Gate {}
}
