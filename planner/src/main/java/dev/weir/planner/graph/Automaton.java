package dev.weir.planner.graph;

import java.util.ArrayList;
import java.util.List;

/**
 * What a channel or a node can do: the transition system of its term, with data flows. It starts in
 * state 0.
 *
 * @param kind a name for people and pictures, such as {@code Sync}; a user's behaviour may have any
 * @param regions the ends, grouped by the three rules for synchronous regions
 */
public record Automaton(
    String kind,
    List<End> ends,
    int states,
    List<Transition> transitions,
    List<List<Integer>> regions) {
  public Automaton {
    ends = List.copyOf(ends);
    transitions = List.copyOf(transitions);
    regions = List.copyOf(regions);
  }

  /** Returns the transitions that leave each state. */
  public List<List<Transition>> transitionsByState() {
    List<List<Transition>> leaving = new ArrayList<>();
    for (int state = 0; state < states; state++) {
      leaving.add(new ArrayList<>());
    }
    transitions.forEach(transition -> leaving.get(transition.from()).add(transition));
    return leaving;
  }

  /** An end, named as in the term. */
  public record End(String name, Flow flow) {
    public Direction direction() {
      return flow instanceof Flow.Accepts ? Direction.IN : Direction.OUT;
    }
  }

  /**
   * One step of the automaton.
   *
   * @param ends the ends that move, in ascending order
   */
  public record Transition(int from, List<Integer> ends, int to, Mark mark) {
    public Transition {
      ends = List.copyOf(ends);
    }
  }

  /** What a transition means for the item at end 0, beyond what the term can say. */
  public enum Mark {
    PLAIN,
    /** It is enabled only if the item satisfies the channel's function. */
    IF_TRUE,
    /** It is enabled only if the item does not. */
    IF_FALSE,
    /**
     * It is enabled only if its giving end is the one that is picked for the item: by the channel's
     * function, or by the buffer if the channel is one.
     */
    PICKED,
    /** It passes the item through a lossy channel. */
    PASSES,
    /** It loses the item. */
    LOSES
  }
}
