package dev.weir.processor.emit.report;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Automaton.Transition;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Port;
import dev.weir.planner.plan.Gate;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Store;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Holding;
import dev.weir.processor.algebra.term.MultiAction;
import dev.weir.processor.algebra.term.Printer;
import dev.weir.processor.algebra.term.Specification;
import dev.weir.processor.algebra.term.Term;
import dev.weir.processor.emit.report.Composition.Piece;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Writes a connector in mCRL2, with a process for each channel and each node. Only the ports are
 * visible. Every other name has a prime, which no port's has, so none can clash with a port.
 */
final class Mcrl2Writer {
  /** A buffer is a process with a state for each count, and is given at most this many places. */
  private static final int MAX_PLACES = 64;

  /** Each isolation has a copy of its channel's transitions. This bounds the copies, in all. */
  private static final long MAX_COPIES = 200_000;

  private record Node(List<String> inputs, List<String> outputs, List<MultiAction> links) {}

  private final Plan plan;
  private final Map<String, Integer> regionOfNode = new HashMap<>();
  private final IdentityHashMap<Channel, Map<Integer, Integer>> regionOfState =
      new IdentityHashMap<>();
  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final List<Primitive> primitives = new ArrayList<>();
  private final StringBuilder comments = new StringBuilder();

  Mcrl2Writer(String title, Plan plan) {
    this.plan = plan;
    comments.append("% ").append(title).append(", without its items.\n");
    for (int region = 0; region < plan.regions().size(); region++) {
      for (String node : plan.regions().get(region).nodes()) {
        regionOfNode.put(node, region);
      }
      for (Gate gate : plan.regions().get(region).gates()) {
        if (gate instanceof Gate.State state) {
          locate(state.behavior(), state.state(), region);
        } else if (gate instanceof Gate.Item item) {
          locate(item.fifo(), 1, region);
        }
      }
    }
    for (Port port : plan.graph().ports()) {
      attach(port.node(), port.name(), port.direction() == Direction.IN);
    }
    plan.graph().channels().forEach(this::addChannel);
    nodes.forEach(this::addNode);
  }

  private void locate(Store store, int state, int region) {
    regionOfState.computeIfAbsent(store.channel(), channel -> new HashMap<>()).put(state, region);
  }

  /** Returns the connector as one composition of its channels and nodes. */
  String whole() {
    Set<String> actions = ports();
    Map<String, Term> equations = new LinkedHashMap<>();
    List<Piece> pieces = primitives.stream().map(p -> p.whole(actions, equations)).toList();
    return print(actions, equations, pieces);
  }

  /** Returns the connector as a composition of its regions, which share nothing but signals. */
  String split() {
    long copies = 0;
    for (Primitive primitive : primitives) {
      long regions = primitive.regions().values().stream().distinct().count();
      copies += (regions - 1) * (regions - 1) * primitive.equations().size();
    }
    if (copies > MAX_COPIES) {
      return "% Not split: the isolations would be too large.\n" + whole();
    }
    Set<String> actions = ports();
    Map<String, Term> equations = new LinkedHashMap<>();
    Map<Integer, List<Piece>> members = new TreeMap<>();
    for (Primitive primitive : primitives) {
      primitive
          .isolations(actions, equations)
          .forEach((r, piece) -> members.computeIfAbsent(r, k -> new ArrayList<>()).add(piece));
    }
    List<Piece> regions = new ArrayList<>();
    members.forEach(
        (region, pieces) -> {
          Piece piece = Composition.of(pieces);
          String name = "Region'" + (region + 1);
          equations.put(name, piece.term());
          regions.add(new Piece(new Term.Call(name), piece.links()));
        });
    return print(actions, equations, regions);
  }

  private Set<String> ports() {
    return new LinkedHashSet<>(plan.graph().ports().stream().map(Port::name).toList());
  }

  private String print(Set<String> actions, Map<String, Term> equations, List<Piece> pieces) {
    actions.add(Composition.MET);
    Term init = Composition.of(pieces).term();
    return comments + Printer.print(new Specification(actions, equations, init));
  }

