package dev.weir.planner.graph;

import dev.weir.planner.table.Setting;
import java.util.List;

/**
 * One use of a component, whatever its number of replicas.
 *
 * @param setting the builder method that supplies the instances
 * @param function the number by which the generated class knows the body, as in {@link Call}
 * @param ports the names of the body's parameters among the graph's ports, in order
 */
public record Component(Setting setting, int function, List<String> ports, Place place) {
  public Component {
    ports = List.copyOf(ports);
  }
}
