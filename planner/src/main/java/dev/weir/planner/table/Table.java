package dev.weir.planner.table;

import java.util.List;

/**
 * One size of one connector: all that the runtime needs in order to run it.
 *
 * @param ports the names of the ports, of the interface and of the components
 */
public record Table(
    String connector,
    List<String> ports,
    List<Buffer> buffers,
    List<Behavior> behaviors,
    List<Component> components,
    List<Shape> regions) {

  /** A fifo or any other buffer, with a name that no other has. */
  public record Buffer(String name, Buffering buffering) {}

  /** A behaviour. Each state is named by the actions that it offers, as in {@code in|out+shut}. */
  public record Behavior(String name, int registers, List<String> states) {}

  /** A component, whose body has the name of the builder method that supplies it. */
  public record Component(Call body, List<String> ports) {}
}
