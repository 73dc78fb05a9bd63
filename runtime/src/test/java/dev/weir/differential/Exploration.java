package dev.weir.differential;

import dev.weir.differential.Channel.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Which steps a circuit can ever do, with items ignored and filters going either way.
 *
 * @param comesToRest whether every run of steps without a port is known to end
 */
record Exploration(boolean comesToRest, Set<String> movingNodes, Set<Integer> movingChannels) {
  private static final int MOST_STATES = 1_000;

  static Exploration of(Reference reference) {
    Set<String> nodes = new HashSet<>();
    Set<Integer> channels = new HashSet<>();
    List<Integer> start = reference.start().stream().map(store -> store.items().size()).toList();
    List<List<Integer>> states = new ArrayList<>(List.of(start));
    Map<List<Integer>, Set<List<Integer>>> inner = new HashMap<>(Map.of(start, new HashSet<>()));
    for (int i = 0; i < states.size(); i++) {
      if (i == MOST_STATES) {
        return new Exploration(false, nodes, channels);
      }
      for (Step step : reference.steps) {
        List<Integer> next = after(step, states.get(i));
        if (next == null) {
          continue;
        }
        nodes.addAll(step.nodes());
        step.moves().forEach(move -> channels.add(move.index()));
        if (inner.putIfAbsent(next, new HashSet<>()) == null) {
          states.add(next);
        }
        if (step.ports().isEmpty()) {
          inner.get(states.get(i)).add(next);
        }
      }
    }
    for (int before = 0; before != inner.size(); ) {
      before = inner.size();
      inner.values().removeIf(next -> next.stream().noneMatch(inner::containsKey));
    }
    return new Exploration(inner.isEmpty(), nodes, channels);
  }

  /** A state has each fifo's size and each behaviour's state. Null means that the step can't be. */
  private static List<Integer> after(Step step, List<Integer> state) {
    List<Integer> next = new ArrayList<>(state);
    for (Step.Move move : step.moves()) {
      int now = state.get(move.index());
      if (move.is(Kind.FIFO)) {
        if ((move.accepts() && now == move.channel().buffer().capacity())
            || (move.gives() && now == 0)) {
          return null;
        }
        next.set(move.index(), now + (move.accepts() ? 1 : 0) - (move.gives() ? 1 : 0));
      } else if (now == move.from()) {
        next.set(move.index(), move.to());
      } else {
        return null;
      }
    }
    return next;
  }
}
