package dev.weir.planner.graph;

import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Call;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An automaton with each end attached to a node.
 *
 * @param nodes the node of each of the automaton's ends, in their order
 * @param buffering present for a buffer, whose automaton describes one of its places
 * @param function present if the automaton has a guard or gives a function's result
 */
public record Channel(
    Automaton automaton,
    List<String> nodes,
    @Nullable Buffering buffering,
    @Nullable Call function,
    Ranks ranks,
    Place place) {
  public Channel {
    nodes = List.copyOf(nodes);
  }

  /** A channel with no priority. */
  public Channel(
      Automaton automaton,
      List<String> nodes,
      @Nullable Buffering buffering,
      @Nullable Call function,
      Place place) {
    this(automaton, nodes, buffering, function, Ranks.NONE, place);
  }

  /** A channel with no buffer and no function. */
  public Channel(Automaton automaton, List<String> nodes, Place place) {
    this(automaton, nodes, null, null, place);
  }
}
