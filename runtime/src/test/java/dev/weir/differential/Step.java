package dev.weir.differential;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Moves of channels that agree at every node, and can't be done as two separate steps.
 *
 * @param feeders the move that brings each node its item, unless the node's write port does
 * @param passes the lossy channels that pass an item on
 * @param exclusive the parts of channels that can do nothing else at the same time
 * @param ranks its rank in each priority that it takes part in
 */
record Step(
    List<Move> moves,
    Set<String> nodes,
    List<String> ports,
    Map<String, Move> feeders,
    Set<Integer> passes,
    Set<Integer> exclusive,
    Map<Circuit.Priority, Integer> ranks) {

  /** What one channel does. The states are those of a behaviour, and 0 for the other kinds. */
  record Move(int index, Channel channel, List<Integer> ends, int from, int to) {
    boolean is(Channel.Kind kind) {
      return channel.kind() == kind;
    }

    boolean accepts() {
      return channel.accepts(ends.get(0));
    }

    boolean gives() {
      return !channel.accepts(ends.get(ends.size() - 1));
    }

    boolean isGuarded() {
      return is(Channel.Kind.FILTER) || is(Channel.Kind.PARTITION);
    }

    /** Tells whether a filter's or a partition's function sends an item this way. */
    boolean agreesWith(Object item) {
      return is(Channel.Kind.FILTER)
          ? Functions.filter(index, item) == gives()
          : Math.floorMod(Functions.partition(index, item), channel.to().size()) == givingEnd() - 1;
    }

    int givingEnd() {
      return ends.get(ends.size() - 1);
    }

    boolean loses() {
      return is(Channel.Kind.LOSSY_SYNC) && !gives();
    }

    List<String> nodes(boolean accepting) {
      return ends.stream().filter(e -> channel.accepts(e) == accepting).map(channel::node).toList();
    }

    List<String> nodes() {
      return ends.stream().map(channel::node).toList();
    }
  }

  boolean loses() {
    return moves.stream().anyMatch(Move::loses);
  }

  boolean outranks(Step other) {
    return ranks.entrySet().stream()
        .anyMatch(rank -> rank.getValue() < other.ranks.getOrDefault(rank.getKey(), 0));
  }

  /** Tells whether any other step could be a reason to skip this one. */
  boolean mayGiveWay() {
    return loses() || ranks.values().stream().anyMatch(rank -> rank > 0);
  }

  boolean conflictsWith(Step other) {
    return !Collections.disjoint(nodes, other.nodes)
        || !Collections.disjoint(exclusive, other.exclusive);
  }
}
