package dev.weir.differential;

import dev.weir.differential.Channel.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Which steps a circuit can ever do, with items ignored and functions going any way.
 *
 * @param comesToRest whether every run of steps without a port is known to end, or to wait for time
 */
record Exploration(boolean comesToRest, Set<String> movingNodes, Set<Integer> movingChannels) {
  private static final int MOST_STATES = 1_000;

  static Exploration of(Reference reference) {
    Set<String> nodes = new HashSet<>();
    Set<Integer> channels = new HashSet<>();
    List<Integer> start = reference.start().stream().map(Store::size).toList();
    List<List<Integer>> states = new ArrayList<>(List.of(start));
    Map<List<Integer>, Set<List<Integer>>> inner = new HashMap<>(Map.of(start, new HashSet<>()));
    for (int i = 0; i < states.size(); i++) {
      if (i == MOST_STATES) {
        return new Exploration(false, nodes, channels);
      }
      List<Integer> state = states.get(i);
      List<List<Integer>> reached = new ArrayList<>();
      for (Step step : reference.steps) {
        List<Integer> next = after(step, state);
        if (next == null) {
          continue;
        }
        nodes.addAll(step.nodes());
        step.moves().forEach(move -> channels.add(move.index()));
        reached.add(next);
        if (step.ports().isEmpty()
            && step.moves().stream()
                .noneMatch(move -> move.gives() && move.channel().takesTime())) {
          inner.get(state).add(next);
        }
      }
      for (int stage = 0; stage < state.size(); stage++) {
        Channel.Buffer buffer = reference.circuit.channels().get(stage).buffer();
        Channel.Work work = buffer == null ? null : buffer.work();
        // An item may vanish in a stage, or turn into several.
        if (work != null && state.get(stage) > 0 && work.mayGiveNothing()) {
          reached.add(changed(state, stage, -1));
          inner.get(state).add(changed(state, stage, -1));
        }
        if (work != null && work.many() && state.get(stage) < buffer.capacity()) {
          reached.add(changed(state, stage, 1));
        }
      }
      reached.stream()
          .filter(next -> inner.putIfAbsent(next, new HashSet<>()) == null)
          .forEach(states::add);
    }
    for (int before = 0; before != inner.size(); ) {
      before = inner.size();
      inner.values().removeIf(next -> next.stream().noneMatch(inner::containsKey));
    }
    return new Exploration(inner.isEmpty(), nodes, channels);
  }

  private static List<Integer> changed(List<Integer> state, int channel, int by) {
    List<Integer> next = new ArrayList<>(state);
    next.set(channel, state.get(channel) + by);
    return next;
  }

  /**
   * A state has each buffer's size and each behaviour's state. Null means that the step can't be.
   */
  private static List<Integer> after(Step step, List<Integer> state) {
    List<Integer> next = new ArrayList<>(state);
    for (Step.Move move : step.moves()) {
      int now = state.get(move.index());
      if (move.channel().holdsItems()) {
        if ((move.accepts() && now == move.channel().buffer().capacity())
            || (move.gives() && now == 0)) {
          return null;
        }
        int leaving = !move.gives() ? 0 : move.is(Kind.BATCH) ? now : 1;
        next.set(move.index(), now + (move.accepts() ? 1 : 0) - leaving);
      } else if (now == move.from()) {
        next.set(move.index(), move.to());
      } else {
        return null;
      }
    }
    return next;
  }
}
