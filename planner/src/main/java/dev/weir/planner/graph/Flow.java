package dev.weir.planner.graph;

/** Which item an end gives. */
public sealed interface Flow {
  /** None: the end accepts items. */
  record Accepts() implements Flow {}

  /** The item that another end accepted last, in this step or an earlier one. */
  record From(int end) implements Flow {}

  /** The item that another end accepted last before this step. */
  record Held(int end) implements Flow {}

  /** The item of the one accepting end that takes part in the step. */
  record Merged() implements Flow {}

  /** The channel's function, applied to the items of all accepting ends in their order. */
  record Result() implements Flow {}

  /** A token. */
  record Token() implements Flow {}
}
