package dev.weir.planner.plan;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Automaton.Transition;
import dev.weir.planner.graph.Flow;
import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * Which items a behaviour must hold between steps. An end has a register if another end can give
 * its item in a later step, and the register is cleared as soon as none can.
 */
final class Registers {
  private final Automaton automaton;

  /** For each accepting end that has a register: its number. */
  private final Map<Integer, Integer> numbers = new LinkedHashMap<>();

  /** For each register: the states in which it is needed. */
  private final List<BitSet> needed = new ArrayList<>();

  Registers(Automaton automaton) {
    this.automaton = automaton;
    Map<Integer, List<Transition>> entering =
        automaton.transitions().stream().collect(Collectors.groupingBy(Transition::to));
    for (int end = 0; end < automaton.ends().size(); end++) {
      BitSet states = statesThatNeed(end, entering);
      if (!states.isEmpty()) {
        numbers.put(end, needed.size());
        needed.add(states);
      }
    }
  }

  private BitSet statesThatNeed(int source, Map<Integer, List<Transition>> entering) {
    BitSet states = new BitSet();
    Deque<Transition> open = new ArrayDeque<>();
    for (Transition transition : automaton.transitions()) {
      if (givesHeld(transition, source) && !states.get(transition.from())) {
        states.set(transition.from());
        open.addAll(entering.getOrDefault(transition.from(), List.of()));
      } else if (givesLatest(transition, source)) {
        open.add(transition);
      }
    }
    while (!open.isEmpty()) {
      Transition transition = open.remove();
      if (!transition.ends().contains(source) && !states.get(transition.from())) {
        states.set(transition.from());
        open.addAll(entering.getOrDefault(transition.from(), List.of()));
      }
    }
    return states;
  }

  /** Tells whether a transition gives what an end accepts in it, or else accepted before. */
  private boolean givesLatest(Transition transition, int source) {
    for (int end : transition.ends()) {
      if (automaton.ends().get(end).flow() instanceof Flow.From from && from.end() == source) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a transition gives what an end accepted before it. */
  private boolean givesHeld(Transition transition, int source) {
    for (int end : transition.ends()) {
      if (automaton.ends().get(end).flow() instanceof Flow.Held held && held.end() == source) {
        return true;
      }
    }
    return false;
  }

  int count() {
    return needed.size();
  }

  int of(int end) {
    return requireNonNull(numbers.get(end));
  }

  /** Returns what a transition does to the registers and the state, given its state's gate. */
  List<Effect> effects(Transition transition, int gate, IntFunction<Value> itemAtEnd) {
    List<Effect> effects = new ArrayList<>();
    numbers.forEach(
        (end, register) -> {
          if (needed.get(register).get(transition.to())) {
            boolean keeps = transition.ends().contains(end);
            if (keeps) {
              effects.add(new Effect(Effect.Kind.KEEP, gate, register, itemAtEnd.apply(end)));
            }
            // To give the old item does not deliver the one that replaces it.
            if (givesLatest(transition, end) || (!keeps && givesHeld(transition, end))) {
              effects.add(new Effect(Effect.Kind.GIVEN, gate, register, null));
            }
          } else if (needed.get(register).get(transition.from())) {
            effects.add(new Effect(Effect.Kind.CLEAR, gate, register, null));
          }
        });
    effects.add(new Effect(Effect.Kind.ENTER, gate, transition.to(), null));
    return effects;
  }
}
