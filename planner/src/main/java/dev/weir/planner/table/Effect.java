package dev.weir.planner.table;

import org.jspecify.annotations.Nullable;

/**
 * One thing that a step does.
 *
 * @param gate the gate that it acts on, or {@link #NONE}
 * @param number a register, a state or the rule that loses, or {@link #NONE}
 */
public record Effect(Kind kind, int gate, int number, @Nullable Value item) {
  public static final int NONE = -1;

  /** What is done. */
  public enum Kind {
    /** Completes a write, or removes a fifo's oldest item. */
    CONSUME,
    /** Completes a take with the item, or puts it into a fifo. */
    GIVE,
    /** Calls a transform, even if nothing needs its result. */
    COMPUTE,
    /** Counts the item as lost. */
    LOSE,
    /** Stores the item in a behaviour's register. */
    KEEP,
    /** Notes that a register's item has been given out. */
    GIVEN,
    /** Empties a register. */
    CLEAR,
    /** Moves a behaviour to a state. It comes after the behaviour's other effects. */
    ENTER
  }
}
