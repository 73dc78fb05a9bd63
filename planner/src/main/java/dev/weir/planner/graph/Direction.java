package dev.weir.planner.graph;

/** Which way items move, seen from a channel or a connector. */
public enum Direction {
  /** It accepts items: a channel's source end, or a write port. */
  IN,
  /** It gives items: a channel's sink end, or a take port. */
  OUT
}
