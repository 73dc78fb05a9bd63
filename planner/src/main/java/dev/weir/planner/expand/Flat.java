package dev.weir.planner.expand;

import dev.weir.planner.graph.Graph;
import java.util.List;

/** One size of a connector, with the places where items enter it and where they must fit. */
public final class Flat {
  /** A terminal on a node. */
  record At(int node, Terminal terminal) {}

  private final Graph graph;

  /** The names of the nodes, by number. Searches go by number, since a graph may be large. */
  final List<String> nodes;

  /** The node of each end of each channel. */
  final List<int[]> ends;

  final List<At> terminals;

  Flat(Graph graph, List<String> nodes, List<int[]> ends, List<At> terminals) {
    this.graph = graph;
    this.nodes = nodes;
    this.ends = ends;
    this.terminals = terminals;
  }

  public Graph graph() {
    return graph;
  }
}
