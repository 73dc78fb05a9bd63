package dev.weir.planner.graph;

/**
 * Where threads meet the connector.
 *
 * @param name {@code a} or {@code in[3]} on the interface; {@code counter.lines} on a component
 * @param node the node that it is one more input or output of
 */
public record Port(String name, String node, Direction direction, Place place) {
  /** Returns what a thread does here: {@code write} or {@code take}. */
  public String verb() {
    return direction == Direction.IN ? "write" : "take";
  }
}
