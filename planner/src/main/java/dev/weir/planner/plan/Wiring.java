package dev.weir.planner.plan;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Automata;
import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Automaton.Transition;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Port;
import dev.weir.planner.graph.UnionFind;
import dev.weir.planner.table.Call;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A graph as automata joined by numbered wires, and its synchronous regions.
 *
 * <p>Each port and each channel end is a wire to its node, and a node is a merger and a replicator.
 * Each state of a store is a wire too, which the transitions that leave it need. The three rules
 * apply to each automaton on its own. On the whole connector they would join everything, since
 * independent steps can also happen at once there.
 */
final class Wiring {
  /**
   * An automaton and the wires of its ends.
   *
   * @param firstState the wire of state 0, if it is a store
   */
  record Primitive(
      Automaton automaton,
      List<Integer> wires,
      @Nullable Call function,
      @Nullable Store store,
      int firstState) {

    /** Returns the wires that move in a transition. */
    List<Integer> wiresOf(Transition transition) {
      Stream<Integer> ends = transition.ends().stream().map(wires::get);
      return (store == null ? ends : Stream.concat(ends, Stream.of(firstState + transition.from())))
          .toList();
    }
  }

  /** The transitions of a primitive that exclude each other and lie in one region. */
  record Isolation(Primitive primitive, List<Transition> transitions) {}

  /** What lies in one region: ports and nodes by their wires, and isolations. */
  record Contents(
      Map<Integer, Port> ports, Map<Integer, String> nodes, List<Isolation> isolations) {}

  private record Node(List<Integer> inputs, List<Integer> outputs) {}

  private final Graph graph;
  private final List<Primitive> primitives = new ArrayList<>();
  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Map<Integer, String> nodeOfWire = new LinkedHashMap<>();
  private final Map<String, Integer> storeNames = new HashMap<>();
  private final IdentityHashMap<Automaton, Registers> registers = new IdentityHashMap<>();
  private int wires;

  Wiring(Graph graph) {
    this.graph = graph;
    for (Port port : graph.ports()) {
      attach(port.node(), port.direction() == Direction.IN);
    }
    graph.channels().forEach(this::addChannel);
    Map<Integer, Automaton> mergers = new HashMap<>();
    Map<Integer, Automaton> replicators = new HashMap<>();
    nodes.forEach(
        (name, node) -> {
          List<Integer> ends = new ArrayList<>(node.inputs());
          if (ends.size() > 1) {
            ends.add(wires++);
            addNode(mergers.computeIfAbsent(node.inputs().size(), Automata::merger), ends);
          }
          int middle = ends.get(ends.size() - 1);
          nodeOfWire.put(middle, name);
          addNode(
              replicators.computeIfAbsent(node.outputs().size(), Automata::replicator),
              Stream.concat(Stream.of(middle), node.outputs().stream()).toList());
        });
  }

  private int attach(String name, boolean feeds) {
    Node node = nodes.computeIfAbsent(name, n -> new Node(new ArrayList<>(), new ArrayList<>()));
    (feeds ? node.inputs() : node.outputs()).add(wires);
    return wires++;
  }

  private void addNode(Automaton automaton, List<Integer> ends) {
    primitives.add(new Primitive(automaton, ends, null, null, -1));
  }

  private void addChannel(Channel channel) {
    Automaton automaton = channel.automaton();
    List<Integer> ends = new ArrayList<>();
    for (int end = 0; end < automaton.ends().size(); end++) {
      boolean gives = automaton.ends().get(end).direction() == Direction.OUT;
      ends.add(attach(channel.nodes().get(end), gives));
    }
    Store store = automaton.states() > 1 ? newStore(channel) : null;
    primitives.add(new Primitive(automaton, ends, channel.function(), store, wires));
    wires += store == null ? 0 : automaton.states();
  }

  private Store newStore(Channel channel) {
    boolean fifo = channel.buffering() != null;
    String name =
        fifo
            ? String.join("->", channel.nodes())
            : channel.automaton().kind() + "(" + channel.nodes().get(0) + ")";
    int number = storeNames.merge(name, 1, Integer::sum);
    int count = fifo ? 0 : registers(channel.automaton()).count();
    return new Store(number == 1 ? name : name + "#" + number, channel, count);
  }

  Registers registers(Automaton behavior) {
    return registers.computeIfAbsent(behavior, Registers::new);
  }

  List<Store> stores() {
    return primitives.stream().map(Primitive::store).filter(Objects::nonNull).toList();
  }

  /** Returns the regions, in the order of their first ports or channels. */
  Collection<Contents> regions() {
    UnionFind regions = joinWires();
    Map<Integer, Contents> contents = new TreeMap<>();
    IntFunction<Contents> regionOf =
        wire ->
            contents.computeIfAbsent(
                graph.split() ? regions.find(wire) : 0,
                root ->
                    new Contents(new LinkedHashMap<>(), new LinkedHashMap<>(), new ArrayList<>()));
    for (int wire = 0; wire < graph.ports().size(); wire++) {
      regionOf.apply(wire).ports().put(wire, graph.ports().get(wire));
    }
    nodeOfWire.forEach((wire, node) -> regionOf.apply(wire).nodes().put(wire, node));
    for (Primitive primitive : primitives) {
      // A fifo with several places is a chain of fifos, so its ends don't exclude each other.
      boolean chain = primitive.store() != null && primitive.store().hasSeveralPlaces();
      Map<Integer, Isolation> isolations = new HashMap<>();
      for (Transition transition : primitive.automaton().transitions()) {
        int wire =
            primitive.store() == null
                ? primitive.wires().get(0)
                : primitive.firstState() + transition.from();
        int key = chain ? wire : graph.split() ? regions.find(wire) : 0;
        if (!isolations.containsKey(key)) {
          isolations.put(key, new Isolation(primitive, new ArrayList<>()));
          regionOf.apply(wire).isolations().add(isolations.get(key));
        }
        requireNonNull(isolations.get(key)).transitions().add(transition);
      }
    }
    return contents.values();
  }

  private UnionFind joinWires() {
    UnionFind regions = new UnionFind(wires);
    for (Primitive primitive : primitives) {
      for (List<Integer> region : primitive.automaton().regions()) {
        int first = primitive.wires().get(region.get(0));
        region.forEach(end -> regions.union(first, primitive.wires().get(end)));
      }
      // By the third rule, the ends that can move in one state share a region and the state.
      for (Transition transition : primitive.automaton().transitions()) {
        if (primitive.store() != null && !transition.ends().isEmpty()) {
          int end = primitive.wires().get(transition.ends().get(0));
          regions.union(end, primitive.firstState() + transition.from());
        }
      }
    }
    return regions;
  }
}
