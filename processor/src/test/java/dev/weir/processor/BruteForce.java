package dev.weir.processor;

import dev.weir.planner.graph.Automata;
import dev.weir.planner.graph.Automaton.Mark;
import dev.weir.planner.graph.Automaton.Transition;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Port;
import dev.weir.planner.table.Holding;
import dev.weir.processor.algebra.lts.Lts;
import dev.weir.processor.algebra.term.MultiAction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.PriorityQueue;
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
   * @param verdicts what each filter, partition and stage has to decide for it
   * @param ranks by node or router: the rank of the end that it picks
   * @param slow whether a loop through it takes time
   * @param prompt whether nothing but the state and the ports decides if it is enabled
   */
  private record Step(
      List<Integer> to,
      Set<String> ports,
      Set<Set<String>> parts,
      Set<Integer> passes,
      Set<Mark> marks,
      Map<Integer, Integer> verdicts,
      Map<Object, Integer> ranks,
      boolean slow,
      boolean prompt,
      boolean moves) {}

  private static final int LAST = Integer.MAX_VALUE;
  private static final Set<Mark> GUARDED = Set.of(Mark.IF_TRUE, Mark.IF_FALSE, Mark.PICKED);

  private final Graph graph;
  private final List<Integer> start;
  private final Map<List<Integer>, List<Step>> steps = new LinkedHashMap<>();

  private final boolean flushes;
  private final Map<List<Integer>, List<Step>> sure = new HashMap<>();
  private final Map<List<Integer>, List<Step>> possible = new HashMap<>();

  BruteForce(Graph graph) {
    this(graph, false);
  }

  /** Explores a graph. If it flushes, even a batch with no time may leave short. */
  BruteForce(Graph graph, boolean flushes) {
    this.graph = graph;
    this.flushes = flushes;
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
    } else {
      addMoves(channel, now, own, options);
    }
    for (Transition option : options) {
      chosen.add(option);
      choose(state, ends, chosen, out);
      chosen.remove(c);
    }
  }

  private void addMoves(Channel channel, int now, List<Integer> ends, List<Transition> options) {
    int capacity = channel.buffering().capacity();
    Holding holding = channel.buffering().holding();
    boolean puts = ends.contains(0);
    int gives = ends.size() - (puts ? 1 : 0);
    int left = now - gives;
    if (channel.nodes().size() == 1) {
      if (puts) {
        options.add(new Transition(0, ends, 0, Mark.PLAIN));
      }
      return;
    } else if (gives > 1 || left < 0 || (puts && now == capacity)) {
      return;
    } else if (holding instanceof Holding.Stage stage) {
      if (ends.isEmpty() && now > 0 && (stage.many() || !stage.results())) {
        options.add(new Transition(now, ends, now - 1, Mark.PLAIN));
      }
      left = stage.many() && ends.contains(1) ? now : left;
    } else if (holding instanceof Holding.Batch batch && gives == 1) {
      if (now < capacity && batch.within() == Holding.Batch.NEVER && !flushes) {
        return;
      }
      left = 0;
    }
    if (!ends.isEmpty()) {
      options.add(new Transition(now, ends, left + (puts ? 1 : 0), Mark.PLAIN));
    }
  }

  private Step step(List<Integer> state, Set<End> ends, List<Transition> chosen) {
    List<Integer> to = new ArrayList<>(state);
    Set<Set<String>> parts = new HashSet<>();
    Set<Integer> passes = new HashSet<>();
    Set<Mark> marks = new HashSet<>();
    Set<String> ports = new TreeSet<>();
    Map<Integer, Integer> verdicts = new HashMap<>();
    Map<Object, Integer> ranks = new HashMap<>();
    boolean slow = false;
    boolean prompt = true;
    boolean moves = false;
    for (End end : ends) {
      if (end.channel() < 0) {
        Port port = graph.ports().get(end.number());
        ports.add(port.name());
        if (port.direction() == Direction.IN) {
          ranks.put(port.node(), LAST);
        }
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
        int last = transition.ends().stream().reduce(0, Math::max);
        for (int end : transition.ends()) {
          if (channel.automaton().ends().get(end).direction() == Direction.OUT) {
            ranks.put(channel.nodes().get(end), channel.ranks().atNode().getOrDefault(end, LAST));
            ranks.put(c, channel.ranks().inRouter().getOrDefault(end, LAST));
          }
        }
        Holding holding = channel.buffering() == null ? null : channel.buffering().holding();
        if (holding instanceof Holding.Stage
            ? last > 0 || nodes.isEmpty()
            : GUARDED.contains(transition.mark())) {
          verdicts.put(c, last);
          prompt = false;
        }
        if (holding != null && !holding.equals(Holding.PLAIN)) {
          slow |=
              holding instanceof Holding.Batch batch
                  ? batch.within() > 0 && channel.buffering().capacity() > 1
                  : !(holding instanceof Holding.Subscribers);
          prompt &=
              last == 0 && (holding instanceof Holding.Queue || holding instanceof Holding.Batch);
        }
        if (channel.buffering() != null && !nodes.isEmpty()) {
          nodes.forEach(node -> join(parts, List.of(node)));
        } else {
          join(parts, nodes.isEmpty() ? List.of("hidden " + c) : nodes);
        }
      }
    }
    return new Step(
        to, ports, parts, passes, marks, verdicts, ranks, slow, prompt, moves || !ports.isEmpty());
  }

  static void join(Collection<Set<String>> parts, List<String> nodes) {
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
    Set<String> moved = new HashSet<>();
    for (Step step : steps.values().stream().flatMap(List::stream).toList()) {
      dead.removeAll(step.ports());
      step.parts().forEach(moved::addAll);
    }
    graph.channels().stream()
        .filter(
            c -> c.buffering() != null && c.buffering().holding() instanceof Holding.Subscribers)
        .filter(c -> !moved.contains(c.nodes().get(0)))
        .forEach(c -> dead.add(c.buffering().name()));
    return dead;
  }

  /**
   * Returns the single steps that run, when losing gives way to passing in the whole graph, and a
   * later rank to an earlier one.
   *
   * @param surely whether to leave out each step that might be overruled, or only those that must
   *     be
   */
  private List<Step> running(List<Integer> state, boolean surely) {
    return (surely ? sure : possible)
        .computeIfAbsent(
            state,
            s -> {
              List<Step> all = steps.get(state).stream().filter(Step::moves).toList();
              List<Step> rivals = all.stream().filter(rival -> surely || rival.prompt()).toList();
              return all.stream()
                  .filter(step -> step.parts().size() == 1)
                  .filter(
                      step ->
                          rivals.stream()
                              .noneMatch(rival -> beats(rival, step) || outranks(rival, step)))
                  .toList();
            });
  }

  private static boolean outranks(Step rival, Step step) {
    return rival.parts().size() == 1
        && step.ports().containsAll(rival.ports())
        && step.ranks().entrySet().stream()
            .anyMatch(own -> rival.ranks().getOrDefault(own.getKey(), LAST) < own.getValue());
  }

  private boolean beats(Step rival, Step step) {
    return step.marks().contains(Mark.LOSES)
        && step.ports().containsAll(rival.ports())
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
      for (Step step : running(open.get(i), true)) {
        int cost = costs.get(open.get(i)) + step.ports().size();
        if (cost < costs.getOrDefault(step.to(), Integer.MAX_VALUE)) {
          costs.put(step.to(), cost);
          open.add(step.to());
        }
      }
    }
    return costs;
  }

  boolean canStart() {
    return steps.get(start).stream().anyMatch(Step::moves);
  }

  OptionalInt shortestDeadlock() {
    return costs().entrySet().stream()
        .filter(state -> isDead(state.getKey()))
        .mapToInt(Map.Entry::getValue)
        .min();
  }

  /** Tells whether some verdicts on the oldest items leave no step. */
  private boolean isDead(List<Integer> state) {
    List<Step> left =
        steps.get(state).stream().filter(s -> s.moves() && s.parts().size() == 1).toList();
    return canHoldUp(left, 0);
  }

  private boolean canHoldUp(List<Step> left, int c) {
    if (c == graph.channels().size()) {
      return left.isEmpty();
    }
    Channel channel = graph.channels().get(c);
    boolean filter = channel.automaton().equals(Automata.filter());
    if (left.stream().noneMatch(step -> step.verdicts().containsKey(c))
        || (filter && !isOnLoopThroughStage(channel))) {
      return canHoldUp(left, c + 1);
    }
    Holding.Stage stage = stageOf(channel);
    boolean mayGiveNothing = filter || (stage != null && (stage.many() || !stage.results()));
    return IntStream.range(mayGiveNothing ? 0 : 1, channel.nodes().size())
        .anyMatch(
            end ->
                canHoldUp(
                    left.stream()
                        .filter(
                            s ->
                                s.verdicts().getOrDefault(c, end) == end
                                    || (stage == null && writes(s)))
                        .toList(),
                    c + 1));
  }

  private static Holding.Stage stageOf(Channel channel) {
    return channel.buffering() != null
            && channel.buffering().holding() instanceof Holding.Stage stage
        ? stage
        : null;
  }

  private boolean writes(Step step) {
    return graph.ports().stream()
        .anyMatch(p -> p.direction() == Direction.IN && step.ports().contains(p.name()));
  }

  private boolean isOnLoopThroughStage(Channel channel) {
    return after(channel).stream()
        .anyMatch(other -> stageOf(other) != null && after(other).contains(channel));
  }

  private List<Channel> after(Channel first) {
    List<Channel> found = new ArrayList<>();
    for (int i = -1; i < found.size(); i++) {
      List<String> fed = nodes(i < 0 ? first : found.get(i), Direction.OUT);
      graph.channels().stream()
          .filter(
              next ->
                  !found.contains(next) && !Collections.disjoint(nodes(next, Direction.IN), fed))
          .forEach(found::add);
    }
    return found;
  }

  private static List<String> nodes(Channel channel, Direction direction) {
    return IntStream.range(0, channel.nodes().size())
        .filter(end -> channel.automaton().ends().get(end).direction() == direction)
        .mapToObj(channel.nodes()::get)
        .toList();
  }

  /**
   * Returns the fewest port operations after which some sums of counts break a claim. It follows no
   * run in which a sum gets further from 0 than a bound.
   *
   * @param surely whether to follow only the steps that nothing might overrule
   */
  OptionalInt shortestViolation(
      List<Map<String, Integer>> sums, Predicate<List<Integer>> claim, int bound, boolean surely) {
    record Point(List<Integer> state, List<Integer> values) {}
    record Reached(Point point, int cost) {}
    Set<Point> seen = new HashSet<>();
    PriorityQueue<Reached> open = new PriorityQueue<>(Comparator.comparingInt(Reached::cost));
    open.add(new Reached(new Point(start, Collections.nCopies(sums.size(), 0)), 0));
    while (!open.isEmpty()) {
      Reached next = open.remove();
      Point point = next.point();
      if (!claim.test(point.values())) {
        return OptionalInt.of(next.cost());
      }
      if (point.values().stream().anyMatch(value -> Math.abs(value) > bound) || !seen.add(point)) {
        continue;
      }
      for (Step step : running(point.state(), surely)) {
        List<Integer> values = new ArrayList<>(point.values());
        for (String node : step.parts().iterator().next()) {
          for (int i = 0; i < sums.size(); i++) {
            values.set(i, values.get(i) + sums.get(i).getOrDefault(node, 0));
          }
        }
        open.add(new Reached(new Point(step.to(), values), next.cost() + step.ports().size()));
      }
    }
    return OptionalInt.empty();
  }

  boolean hasLivelock() {
    Predicate<Step> inner =
        step -> step.ports().isEmpty() && step.verdicts().isEmpty() && !step.slow();
    Map<List<Integer>, List<List<Integer>>> next = new HashMap<>();
    for (List<Integer> state : costs().keySet()) {
      next.put(state, running(state, true).stream().filter(inner).map(Step::to).toList());
    }
    boolean shrinks = true;
    while (shrinks) {
      shrinks = next.values().removeIf(targets -> targets.stream().noneMatch(next::containsKey));
    }
    return !next.isEmpty();
  }
}
