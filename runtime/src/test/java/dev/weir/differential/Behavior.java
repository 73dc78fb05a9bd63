package dev.weir.differential;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * A channel of one's own, as a transition system that starts in state 0.
 *
 * @param flows for an end that gives items, the end that accepts them; the others give tokens
 * @param held the ends that give what was accepted before the step
 */
record Behavior(
    int inputs,
    int outputs,
    int states,
    List<Transition> transitions,
    Map<Integer, Integer> flows,
    Set<Integer> held) {

  record Transition(int from, List<Integer> ends, int to) {}

  List<Transition> leaving(int state) {
    return transitions.stream().filter(transition -> transition.from() == state).toList();
  }

  /** Tells whether a step gives the item that an input has accepted last once the step is over. */
  boolean givesLatest(List<Integer> ends, int input) {
    return ends.stream()
        .anyMatch(
            end ->
                flows.getOrDefault(end, -1) == input
                    && !(held.contains(end) && ends.contains(input)));
  }

  /** Tells whether a step gives an item that an input accepted in an earlier one. */
  private boolean givesEarlier(List<Integer> ends, int input) {
    return ends.stream()
        .anyMatch(
            end ->
                flows.getOrDefault(end, -1) == input
                    && (held.contains(end) || !ends.contains(input)));
  }

  /** Tells whether a step gives an input's earlier item while it accepts the next. */
  boolean swaps(List<Integer> ends) {
    return ends.stream().anyMatch(end -> givesEarlier(ends, end));
  }

  /** Tells whether some run from a state gives an input's item before it accepts the next. */
  boolean canGive(int state, int input) {
    List<Integer> reached = new ArrayList<>(List.of(state));
    for (int i = 0; i < reached.size(); i++) {
      for (Transition transition : leaving(reached.get(i))) {
        if (givesEarlier(transition.ends(), input)) {
          return true;
        }
        if (!transition.ends().contains(input) && !reached.contains(transition.to())) {
          reached.add(transition.to());
        }
      }
    }
    return false;
  }

  /** Tells whether an item can go in and out in one step. */
  boolean passesAtOnce() {
    return transitions.stream()
        .anyMatch(step -> step.ends().stream().anyMatch(end -> givesLatest(step.ends(), end)));
  }

  /** Tells whether some of its ends never compete with the others, or move with them. */
  boolean isAsynchronous() {
    Set<Integer> joined = new HashSet<>(Set.of(0));
    for (int pass = 0; pass < states * states; pass++) {
      Set<Integer> ends = new TreeSet<>();
      leaving(pass % states).forEach(transition -> ends.addAll(transition.ends()));
      if (!Collections.disjoint(ends, joined)) {
        joined.addAll(ends);
      }
    }
    return joined.size() < inputs + outputs;
  }
}
