package dev.weir.processor;

import dev.weir.planner.graph.Automaton.Mark;
import dev.weir.planner.graph.Automaton.Transition;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Port;
import dev.weir.processor.algebra.lts.Lts;
import dev.weir.processor.algebra.term.MultiAction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The meaning of a graph, found by trying everything. It shares no code with the planner. */
final class BruteForce {
  /** A channel's end, or with channel -1 a port. */
  private record End(int channel, int number) {}

  private record Node(List<End> inputs, List<End> outputs) {}

  /**
   * Anything that can happen at once.
   *
   * @param parts the sets of nodes that its channels join
   * @param passes the lossy channels that pass an item
   */
  private record Step(
      List<Integer> to,
      Set<String> ports,
      Set<Set<String>> parts,
      Set<Integer> passes,
      Set<Mark> marks,
      boolean moves) {}

  private final Graph graph;
  private final List<Integer> start;
  private final Map<List<Integer>, List<Step>> steps = new LinkedHashMap<>();

  BruteForce(Graph graph) {
    this.graph = graph;
    start =
        graph.channels().stream()
            .map(c -> c.buffering() == null ? 0 : c.buffering().initialSize())
            .toList();
    List<Set<End>> moving = movingSets();
    List<List<Integer>> states = new ArrayList<>(List.of(start));
    for (int i = 0; i < states.size(); i++) {
      List<Integer> state = states.get(i);
      if (!steps.containsKey(state)) {
        List<Step> found = new ArrayList<>();
        moving.forEach(ends -> choose(state, ends, new ArrayList<>(), found));
        steps.put(state, found);
        found.forEach(step -> states.add(step.to()));
      }
    }
  }

  /** Each node rests, or moves one input and all outputs. */
  private List<Set<End>> movingSets() {
    Map<String, Node> nodes = new HashMap<>();
    for (int p = 0; p < graph.ports().size(); p++) {
      Port port = graph.ports().get(p);
      attach(nodes, port.node(), new End(-1, p), port.direction() == Direction.IN);
    }
    for (int c = 0; c < graph.channels().size(); c++) {
      Channel channel = graph.channels().get(c);
      for (int e = 0; e < channel.nodes().size(); e++) {
        boolean feeds = channel.automaton().ends().get(e).direction() == Direction.OUT;
        attach(nodes, channel.nodes().get(e), new End(c, e), feeds);
      }
    }
    List<Set<End>> sets = new ArrayList<>(List.of(Set.of()));
    for (Node node : nodes.values()) {
      for (Set<End> others : List.copyOf(sets)) {
        for (End input : node.inputs()) {
          Set<End> ends = new HashSet<>(others);
          ends.add(input);
          ends.addAll(node.outputs());
          sets.add(ends);
        }
      }
    }
    return sets;
  }

  private static void attach(Map<String, Node> nodes, String name, End end, boolean feeds) {
    Node node = nodes.computeIfAbsent(name, n -> new Node(new ArrayList<>(), new ArrayList<>()));
    (feeds ? node.inputs() : node.outputs()).add(end);
  }

  private void choose(List<Integer> state, Set<End> ends, List<Transition> chosen, List<Step> out) {
    int c = chosen.size();
    if (c == state.size()) {
      if (!ends.isEmpty() || chosen.stream().anyMatch(t -> t != null)) {
        out.add(step(state, ends, chosen));
      }
      return;
    }
    Channel channel = graph.channels().get(c);
    List<Integer> own =
        IntStream.range(0, channel.nodes().size())
            .filter(e -> ends.contains(new End(c, e)))
            .boxed()
            .toList();
    List<Transition> options = new ArrayList<>();
    int now = state.get(c);
    if (own.isEmpty()) {
      options.add(null);
    }
    if (channel.buffering() == null) {
      channel.automaton().transitions().stream()
          .filter(t -> t.from() == now && t.ends().equals(own))
          .forEach(options::add);
    } else if (!own.isEmpty()
        && (!own.contains(0) || now < channel.buffering().capacity())
        && (!own.contains(1) || now > 0)) {
      int to = now + (own.contains(0) ? 1 : 0) - (own.contains(1) ? 1 : 0);
      options.add(new Transition(now, own, to, Mark.PLAIN));
    }
    for (Transition option : options) {
      chosen.add(option);
      choose(state, ends, chosen, out);
      chosen.remove(c);
    }
  }

