package dev.weir.planner.plan;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Component;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Call;
import dev.weir.planner.table.Setting;
import dev.weir.planner.table.Shape;
import dev.weir.planner.table.Step;
import dev.weir.planner.table.Table;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.ToIntFunction;

/** Turns a plan into the table that the runtime runs, which knows nothing of the graph. */
public final class Tabulator {
  private final List<String> ports = new ArrayList<>();
  private final IdentityHashMap<Store, Integer> positions = new IdentityHashMap<>();

  private Tabulator() {}

  /** Returns the table of a plan that has no generated code. */
  public static Table tabulate(Plan plan) {
    return tabulate(plan, region -> Shape.NO_CODE);
  }

  /** Returns the table of a plan, given the number of each region's generated class. */
  public static Table tabulate(Plan plan, ToIntFunction<Region> code) {
    return new Tabulator().table(plan, code);
  }

  private Table table(Plan plan, ToIntFunction<Region> code) {
    List<Table.Buffer> buffers = new ArrayList<>();
    List<Table.Behavior> behaviors = new ArrayList<>();
    for (Store store : plan.stores()) {
      Buffering buffering = store.channel().buffering();
      if (buffering != null) {
        positions.put(store, buffers.size());
        buffers.add(new Table.Buffer(store.name(), buffering));
      } else {
        positions.put(store, behaviors.size());
        behaviors.add(
            new Table.Behavior(
                store.name(), store.registers(), states(store.channel().automaton())));
      }
    }
    List<Table.Component> components = new ArrayList<>();
    for (Component component : plan.graph().components()) {
      Setting setting = component.setting();
      components.add(
          new Table.Component(
              new Call(component.function(), setting.name(), setting.indices()),
              component.ports()));
    }
    List<Shape> regions = new ArrayList<>();
    for (Region region : plan.regions()) {
      regions.add(shape(region, code.applyAsInt(region)));
    }
    return new Table(plan.graph().name(), ports, buffers, behaviors, components, regions);
  }

  /** Names each state by what it offers, since one in the middle of a sequence has no name. */
  private static List<String> states(Automaton automaton) {
    List<String> names = new ArrayList<>();
    for (List<Automaton.Transition> leaving : automaton.transitionsByState()) {
      Set<String> offers = new LinkedHashSet<>();
      for (Automaton.Transition transition : leaving) {
        StringJoiner step = new StringJoiner("|").setEmptyValue("tau");
        transition.ends().forEach(end -> step.add(automaton.ends().get(end).name()));
        offers.add(step.toString());
      }
      names.add(offers.isEmpty() ? "nothing" : String.join("+", offers));
    }
    return names;
  }

  private Shape shape(Region region, int code) {
    List<Shape.Gate> gates = new ArrayList<>(region.gates().size());
    for (Gate gate : region.gates()) {
      gates.add(gate(gate));
    }
    List<Step> steps = region.steps();
    Shape.Form form = steps == null ? Shape.Form.FACTORED : Shape.Form.LISTED;
    if (region.isDirect()) {
      form =
          region.gates().get(1) instanceof Gate.Pending ? Shape.Form.RENDEZVOUS : Shape.Form.DIRECT;
    }
    return new Shape(
        region.nodes(),
        form,
        code,
        region.isEager(),
        gates,
        region.sites(),
        region.groups(),
        region.rules(),
        steps == null ? List.of() : steps);
  }

  private Shape.Gate gate(Gate gate) {
    if (gate instanceof Gate.Pending pending) {
      ports.add(pending.port().name());
      boolean writes = pending.port().direction() == Direction.IN;
      return new Shape.Gate(writes ? Shape.Kind.WRITE : Shape.Kind.TAKE, ports.size() - 1, 0);
    } else if (gate instanceof Gate.Room room) {
      return new Shape.Gate(Shape.Kind.ROOM, position(room.fifo()), 0);
    } else if (gate instanceof Gate.Item item) {
      return new Shape.Gate(Shape.Kind.ITEM, position(item.fifo()), 0);
    }
    Gate.State state = (Gate.State) gate;
    return new Shape.Gate(Shape.Kind.STATE, position(state.behavior()), state.state());
  }

  private int position(Store store) {
    return requireNonNull(positions.get(store));
  }
}
