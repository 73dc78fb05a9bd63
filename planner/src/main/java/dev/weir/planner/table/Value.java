package dev.weir.planner.table;

/** Where an item comes from. Gates, sites and rules are numbered within the region. */
public sealed interface Value {
  /** The item of a write port, or the oldest of a fifo. */
  record OfGate(int gate) implements Value {}

  /** A token. */
  record Token() implements Value {}

  /** An item that a behaviour accepted in an earlier step; the gate is its present state. */
  record Held(int gate, int register) implements Value {}

  /** What a transform gives. */
  record Result(int site) implements Value {}

  /** What the move that a rule makes gives at one of its ends. Listed steps have none of these. */
  record Output(int rule, int end) implements Value {}
}