  private Step step(List<Integer> state, Set<End> ends, List<Transition> chosen) {
    List<Integer> to = new ArrayList<>(state);
    Set<Set<String>> parts = new HashSet<>();
    Set<Integer> passes = new HashSet<>();
    Set<Mark> marks = new HashSet<>();
    Set<String> ports = new TreeSet<>();
    boolean moves = false;
    for (End end : ends) {
      if (end.channel() < 0) {
        ports.add(graph.ports().get(end.number()).name());
        join(parts, List.of(graph.ports().get(end.number()).node()));
      }
    }
    for (int c = 0; c < chosen.size(); c++) {
      Transition transition = chosen.get(c);
      Channel channel = graph.channels().get(c);
      if (transition != null) {
        to.set(c, transition.to());
        marks.add(transition.mark());
        moves |= channel.buffering() != null || transition.to() != transition.from();
        if (transition.mark() == Mark.PASSES) {
          passes.add(c);
        }
        List<String> nodes = transition.ends().stream().map(channel.nodes()::get).toList();
        if (channel.buffering() != null) {
          nodes.forEach(node -> join(parts, List.of(node)));
        } else {
          join(parts, nodes.isEmpty() ? List.of("hidden " + c) : nodes);
        }
      }
    }
    return new Step(to, ports, parts, passes, marks, moves || !ports.isEmpty());
  }

  private static void join(Set<Set<String>> parts, List<String> nodes) {
    Set<String> joined = new HashSet<>(nodes);
    parts.stream().filter(part -> !Collections.disjoint(part, nodes)).forEach(joined::addAll);
    parts.removeIf(joined::containsAll);
    parts.add(joined);
  }

  Lts lts() {
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    steps.keySet().forEach(state -> numbers.put(state, numbers.size()));
    List<Lts.Transition> transitions = new ArrayList<>();
    steps.forEach(
        (state, leaving) -> {
          for (Step step : leaving) {
            MultiAction label = new MultiAction(List.copyOf(step.ports()));
            transitions.add(new Lts.Transition(numbers.get(state), label, numbers.get(step.to())));
          }
        });
    return new Lts(numbers.size(), 0, transitions);
  }

  Set<String> deadPorts() {
    Set<String> dead = graph.ports().stream().map(Port::name).collect(Collectors.toSet());
    steps.values().forEach(leaving -> leaving.forEach(step -> dead.removeAll(step.ports())));
    return dead;
  }

  /** Returns the single steps that run, when losing gives way to passing in the whole graph. */
  private List<Step> running(List<Integer> state) {
    List<Step> all = steps.get(state).stream().filter(Step::moves).toList();
    return all.stream()
        .filter(step -> step.parts().size() == 1)
        .filter(s -> !s.marks().contains(Mark.LOSES) || all.stream().noneMatch(r -> beats(r, s)))
        .toList();
  }

  private boolean beats(Step rival, Step step) {
    return step.ports().containsAll(rival.ports())
        && rival.passes().containsAll(step.passes())
        && rival.passes().size() > step.passes().size()
        && rival.parts().stream().allMatch(part -> passesIn(rival, part));
  }

  private boolean passesIn(Step step, Set<String> part) {
    return step.passes().stream()
        .anyMatch(c -> part.contains(graph.channels().get(c).nodes().get(0)));
  }

  /** Returns the fewest port operations that lead to each state. */
  private Map<List<Integer>, Integer> costs() {
    Map<List<Integer>, Integer> costs = new HashMap<>(Map.of(start, 0));
    List<List<Integer>> open = new ArrayList<>(List.of(start));
    for (int i = 0; i < open.size(); i++) {
      for (Step step : running(open.get(i))) {
        int cost = costs.get(open.get(i)) + step.ports().size();
        if (cost < costs.getOrDefault(step.to(), Integer.MAX_VALUE)) {
          costs.put(step.to(), cost);
          open.add(step.to());
        }
      }
    }
    return costs;
  }

  OptionalInt shortestDeadlock() {
    return costs().entrySet().stream()
        .filter(state -> steps.get(state.getKey()).stream().noneMatch(Step::moves))
        .mapToInt(Map.Entry::getValue)
        .min();
  }

  boolean hasLivelock() {
    Predicate<Step> inner =
        step ->
            step.ports().isEmpty()
                && Collections.disjoint(step.marks(), Set.of(Mark.IF_TRUE, Mark.IF_FALSE));
    Map<List<Integer>, List<List<Integer>>> next = new HashMap<>();
    for (List<Integer> state : costs().keySet()) {
      next.put(state, running(state).stream().filter(inner).map(Step::to).toList());
    }
    boolean shrinks = true;
    while (shrinks) {
      shrinks = next.values().removeIf(targets -> targets.stream().noneMatch(next::containsKey));
    }
    return !next.isEmpty();
  }
}