  private Node attach(String name, String action, boolean feeds) {
    Node node =
        nodes.computeIfAbsent(
            name, n -> new Node(new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
    (feeds ? node.inputs() : node.outputs()).add(action);
    return node;
  }

  private void addChannel(Channel channel) {
    int number = primitives.size() + 1;
    Automaton automaton = channel.automaton();
    Map<String, Integer> regions = new LinkedHashMap<>();
    List<MultiAction> links = new ArrayList<>();
    for (int end = 0; end < automaton.ends().size(); end++) {
      String node = channel.nodes().get(end);
      String action = "c" + number + "'" + end;
      String partner = "n" + number + "'" + end;
      links.add(MultiAction.of(action, partner));
      regions.put(action, requireNonNull(regionOfNode.get(node)));
      boolean gives = automaton.ends().get(end).direction() == Direction.OUT;
      attach(node, partner, gives).links().add(links.get(end));
    }
    String name = plain(automaton.kind()) + "'" + number;
    noteRanks(name, channel);
    Buffering buffering = channel.buffering();
    int start = 0;
    if (buffering != null) {
      automaton =
          Counter.of(automaton, buffering.holding(), Math.min(buffering.capacity(), MAX_PLACES));
      start = startOf(name, buffering);
      if (!(buffering.holding() instanceof Holding.Queue queue) || queue.delay() > 0) {
        comments.append("%% %s stands for \"%s\".\n".formatted(name, Labels.of(buffering)));
      }
      if (automaton.ends().size() > regions.size()) {
        // A broadcast port is visible as any port is. Any other way out is hidden.
        boolean visible = buffering.holding() instanceof Holding.Subscribers;
        String action = visible ? buffering.name() : "t" + number + "'";
        regions.put(action, requireNonNull(regionOfState.getOrDefault(channel, Map.of()).get(1)));
        if (!visible) {
          links.add(MultiAction.of(action));
        }
      }
    }
    List<String> ends = List.copyOf(regions.keySet());
    Map<String, Term> equations = new LinkedHashMap<>();
    List<List<Transition>> leaving = automaton.transitionsByState();
    for (int state = 0; state < leaving.size(); state++) {
      List<Term> summands = new ArrayList<>();
      for (Transition transition : leaving.get(state)) {
        List<String> actions = transition.ends().stream().map(ends::get).toList();
        if (actions.isEmpty()) {
          // A hidden step gets an action, hidden again outside, so that it can be signalled.
          actions = List.of("t" + number + "'" + state);
          int fallback = requireNonNull(regions.get(ends.get(0)));
          int region = regionOfState.getOrDefault(channel, Map.of()).getOrDefault(state, fallback);
          if (regions.put(actions.get(0), region) == null) {
            links.add(new MultiAction(actions));
          }
        }
        summands.add(then(actions, stateName(name, transition.to(), automaton)));
      }
      equations.put(stateName(name, state, automaton), Term.choice(summands));
    }
    primitives.add(new Primitive(stateName(name, start, automaton), equations, regions, links));
  }

  private static String stateName(String name, int state, Automaton automaton) {
    return automaton.states() == 1 ? name : name + "_" + state;
  }

  /** Says what the priorities are, since mCRL2 has no operator for them. */
  private void noteRanks(String name, Channel channel) {
    for (int end = 0; end < channel.nodes().size(); end++) {
      Integer out = channel.ranks().inRouter().get(end);
      Integer in = channel.ranks().atNode().get(end);
      String node = channel.nodes().get(end);
      if (out != null) {
        comments.append(
            "%% Left out: %s is the %s choice of %s.\n".formatted(node, Labels.rank(out), name));
      }
      if (in != null) {
        comments.append(
            "%% Left out: %s is the %s choice of %s.\n".formatted(name, Labels.rank(in), node));
      }
    }
  }

  /** Returns a fifo's first count. A shortened one keeps its few items, or its few free places. */
  private int startOf(String name, Buffering buffering) {
    int items = buffering.initialSize();
    if (buffering.capacity() <= MAX_PLACES) {
      return items;
    }
    int half = MAX_PLACES / 2;
    int start = items <= half ? items : Math.max(half, MAX_PLACES - (buffering.capacity() - items));
    comments.append(
        "%% %s is shortened: it has %s places and starts with %s items, here %s and %s.\n"
            .formatted(name, buffering.capacity(), items, MAX_PLACES, start));
    return start;
  }

  private void addNode(String node, Node ends) {
    String name = "Node_" + plain(node) + "'" + (primitives.size() + 1);
    List<Term> summands = new ArrayList<>();
    for (String input : ends.inputs()) {
      summands.add(then(Stream.concat(Stream.of(input), ends.outputs().stream()).toList(), name));
    }
    Map<String, Integer> regions = new LinkedHashMap<>();
    Stream.concat(ends.inputs().stream(), ends.outputs().stream())
        .forEach(action -> regions.put(action, requireNonNull(regionOfNode.get(node))));
    primitives.add(new Primitive(name, Map.of(name, Term.choice(summands)), regions, ends.links()));
  }

  private static Term then(List<String> actions, String process) {
    return new Term.Sequence(
        List.of(new Term.Action(new MultiAction(actions)), new Term.Call(process)));
  }

  private static String plain(String name) {
    return name.replace("]", "").replaceAll("[^A-Za-z0-9]", "_");
  }
}
