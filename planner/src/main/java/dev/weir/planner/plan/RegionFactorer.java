package dev.weir.planner.plan;

import static dev.weir.planner.table.Effect.NONE;
import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Automaton.Mark;
import dev.weir.planner.graph.Automaton.Transition;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Flow;
import dev.weir.planner.plan.Wiring.Isolation;
import dev.weir.planner.plan.Wiring.Primitive;
import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Group;
import dev.weir.planner.table.Guard;
import dev.weir.planner.table.Move;
import dev.weir.planner.table.Rule;
import dev.weir.planner.table.Site;
import dev.weir.planner.table.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Builds the factored form of one region: its gates, groups and rules, and where items flow. */
final class RegionFactorer {
  private final Wiring wiring;
  private final Wiring.Contents contents;
  private final Grouping grouping;
  private final List<Gate> gates = new ArrayList<>();
  private final Map<Integer, Integer> gateOfWire = new HashMap<>();
  private final List<Group> groups = new ArrayList<>();
  private final List<Isolation> rules = new ArrayList<>();
  private final List<Primitive> sites = new ArrayList<>();
  private final IdentityHashMap<Primitive, Integer> siteNumbers = new IdentityHashMap<>();

  /** A wire's item is a value, or the item of another wire. */
  private final Map<Integer, Value> items = new HashMap<>();

  private final Map<Integer, Integer> copies = new HashMap<>();

  RegionFactorer(Wiring wiring, Wiring.Contents contents) {
    this.wiring = wiring;
    this.contents = contents;
    grouping = new Grouping(contents.isolations());
  }

