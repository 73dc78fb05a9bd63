package dev.weir.planner.plan;

import static dev.weir.planner.table.Effect.NONE;

import dev.weir.planner.graph.Automaton.Mark;
import dev.weir.planner.graph.Automaton.Transition;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Flow;
import dev.weir.planner.graph.Port;
import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Group;
import dev.weir.planner.table.Guard;
import dev.weir.planner.table.Move;
import dev.weir.planner.table.Rule;
import dev.weir.planner.table.Site;
import dev.weir.planner.table.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Builds the factored form of every region: its gates, groups and rules, and where items flow. Each
 * pass goes over the whole graph, so a small region costs no more than what it holds.
 */
final class RegionFactorer {
  private static final Value TOKEN = new Value.Token();

  private final Wiring wiring;
  private final Grouping grouping;

  /** The regions, whose lists are filled in here. */
  private final List<Region> regions = new ArrayList<>();

  // By group of the graph: its region, and its number there.
  private final Region[] regionOfGroup;
  private final int[] numberOfGroup;

  // By wire. Its item is a value, or else the item of its source.
  private final int[] gates;
  private final @Nullable Value[] items;
  private final int[] sources;

  private RegionFactorer(Wiring wiring) {
    this.wiring = wiring;
    grouping = new Grouping(wiring);
    regionOfGroup = new Region[grouping.count()];
    numberOfGroup = new int[grouping.count()];
    gates = new int[wiring.wireCount()];
    Arrays.fill(gates, NONE);
    items = new Value[gates.length];
    sources = wiring.source.clone();
  }

  /** Returns the regions, in the order of their first ports or channels. */
  static List<Region> factor(Wiring wiring) {
    return new RegionFactorer(wiring).factor();
  }

  private List<Region> factor() {
    for (int group = 0; group < grouping.count(); group++) {
      addGroup(group);
    }
    for (int node = 0; node < wiring.middle.length; node++) {
      addNode(wiring.middle[node], wiring.nodeNames.get(node));
    }
    List<Port> ports = wiring.graph.ports();
    for (int wire = 0; wire < ports.size(); wire++) {
      addPort(wire, ports.get(wire));
    }
    List<Isolation> isolations = wiring.isolations;
    for (Isolation isolation : isolations) {
      declare(isolation);
    }
    // Now that every item has its origin, what uses items can be filled in.
    for (int wire = 0; wire < ports.size(); wire++) {
      addTransfer(wire, wire, ports.get(wire).direction() == Direction.IN);
    }
    int transition = 0;
    for (Isolation isolation : isolations) {
      addFixedEffects(isolation);
      if (isolation.isRule()) {
        addMoves(isolation, transition);
        transition += isolation.transitions.size();
      }
    }
    return regions;
  }

  private void addGroup(int group) {
    int first = grouping.of(wiring.regionOf(grouping.leastWire(group)));
    if (first == group) {
      regionOfGroup[group] = new Region(list(), list(), list(), list(), list(), null);
      regions.add(regionOfGroup[group]);
    }
    Region region = regionOfGroup[first];
    regionOfGroup[group] = region;
    numberOfGroup[group] = region.groups().size();
    region.groups().add(new Group(list(), list(), list(), grouping.isNever(group)));
  }

  /** Most lists stay very short, so this one starts with no room. */
  private static <T> List<T> list() {
    return new ArrayList<>(0);
  }

  private Region regionOf(int wire) {
    return regionOfGroup[grouping.of(wire)];
  }

  private Group groupOf(int wire) {
    return regionOf(wire).groups().get(numberOfGroup[grouping.of(wire)]);
  }

  private void addNode(int wire, String name) {
    regionOf(wire).nodes().add(name);
    groupOf(wire).nodes().add(name);
  }

  private void addPort(int wire, Port port) {
    addGate(wire, new Gate.Pending(port));
    if (port.direction() == Direction.IN) {
      items[wire] = new Value.OfGate(gates[wire]);
    }
  }

