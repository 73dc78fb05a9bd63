package dev.weir.planner.plan;

import static dev.weir.planner.table.Effect.NONE;

import dev.weir.planner.graph.Automata;
import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Automaton.End;
import dev.weir.planner.graph.Automaton.Transition;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Flow;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.UnionFind;
import dev.weir.planner.table.Buffering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A graph as automata joined by wires, and its synchronous regions.
 *
 * <p>A node is a merger and a replicator. The three rules apply to each automaton on its own. On
 * the whole connector they would join everything, since independent steps can also happen at once
 * there. Most automata are rigid, as every replicator is. Those leave nothing here but ties between
 * wires, and the way of their items.
 */
final class Wiring {
  final Graph graph;
  final List<String> nodeNames;
  final List<Store> stores = new ArrayList<>();
  final List<Isolation> isolations = new ArrayList<>();

  /** By node: the wire that moves whenever it does. */
  final int[] middle;

  /** The wires that rigid automata tie together. */
  final UnionFind ties;

  /** By wire: the wire whose item a rigid automaton copies to it, or none. */
  final int[] source;

  /** The wires to which a rigid automaton gives tokens. */
  final BitSet tokens = new BitSet();

  /** The wires of states that can't be left. They lie in no region. */
  final BitSet idle = new BitSet();

  private final Wires wires;
  private final List<Primitive> primitives = new ArrayList<>();
  private final UnionFind regions;
  private final Map<String, Integer> storeNames = new HashMap<>();
  private final Map<Integer, Integer> rankOfWire = new HashMap<>();
  private final IdentityHashMap<Automaton, Registers> registers = new IdentityHashMap<>();

  Wiring(Wires wires) {
    this.wires = wires;
    graph = wires.graph;
    nodeNames = wires.nodeNames;
    middle = new int[nodeNames.size()];
    int count = wires.count();
    for (int node = 0; node < middle.length; node++) {
      if (wires.inputs[node] == 0) {
        throw new IllegalArgumentException("nothing feeds the node " + nodeNames.get(node));
      }
      middle[node] = wires.inputs[node] > 1 ? count++ : NONE;
    }
    ties = new UnionFind(count);
    source = new int[count];
    Arrays.fill(source, NONE);
    for (int c = 0; c < wires.first.length; c++) {
      addChannel(graph.channels().get(c), wires.first[c]);
    }
    addMergers();
    addReplicators();
    regions = ties.copy();
    if (graph.split()) {
      for (Primitive primitive : primitives) {
        joinByTheRules(primitive);
      }
    } else {
      joinAll();
    }
    @Nullable Isolation[] latest = new Isolation[count];
    for (Primitive primitive : primitives) {
      isolate(primitive, latest);
    }
  }

  int wireCount() {
    return source.length;
  }

  /** Returns the name of the node at a channel's end. */
  String nodeOf(int wire) {
    return nodeNames.get(wires.node[wire]);
  }

  /** Returns the least wire of a wire's region. */
  int regionOf(int wire) {
    return regions.find(wire);
  }

  Registers registers(Automaton behavior) {
    Registers known = registers.get(behavior);
    if (known == null) {
      known = new Registers(behavior);
      registers.put(behavior, known);
    }
    return known;
  }

  private void addChannel(Channel channel, int first) {
    Automaton automaton = channel.automaton();
    if (!channel.ranks().atNode().isEmpty()) {
      channel.ranks().atNode().forEach((end, rank) -> rankOfWire.put(first + end, rank));
    }
    if (Primitive.isRigid(channel)) {
      tie(automaton.ends(), first);
      return;
    }
    int[] ends = new int[automaton.ends().size()];
    for (int end = 0; end < ends.length; end++) {
      ends[end] = first + end;
    }
    Store store = automaton.states() > 1 ? addStore(channel) : null;
    Primitive primitive =
        new Primitive(automaton, ends, channel.function(), store, channel.ranks().inRouter());
    primitives.add(primitive);
    if (primitive.isBehavior()) {
      idle.set(primitive.firstState, primitive.firstState + automaton.states());
      for (Transition transition : automaton.transitions()) {
        idle.clear(primitive.stateOf(transition));
      }
    }
  }

  private void tie(List<End> ends, int first) {
    for (int end = 0; end < ends.size(); end++) {
      ties.union(first, first + end);
      Flow flow = ends.get(end).flow();
      if (flow instanceof Flow.From from) {
        source[first + end] = first + from.end();
      } else if (flow instanceof Flow.Token) {
        tokens.set(first + end);
      }
    }
  }

