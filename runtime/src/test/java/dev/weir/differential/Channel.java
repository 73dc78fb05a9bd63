package dev.weir.differential;

import java.util.List;

/**
 * A channel of a circuit. Its ends are numbered: first those that accept, then those that give.
 *
 * @param from the nodes that it takes items from
 * @param to the nodes that it gives items to
 * @param buffer null unless it is a fifo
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
    BEHAVIOR
  }

  record Buffer(int capacity, int tokens, boolean initial) {}

  static Channel of(Kind kind, List<String> from, List<String> to) {
    return new Channel(kind, from, to, null, null);
  }

  static Channel fifo(String from, String to, Buffer buffer) {
    return new Channel(Kind.FIFO, List.of(from), List.of(to), buffer, null);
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
