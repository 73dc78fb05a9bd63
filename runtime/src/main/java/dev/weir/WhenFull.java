package dev.weir;

/** What happens to an item that passes a {@link BroadcastPort} while a subscriber is full. */
public enum WhenFull {
  /** The item waits for room, and so holds up the node and every other subscriber. */
  WAIT,

  /** This subscriber does not get the item, which goes to the builder's {@code onLoss}. */
  DROP_NEWEST,

  /** The subscriber's oldest item makes room, and goes to the builder's {@code onLoss}. */
  DROP_OLDEST
}