  Region factor() {
    for (int g = 0; g < grouping.count(); g++) {
      groups.add(
          new Group(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), grouping.isNever(g)));
    }
    contents.nodes().forEach((wire, node) -> groupOf(wire).nodes().add(node));
    contents
        .ports()
        .forEach(
            (wire, port) -> {
              int gate = addGate(wire, new Gate.Pending(port));
              if (port.direction() == Direction.IN) {
                items.put(wire, new Value.OfGate(gate));
              }
            });
    contents.isolations().forEach(this::declare);
    contents
        .ports()
        .forEach((wire, port) -> addTransfer(wire, wire, port.direction() == Direction.IN));
    contents.isolations().forEach(this::addFixedEffects);
    return new Region(
        List.copyOf(contents.nodes().values()),
        gates,
        sites.stream().map(this::site).toList(),
        groups,
        rules.stream().map(this::rule).toList(),
        null);
  }

  private Group groupOf(int wire) {
    return groups.get(grouping.of(wire));
  }

  private int addGate(int wire, Gate gate) {
    groupOf(wire).gates().add(gates.size());
    gateOfWire.put(wire, gates.size());
    gates.add(gate);
    return gates.size() - 1;
  }

  private int gateOf(int wire) {
    return requireNonNull(gateOfWire.get(wire));
  }

  private static boolean isFifo(Primitive primitive) {
    return primitive.store() != null && primitive.store().channel().buffering() != null;
  }

  /** Gives an isolation its gates, site and rule, and says where its outputs come from. */
  private void declare(Isolation isolation) {
    Primitive primitive = isolation.primitive();
    Store store = primitive.store();
    boolean behavior = store != null && !isFifo(primitive);
    if (behavior || isolation.transitions().size() > 1) {
      rules.add(isolation);
    }
    if (primitive.function() != null) {
      siteNumbers.put(primitive, sites.size());
      sites.add(primitive);
    }
    for (Transition transition : isolation.transitions()) {
      int state = primitive.firstState() + transition.from();
      if (store != null && !gateOfWire.containsKey(state)) {
        addGate(
            state,
            behavior
                ? new Gate.State(store, transition.from())
                : transition.from() == 0 ? new Gate.Room(store) : new Gate.Item(store));
      }
      for (int end : givingEnds(primitive, transition)) {
        int wire = primitive.wires().get(end);
        Flow flow = primitive.automaton().ends().get(end).flow();
        if (isFifo(primitive)) {
          items.put(wire, new Value.OfGate(gateOf(state)));
        } else if (flow instanceof Flow.Token) {
          items.put(wire, new Value.Token());
        } else if (flow instanceof Flow.Result) {
          items.put(wire, new Value.Result(sites.size() - 1));
        } else if (flow instanceof Flow.From from && !behavior && primitive.function() == null) {
          copies.put(wire, primitive.wires().get(from.end()));
        } else {
          items.put(wire, new Value.Output(rules.size() - 1, end));
        }
      }
    }
  }

  private static List<Integer> givingEnds(Primitive primitive, Transition transition) {
    return transition.ends().stream()
        .filter(end -> primitive.automaton().ends().get(end).direction() == Direction.OUT)
        .toList();
  }

  private Value itemOf(int wire) {
    Set<Integer> chain = new HashSet<>();
    int source = wire;
    while (!items.containsKey(source)) {
      if (!chain.add(source)) {
        throw new IllegalArgumentException("a node needs its own item within one step");
      }
      source = requireNonNull(copies.get(source));
    }
    Value item = items.get(source);
    chain.forEach(copy -> items.put(copy, item));
    return item;
  }

  private void addTransfer(int gateWire, int itemWire, boolean supplies) {
    int gate = gateOf(gateWire);
    groupOf(gateWire)
        .effects()
        .add(
            supplies
                ? new Effect(Effect.Kind.CONSUME, gate, NONE, null)
                : new Effect(Effect.Kind.GIVE, gate, NONE, itemOf(itemWire)));
  }

  private void addFixedEffects(Isolation isolation) {
    Primitive primitive = isolation.primitive();
    for (Transition transition : isolation.transitions()) {
      if (isFifo(primitive)) {
        int state = transition.from();
        addTransfer(primitive.firstState() + state, primitive.wires().get(0), state != 0);
      } else if (primitive.function() != null && transition.mark() == Mark.PLAIN) {
        Value result = new Value.Result(siteOf(primitive));
        groupOf(primitive.wires().get(0))
            .effects()
            .add(new Effect(Effect.Kind.COMPUTE, NONE, NONE, result));
      }
    }
  }

  private int siteOf(Primitive primitive) {
    return requireNonNull(siteNumbers.get(primitive));
  }

  private Site site(Primitive primitive) {
    List<Value> arguments =
        IntStream.range(0, primitive.wires().size())
            .filter(end -> primitive.automaton().ends().get(end).direction() == Direction.IN)
            .mapToObj(end -> itemOf(primitive.wires().get(end)))
            .toList();
    return new Site(requireNonNull(primitive.function()), arguments);
  }

  private Rule rule(Isolation isolation) {
    List<Move> moves = new ArrayList<>();
    grouping
        .possible(isolation)
        .forEach(
            (transition, moving) -> moves.add(move(isolation.primitive(), transition, moving)));
    return new Rule(moves);
  }

  private Move move(Primitive primitive, Transition transition, List<Integer> moving) {
    IntFunction<Value> itemAtEnd = end -> itemOf(primitive.wires().get(end));
    Map<Integer, Value> outputs = new TreeMap<>();
    for (int end : givingEnds(primitive, transition)) {
      // Only these ends' items depend on the move.
      if (items.get(primitive.wires().get(end)) instanceof Value.Output
          && !copies.containsKey(primitive.wires().get(end))) {
        outputs.put(end, output(primitive, transition, end));
      }
    }
    Mark mark = transition.mark();
    List<Effect> effects = List.of();
    if (mark == Mark.LOSES) {
      effects = List.of(new Effect(Effect.Kind.LOSE, NONE, NONE, itemAtEnd.apply(0)));
    } else if (primitive.store() != null && !isFifo(primitive)) {
      int gate = gateOf(primitive.firstState() + transition.from());
      effects = wiring.registers(primitive.automaton()).effects(transition, gate, itemAtEnd);
    }
    return new Move(
        moving,
        outputs,
        mark == Mark.IF_TRUE || mark == Mark.IF_FALSE
            ? new Guard(siteOf(primitive), itemAtEnd.apply(0), mark == Mark.IF_TRUE ? 1 : 0, 2)
            : null,
        mark == Mark.PASSES
            ? OptionalInt.of(grouping.of(primitive.wires().get(1)))
            : OptionalInt.empty(),
        0,
        effects);
  }

  private Value output(Primitive primitive, Transition transition, int end) {
    int source =
        primitive.automaton().ends().get(end).flow() instanceof Flow.From from
            ? from.end()
            : transition.ends().get(0);
    if (transition.ends().contains(source)) {
      return itemOf(primitive.wires().get(source));
    }
    int gate = gateOf(primitive.firstState() + transition.from());
    return new Value.Held(gate, wiring.registers(primitive.automaton()).of(source));
  }
}
