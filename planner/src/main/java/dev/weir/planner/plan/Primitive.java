package dev.weir.planner.plan;

import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Automaton.Transition;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Flow;
import dev.weir.planner.table.Call;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An automaton that has a choice, a state or a function, and the wires of its ends. */
final class Primitive {
  final Automaton automaton;
  final int[] wires;
  final @Nullable Call function;
  final @Nullable Store store;

  /** The wire of state 0, if it is a store. */
  final int firstState;

  /** The ends that have a rank in the automaton's choice. */
  private final Map<Integer, Integer> ranks;

  private final int lastRank;

  Primitive(
      Automaton automaton,
      int[] wires,
      @Nullable Call function,
      @Nullable Store store,
      Map<Integer, Integer> ranks) {
    this.automaton = automaton;
    this.wires = wires;
    this.function = function;
    this.store = store;
    this.ranks = ranks;
    firstState = wires[wires.length - 1] + 1;
    lastRank = ranks.isEmpty() ? 0 : Collections.max(ranks.values()) + 1;
  }

  /**
   * Tells whether a channel does no more than move all its ends at once, and so needs no primitive.
   */
  static boolean isRigid(Channel channel) {
    Automaton automaton = channel.automaton();
    return automaton.states() == 1
        && automaton.transitions().size() == 1
        && channel.function() == null;
  }

  boolean isBuffer() {
    return store != null && store.channel().buffering() != null;
  }

  boolean isBehavior() {
    return store != null && store.channel().buffering() == null;
  }

  Flow flow(int end) {
    return automaton.ends().get(end).flow();
  }

  /** Returns the rank of a transition's end that has one, or else the rank after all those. */
  int rankOf(Transition transition) {
    for (int i = 0; lastRank > 0 && i < transition.ends().size(); i++) {
      Integer rank = ranks.get(transition.ends().get(i));
      if (rank != null) {
        return rank;
      }
    }
    return lastRank;
  }

  /** Returns the wire of the state that a store's transition leaves. */
  int stateOf(Transition transition) {
    return firstState + transition.from();
  }

  /** Returns the wires that move in a transition. */
  int[] wiresOf(Transition transition) {
    List<Integer> ends = transition.ends();
    int[] moving = new int[ends.size() + (store == null ? 0 : 1)];
    for (int i = 0; i < ends.size(); i++) {
      moving[i] = wires[ends.get(i)];
    }
    if (store != null) {
      moving[ends.size()] = stateOf(transition);
    }
    return moving;
  }
}
