package dev.weir.differential;

import java.util.List;

/**
 * A channel of a circuit. Its ends are numbered: first those that accept, then those that give.
 *
 * @param from the nodes that it takes items from
 * @param to the nodes that it gives items to
 * @param buffer null unless it is a fifo, a throttle, a batch or a stage
 * @param behavior null unless it is one
 */
record Channel(Kind kind, List<String> from, List<String> to, Buffer buffer, Behavior behavior) {
  enum Kind {
    SYNC,
    LOSSY_SYNC,
    SYNC_DRAIN,
    ASYNC_DRAIN,
    SYNC_SPOUT,
    ROUTER,
    FIFO,
    FILTER,
    TRANSFORM,
    BEHAVIOR,
    PARTITION,
    THROTTLE,
    BATCH,
    STAGE
  }

  /**
   * What a channel can hold.
   *
   * @param capacity also a throttle's permits, and the size of a full batch
   * @param ticks a fifo's delay, a throttle's span, or a batch's time, which may be {@link #NEVER}
   * @param work null unless it is a stage
   */
  record Buffer(int capacity, int tokens, boolean initial, int ticks, Work work) {
    static final int NEVER = Integer.MAX_VALUE;

    Buffer(int capacity, int tokens, boolean initial) {
      this(capacity, tokens, initial, 0, null);
    }
  }

  /**
   * How a stage works. Its giving ends are that for results and that for errors, if it has them.
   */
  record Work(
      int threads, boolean ordered, boolean keyed, boolean many, boolean results, boolean errors) {
    /** Order is that of results and errors, so a stage with neither has none to keep. */
    boolean keepsOrder() {
      return ordered && (results || errors);
    }

    boolean mayGiveNothing() {
      return many || !results;
    }
  }

  static Channel of(Kind kind, List<String> from, List<String> to) {
    return new Channel(kind, from, to, null, null);
  }

  static Channel fifo(String from, String to, Buffer buffer) {
    return new Channel(Kind.FIFO, List.of(from), List.of(to), buffer, null);
  }

  /** Tells whether it holds items, so that it accepts and gives in steps of their own. */
  boolean holdsItems() {
    return buffer != null && kind != Kind.THROTTLE;
  }

  /** Tells whether time must pass before it moves the same place again. */
  boolean takesTime() {
    return (kind == Kind.FIFO || kind == Kind.THROTTLE) && buffer.ticks() > 0;
  }

  int ends() {
    return from.size() + to.size();
  }

  boolean accepts(int end) {
    return end < from.size();
  }

  String node(int end) {
    return accepts(end) ? from.get(end) : to.get(end - from.size());
  }
}
