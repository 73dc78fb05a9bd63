package dev.weir.planner.expand;

import dev.weir.planner.declare.Site;
import org.jspecify.annotations.Nullable;

/**
 * A declaration where items of some type enter the graph, or must have some type. All sizes share
 * it.
 *
 * @param number tells it from the others under the same connector
 * @param index which port of the usage's definition it is, or which end of its channel
 * @param code the method whose signature has the type, if one does
 * @param label what it is, for messages
 */
public record Terminal(
    int number,
    Role role,
    int index,
    Usage usage,
    Usage.@Nullable Code code,
    Site site,
    String label) {
  /** Where the type comes from. */
  public enum Role {
    /** A write port of the connector or of a component. */
    WRITTEN(true),
    /** Any other port, also one of a part. */
    ACCEPTED(false),
    PARAMETER(false),
    RESULT(true),
    /** An element of the result. */
    ELEMENT(true),
    TOKEN(true),
    /** What a batch takes, which is the element of its {@link #LIST}. */
    BATCHED(false),
    LIST(true),
    /** What a stage with errors takes, which is the item of its {@link #FAILED}. */
    ATTEMPTED(false),
    FAILED(true);

    private final boolean gives;

    Role(boolean gives) {
      this.gives = gives;
    }
  }

  /** Returns whether items enter here, as opposed to being accepted. */
  public boolean isSource() {
    return role.gives;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Terminal terminal && terminal.number == number;
  }

  @Override
  public int hashCode() {
    return number;
  }
}