  private void addGate(int wire, Gate gate) {
    List<Gate> all = regionOf(wire).gates();
    gates[wire] = all.size();
    groupOf(wire).gates().add(all.size());
    all.add(gate);
  }

  /** Gives an isolation its gates, rule and site, and says where its outputs come from. */
  private void declare(Isolation isolation) {
    Primitive primitive = isolation.primitive;
    Region region = regionOf(isolation.wire);
    if (isolation.isRule()) {
      isolation.rule = region.rules().size();
      region
          .rules()
          .add(new Rule(lossyName(isolation), new ArrayList<>(isolation.transitions.size())));
    }
    if (primitive.function != null && primitive.store == null) {
      isolation.site = region.sites().size();
      region.sites().add(new Site(primitive.function, list()));
    }
    for (int t = 0; t < isolation.transitions.size(); t++) {
      declare(isolation, isolation.transitions.get(t));
    }
  }

  private String lossyName(Isolation isolation) {
    for (int t = 0; t < isolation.transitions.size(); t++) {
      if (isolation.transitions.get(t).mark() == Mark.LOSES) {
        int[] wires = isolation.primitive.wires;
        return wiring.nodeOf(wires[0]).concat("->").concat(wiring.nodeOf(wires[1]));
      }
    }
    return "";
  }

  private void declare(Isolation isolation, Transition transition) {
    Primitive primitive = isolation.primitive;
    Store store = primitive.store;
    int state = primitive.stateOf(transition);
    if (store != null && gates[state] == NONE) {
      addGate(
          state,
          primitive.isBehavior()
              ? new Gate.State(store, transition.from())
              : transition.from() == 0 ? new Gate.Room(store) : new Gate.Item(store));
    }
    for (int i = 0; i < transition.ends().size(); i++) {
      int end = transition.ends().get(i);
      int wire = primitive.wires[end];
      Flow flow = primitive.flow(end);
      if (flow instanceof Flow.Accepts) {
        continue;
      }
      if (dependsOnMove(primitive, transition, end)) {
        items[wire] = new Value.Output(isolation.rule, end);
      } else if (primitive.isBuffer()) {
        items[wire] = new Value.OfGate(gates[state]);
      } else if (flow instanceof Flow.From from) {
        sources[wire] = primitive.wires[from.end()];
      } else {
        items[wire] = flow instanceof Flow.Token ? TOKEN : new Value.Result(isolation.site);
      }
    }
  }

  /**
   * Tells whether an end gives an item that only the move can name. That is so behind a guard too,
   * so that no function sees an item before the guard has let it through.
   */
  private static boolean dependsOnMove(Primitive primitive, Transition transition, int end) {
    Flow flow = primitive.flow(end);
    if (flow instanceof Flow.Accepts) {
      return false;
    } else if (primitive.isBuffer()) {
      return transition.mark() == Mark.PICKED;
    } else if (flow instanceof Flow.From) {
      return primitive.isBehavior() || primitive.function != null;
    }
    return flow instanceof Flow.Merged || flow instanceof Flow.Held;
  }

  private Value itemOf(int wire) {
    int origin = wire;
    for (int hops = 0; items[origin] == null && !wiring.tokens.get(origin); hops++) {
      if (hops > items.length) {
        throw new IllegalArgumentException("a node needs its own item within one step");
      }
      origin = sources[origin];
    }
    Value found = items[origin];
    Value item = found == null ? TOKEN : found;
    for (int copy = wire; copy != origin; copy = sources[copy]) {
      items[copy] = item;
    }
    return item;
  }

  private void addTransfer(int gateWire, int itemWire, boolean supplies) {
    int gate = gates[gateWire];
    Effect effect =
        supplies
            ? new Effect(Effect.Kind.CONSUME, gate, NONE, null)
            : new Effect(Effect.Kind.GIVE, gate, NONE, itemOf(itemWire));
    groupOf(gateWire).effects().add(effect);
  }