  private Store addStore(Channel channel) {
    String name = nameOf(channel);
    int number = storeNames.getOrDefault(name, 0) + 1;
    storeNames.put(name, number);
    int count = channel.buffering() == null ? registers(channel.automaton()).count() : 0;
    Store store = new Store(number == 1 ? name : name + "#" + number, channel, count);
    stores.add(store);
    return store;
  }

  private static String nameOf(Channel channel) {
    Buffering buffering = channel.buffering();
    List<String> nodes = channel.nodes();
    if (buffering != null && !buffering.name().isEmpty()) {
      return buffering.name();
    }
    return buffering != null && nodes.size() > 1
        ? nodes.get(0).concat("->").concat(nodes.get(1))
        : channel.automaton().kind() + "(" + nodes.get(0) + ")";
  }

  /** Gives each node with several inputs a merger. The one input of any other is its middle. */
  private void addMergers() {
    int[][] ends = new int[middle.length][];
    int[] filled = new int[middle.length];
    for (int wire = 0; wire < wires.count(); wire++) {
      int node = wires.node[wire];
      if (wires.feeds[wire] && wires.inputs[node] == 1) {
        middle[node] = wire;
      } else if (wires.feeds[wire]) {
        if (filled[node] == 0) {
          ends[node] = new int[wires.inputs[node] + 1];
          ends[node][wires.inputs[node]] = middle[node];
        }
        ends[node][filled[node]++] = wire;
      }
    }
    Map<Integer, Automaton> mergers = new HashMap<>();
    for (int node = 0; node < middle.length; node++) {
      int inputs = filled[node];
      if (inputs > 0) {
        Automaton merger = mergers.get(inputs);
        if (merger == null) {
          merger = Automata.merger(inputs);
          mergers.put(inputs, merger);
        }
        primitives.add(new Primitive(merger, ends[node], null, null, ranksOf(ends[node])));
      }
    }
  }

  private Map<Integer, Integer> ranksOf(int[] ends) {
    if (rankOfWire.isEmpty()) {
      return Map.of();
    }
    Map<Integer, Integer> ranks = new HashMap<>();
    for (int end = 0; end < ends.length; end++) {
      Integer rank = rankOfWire.get(ends[end]);
      if (rank != null) {
        ranks.put(end, rank);
      }
    }
    return ranks;
  }

  private void addReplicators() {
    for (int wire = 0; wire < wires.count(); wire++) {
      if (wires.node[wire] != NONE && !wires.feeds[wire]) {
        source[wire] = middle[wires.node[wire]];
        ties.union(wire, source[wire]);
      }
    }
  }

  private void joinByTheRules(Primitive primitive) {
    int[] ends = primitive.wires;
    List<List<Integer>> together = primitive.automaton.regions();
    for (int r = 0; r < together.size(); r++) {
      List<Integer> region = together.get(r);
      for (int i = 1; i < region.size(); i++) {
        regions.union(ends[region.get(0)], ends[region.get(i)]);
      }
    }
    // By the third rule, the ends that can move in one state share a region and the state.
    List<Transition> transitions = primitive.automaton.transitions();
    for (int t = 0; primitive.store != null && t < transitions.size(); t++) {
      Transition transition = transitions.get(t);
      if (!transition.ends().isEmpty()) {
        regions.union(ends[transition.ends().get(0)], primitive.stateOf(transition));
      }
    }
  }

  /** Makes one region of all but the far sides of buffers that give nothing, which have no node. */
  private void joinAll() {
    BitSet apart = new BitSet();
    for (Primitive primitive : primitives) {
      if (primitive.isBuffer() && primitive.wires.length == 1) {
        apart.set(primitive.firstState + 1);
      }
    }
    for (int wire = 0; wire < wireCount(); wire = apart.nextClearBit(wire + 1)) {
      regions.union(0, wire);
    }
  }

  /**
   * Sorts a primitive's transitions into isolations.
   *
   * @param latest by wire: the last isolation that it stood for
   */
  private void isolate(Primitive primitive, @Nullable Isolation[] latest) {
    Store store = primitive.store;
    // A buffer with several places is a chain of them, so its two sides don't exclude each other.
    boolean chain = store != null && store.hasSeveralPlaces();
    List<Transition> transitions = primitive.automaton.transitions();
    for (int t = 0; t < transitions.size(); t++) {
      Transition transition = transitions.get(t);
      int wire = store == null ? primitive.wires[0] : primitive.stateOf(transition);
      int key = chain ? wire : regions.find(wire);
      Isolation isolation = latest[key];
      if (isolation == null || isolation.primitive != primitive) {
        isolation = new Isolation(primitive, wire);
        latest[key] = isolation;
        isolations.add(isolation);
      }
      isolation.transitions.add(transition);
    }
  }
}
