package dev.weir.planner.plan;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Automaton.Transition;
import dev.weir.planner.graph.UnionFind;
import dev.weir.planner.plan.Wiring.Isolation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Joins the wires of a region that always move together into groups, which fuses every chain of
 * syncs, and finds the transitions that this makes impossible.
 */
final class Grouping {
  private final Map<Integer, Integer> groupOfWire = new HashMap<>();
  private final BitSet never = new BitSet();
  private final IdentityHashMap<Isolation, Map<Transition, List<Integer>>> possible =
      new IdentityHashMap<>();
  private int count;

  Grouping(List<Isolation> isolations) {
    join(isolations);
    Map<Integer, List<Isolation>> users = new HashMap<>();
    for (Isolation isolation : isolations) {
      Map<Integer, Long> sizes = countByGroup(wiresOf(isolation).keySet());
      sizes.keySet().forEach(g -> users.computeIfAbsent(g, k -> new ArrayList<>()).add(isolation));
      Map<Transition, List<Integer>> transitions = new LinkedHashMap<>();
      for (Transition transition : isolation.transitions()) {
        Map<Integer, Long> moving = countByGroup(isolation.primitive().wiresOf(transition));
        // A transition that moves only some of the isolation's wires in a group would split it.
        if (!moving.isEmpty() && sizes.entrySet().containsAll(moving.entrySet())) {
          transitions.put(transition, List.copyOf(moving.keySet()));
        }
      }
      possible.put(isolation, transitions);
    }
    for (Deque<Isolation> open = new ArrayDeque<>(isolations); !open.isEmpty(); ) {
      for (int group : prune(open.remove())) {
        open.addAll(users.getOrDefault(group, List.of()));
      }
    }
  }

  private void join(List<Isolation> isolations) {
    Map<Integer, Integer> local = new TreeMap<>();
    isolations.forEach(i -> wiresOf(i).keySet().forEach(wire -> local.put(wire, 0)));
    int[] next = {0};
    local.replaceAll((wire, unused) -> next[0]++);
    UnionFind sets = new UnionFind(local.size());
    for (Isolation isolation : isolations) {
      Map<List<Integer>, Integer> firstWith = new HashMap<>();
      wiresOf(isolation)
          .forEach(
              (wire, transitions) -> {
                int member = requireNonNull(local.get(wire));
                sets.union(member, firstWith.computeIfAbsent(transitions, t -> member));
              });
    }
    Map<Integer, Integer> numbers = new HashMap<>();
    local.forEach(
        (wire, member) ->
            groupOfWire.put(wire, numbers.computeIfAbsent(sets.find(member), root -> count++)));
  }

  /** Returns the isolation's wires, each with the positions of the transitions that move it. */
  private static Map<Integer, List<Integer>> wiresOf(Isolation isolation) {
    Map<Integer, List<Integer>> wires = new LinkedHashMap<>();
    for (int i = 0; i < isolation.transitions().size(); i++) {
      for (int wire : isolation.primitive().wiresOf(isolation.transitions().get(i))) {
        wires.computeIfAbsent(wire, w -> new ArrayList<>()).add(i);
      }
    }
    return wires;
  }

  private Map<Integer, Long> countByGroup(Collection<Integer> wires) {
    return wires.stream()
        .collect(Collectors.groupingBy(this::of, TreeMap::new, Collectors.counting()));
  }

  /** Drops the transitions that need a dead group, and returns the groups that die of it. */
  private Set<Integer> prune(Isolation isolation) {
    Collection<List<Integer>> left = possible(isolation).values();
    left.removeIf(groups -> groups.stream().anyMatch(never::get));
    Set<Integer> dead = new TreeSet<>(countByGroup(wiresOf(isolation).keySet()).keySet());
    left.forEach(groups -> groups.forEach(dead::remove));
    dead.removeIf(never::get);
    dead.forEach(never::set);
    return dead;
  }

  int count() {
    return count;
  }

  int of(int wire) {
    return requireNonNull(groupOfWire.get(wire));
  }

  boolean isNever(int group) {
    return never.get(group);
  }

  /** Returns the transitions that can happen, each with its groups. */
  Map<Transition, List<Integer>> possible(Isolation isolation) {
    return requireNonNull(possible.get(isolation));
  }
}
