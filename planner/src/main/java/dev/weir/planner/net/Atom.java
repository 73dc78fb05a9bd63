package dev.weir.planner.net;

import dev.weir.planner.graph.Port;
import org.jspecify.annotations.Nullable;

/**
 * One part of a step that matters to a check. An arc moves a mark from one condition to another.
 *
 * @param id its position among the net's atoms
 * @param group a group of its region that moves whenever it takes part
 */
public record Atom(
    int id,
    int region,
    int group,
    Kind kind,
    int from,
    int to,
    @Nullable Port port,
    @Nullable Verdict verdict) {
  public static final int NONE = -1;

  /** What happens. */
  public enum Kind {
    /** An operation at a port completes. */
    PORT,
    /** A buffer accepts an item. */
    PUT,
    /** An item leaves a buffer, or all leave a batch. */
    TAKE,
    /** A stage gives one of many results, and keeps the item that they come from. */
    SPAWN,
    /** A behaviour makes a transition. */
    TRANSITION,
    /** A function or a stage decides. If the verdict sticks, this is an arc that only reads. */
    VERDICT,
    /** A node that is counted moves. */
    COUNT
  }

  public boolean isArc() {
    return from != NONE;
  }

  public boolean isPort() {
    return port != null;
  }

  public boolean isVerdict() {
    return kind == Kind.VERDICT;
  }

  /** Tells whether a step is run for the sake of this alone. */
  public boolean isProgress() {
    return from != to || kind == Kind.PORT || kind == Kind.PUT || kind == Kind.SPAWN;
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