  private void addFixedEffects(Isolation isolation) {
    int site = isolation.site;
    Primitive primitive = isolation.primitive;
    if (primitive.isBuffer()) {
      int done = NONE;
      for (int t = 0; t < isolation.transitions.size(); t++) {
        int state = isolation.transitions.get(t).from();
        if (state != done) {
          addTransfer(primitive.firstState + state, primitive.wires[0], state != 0);
        }
        done = state;
      }
    } else if (site != NONE) {
      List<Value> arguments = regionOf(isolation.wire).sites().get(site).arguments();
      for (int end = 0; end < primitive.wires.length; end++) {
        if (primitive.flow(end) instanceof Flow.Accepts) {
          arguments.add(itemOf(primitive.wires[end]));
        }
      }
      if (!isolation.isRule()) {
        Effect compute = new Effect(Effect.Kind.COMPUTE, NONE, NONE, new Value.Result(site));
        groupOf(isolation.wire).effects().add(compute);
      }
    }
  }

  private void addMoves(Isolation isolation, int firstTransition) {
    List<Move> moves = regionOf(isolation.wire).rules().get(isolation.rule).moves();
    for (int t = 0; t < isolation.transitions.size(); t++) {
      int[] groups = grouping.groupsOf(firstTransition + t);
      if (groups != null) {
        moves.add(move(isolation, isolation.transitions.get(t), groups));
      }
    }
  }

  private Move move(Isolation isolation, Transition transition, int[] groups) {
    Primitive primitive = isolation.primitive;
    List<Integer> moving = new ArrayList<>(groups.length);
    for (int group : groups) {
      moving.add(numberOfGroup[group]);
    }
    return new Move(
        moving,
        outputs(primitive, transition),
        guard(primitive, transition, isolation.site),
        transition.mark() == Mark.PASSES
            ? OptionalInt.of(numberOfGroup[grouping.of(primitive.wires[1])])
            : OptionalInt.empty(),
        primitive.rankOf(transition),
        effects(primitive, transition, isolation.rule));
  }

  private Map<Integer, Value> outputs(Primitive primitive, Transition transition) {
    Map<Integer, Value> outputs = Map.of();
    for (int i = 0; i < transition.ends().size(); i++) {
      int end = transition.ends().get(i);
      if (dependsOnMove(primitive, transition, end)) {
        outputs = outputs.isEmpty() ? new TreeMap<>() : outputs;
        outputs.put(end, output(primitive, transition, end));
      }
    }
    return outputs;
  }

  private Value output(Primitive primitive, Transition transition, int end) {
    Flow flow = primitive.flow(end);
    if (primitive.isBuffer()) {
      return new Value.OfGate(gates[primitive.stateOf(transition)]);
    } else if (flow instanceof Flow.Held held) {
      return held(primitive, transition, held.end());
    }
    int source = flow instanceof Flow.From from ? from.end() : transition.ends().get(0);
    return transition.ends().contains(source)
        ? itemOf(primitive.wires[source])
        : held(primitive, transition, source);
  }

  private Value held(Primitive primitive, Transition transition, int source) {
    int register = wiring.registers(primitive.automaton).of(source);
    return new Value.Held(gates[primitive.stateOf(transition)], register);
  }

  private @Nullable Guard guard(Primitive primitive, Transition transition, int site) {
    Mark mark = transition.mark();
    if (mark == Mark.IF_TRUE || mark == Mark.IF_FALSE) {
      return new Guard(site, itemOf(primitive.wires[0]), mark == Mark.IF_TRUE ? 1 : 0, 2);
    } else if (mark != Mark.PICKED) {
      return null;
    }
    int end = transition.ends().get(transition.ends().size() - 1);
    Value item = output(primitive, transition, end);
    return new Guard(site, item, end - 1, primitive.wires.length - 1);
  }

  private List<Effect> effects(Primitive primitive, Transition transition, int rule) {
    if (transition.mark() == Mark.LOSES) {
      return List.of(new Effect(Effect.Kind.LOSE, NONE, rule, itemOf(primitive.wires[0])));
    } else if (!primitive.isBehavior()) {
      return List.of();
    }
    return wiring
        .registers(primitive.automaton)
        .effects(
            transition, gates[primitive.stateOf(transition)], end -> itemOf(primitive.wires[end]));
  }
}
