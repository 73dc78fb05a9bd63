package dev.weir.processor.read;

import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Problem;
import java.util.List;
import java.util.Map;

/** What reading a connector gave. */
public sealed interface Reading {
  /** A connector without errors. */
  record Sound(Api api, List<Size> sizes) implements Reading {}

  /** A connector with errors. */
  record Faulty(List<Problem> errors) implements Reading {}

  /**
   * One size of a connector.
   *
   * @param values the values of the parameters that the builder picks, in their declared order
   */
  record Size(Map<String, Integer> values, Graph graph) {}
}
