package dev.weir.runtime.life;

import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Holding;
import dev.weir.planner.table.Shape;
import dev.weir.planner.table.Table;
import dev.weir.runtime.step.ListedRegion;
import dev.weir.runtime.step.Outline;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One size of one connector, with what is worked out once for all its instances. */
public final class Design {
  final Table table;
  final Outline[] regions;
  final @Nullable IntFunction<? extends ListedRegion> generated;

  /** Where a port is among the gates. */
  record Place(int region, int gate) {}

  /** The ports, in the table's order. */
  final Map<String, Place> ports = new LinkedHashMap<>();

  /** The number of each broadcast port's buffer. */
  final Map<String, Integer> broadcastPorts = new LinkedHashMap<>();

  final boolean hasFunctions;

  /** Prepares a table, given what makes its regions' generated classes by their numbers. */
  public Design(Table table, @Nullable IntFunction<? extends ListedRegion> generated) {
    this.table = table;
    this.generated = generated;
    regions = new Outline[table.regions().size()];
    Place[] places = new Place[table.ports().size()];
    boolean any = false;
    for (int i = 0; i < regions.length; i++) {
      regions[i] = new Outline(table.regions().get(i));
      any |= !regions[i].shape.sites().isEmpty();
      List<Shape.Gate> gates = regions[i].shape.gates();
      for (int gate = 0; gate < regions[i].ports; gate++) {
        places[gates.get(gate).owner()] = new Place(i, gate);
      }
    }
    hasFunctions = any;
    for (int i = 0; i < places.length; i++) {
      ports.put(table.ports().get(i), places[i]);
    }
    for (int i = 0; i < table.buffers().size(); i++) {
      Buffering buffering = table.buffers().get(i).buffering();
      if (buffering.holding() instanceof Holding.Subscribers) {
        broadcastPorts.put(buffering.name(), i);
      }
    }
  }
}
