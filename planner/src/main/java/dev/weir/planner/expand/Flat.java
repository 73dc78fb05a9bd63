package dev.weir.planner.expand;

import dev.weir.planner.graph.Graph;
import java.util.List;

/** One size of a connector, with the places where items enter it and where they must fit. */
public final class Flat {
  private final Graph graph;
  final List<Terminal.At> terminals;

  Flat(Graph graph, List<Terminal.At> terminals) {
    this.graph = graph;
    this.terminals = terminals;
  }

  public Graph graph() {
    return graph;
  }
}
