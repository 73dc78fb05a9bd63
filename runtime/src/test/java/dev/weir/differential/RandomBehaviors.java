package dev.weir.differential;

import dev.weir.differential.Behavior.Transition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes behaviours that the compiler accepts, about half of which fall into several regions. Half
 * of the others give a held item while they accept the next.
 */
final class RandomBehaviors {
  private RandomBehaviors() {}

  static Behavior next(Random random) {
    boolean asynchronous = random.nextBoolean();
    boolean swapping = !asynchronous && random.nextBoolean();
    while (true) {
      Behavior behavior = candidate(random);
      if (isValid(behavior)
          && behavior.isAsynchronous() == asynchronous
          && behavior.transitions().stream().anyMatch(step -> behavior.swaps(step.ends()))
              == swapping) {
        return behavior;
      }
    }
  }

  private static Behavior candidate(Random random) {
    int inputs = 1 + random.nextInt(2);
    int outputs = random.nextInt(8) == 0 ? 0 : 1 + random.nextInt(2);
    int states = 1 + random.nextInt(4);
    List<Transition> transitions = new ArrayList<>();
    for (int from = 0; from < states; from++) {
      // The first transitions form a ring, so that all states are reached; a few rings end.
      boolean last = from > 1 && from == states - 1 && random.nextInt(6) == 0;
      int count = last ? 0 : 1 + random.nextInt(5) / 2;
      for (int i = 0; i < count; i++) {
        List<Integer> ends =
            random.ints(1 + random.nextInt(3) / 2, 0, inputs + outputs).boxed().toList();
        int to = i == 0 ? (from + 1) % states : random.nextInt(states);
        transitions.add(new Transition(from, ends.stream().distinct().sorted().toList(), to));
      }
    }
    Map<Integer, Integer> flows = new HashMap<>();
    for (int end = inputs; end < inputs + outputs; end++) {
      if (inputs == 1 || random.nextInt(5) > 0) {
        flows.put(end, random.nextInt(inputs));
      }
    }
    Set<Integer> held =
        flows.keySet().stream().filter(end -> random.nextInt(3) == 0).collect(Collectors.toSet());
    return new Behavior(
        inputs, outputs, states, transitions.stream().distinct().toList(), flows, held);
  }

  /** States must differ at once, so that it is plain which steps change the state. */
  private static boolean isValid(Behavior behavior) {
    Set<Integer> used = new HashSet<>();
    Set<Set<List<Integer>>> menus = new HashSet<>();
    for (int state = 0; state < behavior.states(); state++) {
      List<List<Integer>> menu = behavior.leaving(state).stream().map(Transition::ends).toList();
      menu.forEach(used::addAll);
      menus.add(Set.copyOf(menu));
    }
    return menus.size() == behavior.states()
        && used.size() == behavior.inputs() + behavior.outputs()
        && IntStream.range(0, behavior.inputs()).noneMatch(input -> behavior.canGive(0, input));
  }
}
