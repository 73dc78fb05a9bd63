package dev.weir.processor.algebra.lts;

import dev.weir.processor.algebra.term.MultiAction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Searches breadth first for a trace that only one of two states has. */
final class TraceFinder {
  /** The states that each side can be in after some trace, sorted. */
  private record Pair(List<Integer> left, List<Integer> right) {}

  private record Visit(Pair pair, int label, @Nullable Visit previous) {}

  private final StateGraph graph;
  private final boolean skipsTau;
  private final Effort effort = new Effort();

  /** Takes a graph in which no two states are equivalent. */
  TraceFinder(StateGraph graph, boolean skipsTau) {
    this.graph = graph;
    this.skipsTau = skipsTau;
  }

  Optional<Distinction> find(int left, int right) {
    Pair start = new Pair(close(Set.of(left)), close(Set.of(right)));
    Set<Pair> seen = new HashSet<>(Set.of(start));
    Deque<Visit> pending = new ArrayDeque<>(List.of(new Visit(start, StateGraph.TAU, null)));
    while (!pending.isEmpty()) {
      Visit visit = pending.remove();
      Map<Integer, Set<Integer>> leftSteps = successors(visit.pair().left());
      Map<Integer, Set<Integer>> rightSteps = successors(visit.pair().right());
      Set<Integer> labels = new TreeSet<>(leftSteps.keySet());
      labels.addAll(rightSteps.keySet());
      for (int label : labels) {
        Pair pair =
            new Pair(
                close(leftSteps.getOrDefault(label, Set.of())),
                close(rightSteps.getOrDefault(label, Set.of())));
        Visit next = new Visit(pair, label, visit);
        if (pair.left().isEmpty() || pair.right().isEmpty()) {
          return Optional.of(new Distinction.Trace(pair.right().isEmpty(), trace(next)));
        } else if (!pair.left().equals(pair.right()) && seen.add(pair)) {
          effort.spend(40 + 4L * (pair.left().size() + pair.right().size()));
          pending.add(next);
        }
      }
    }
    return Optional.empty();
  }

  private Map<Integer, Set<Integer>> successors(List<Integer> states) {
    Map<Integer, Set<Integer>> targets = new HashMap<>();
    for (int state : states) {
      effort.spend(graph.degree(state));
      for (int t = graph.first[state]; t < graph.first[state + 1]; t++) {
        if (!skipsTau || graph.label[t] != StateGraph.TAU) {
          targets.computeIfAbsent(graph.label[t], unused -> new HashSet<>()).add(graph.target[t]);
        }
      }
    }
    return targets;
  }

  private List<Integer> close(Set<Integer> states) {
    Collection<Integer> all = skipsTau ? graph.tauClosure(states, state -> true, effort) : states;
    return all.stream().sorted().toList();
  }

  private List<MultiAction> trace(Visit last) {
    List<MultiAction> steps = new ArrayList<>();
    for (Visit visit = last; visit.previous() != null; visit = visit.previous()) {
      steps.add(graph.labels.get(visit.label()));
    }
    Collections.reverse(steps);
    return steps;
  }
}
