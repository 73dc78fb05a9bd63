package dev.weir.planner.graph;

import java.util.List;

/**
 * One size of one connector, flattened. A node is just a name that ports and channels share.
 *
 * <p>No name in a graph holds white space, a quote or a backslash. Each is Java identifiers with
 * indices, joined by dots: {@code a}, {@code in[3]}, {@code lane[0].x}.
 *
 * @param name the interface's simple name
 * @param split whether each synchronous region runs on its own
 * @param ports the interface's ports and the components' ports, with distinct names
 */
public record Graph(
    String name,
    boolean split,
    List<Port> ports,
    List<Channel> channels,
    List<Component> components,
    Place place) {
  public Graph {
    ports = List.copyOf(ports);
    channels = List.copyOf(channels);
    components = List.copyOf(components);
  }
}
