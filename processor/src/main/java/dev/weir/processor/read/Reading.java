package dev.weir.processor.read;

import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Problem;
import dev.weir.processor.invariant.Statement;
import dev.weir.processor.read.api.Api;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What reading a connector gave. */
public sealed interface Reading {
  /**
   * A connector without errors.
   *
   * @param sizes those to check and compile, smallest first
   * @param whole whether the builder can pick no other
   * @param declaration writes the lines from which {@code build()} can plan any size
   */
  record Sound(
      Api api,
      List<Size> sizes,
      boolean whole,
      Supplier<List<String>> declaration,
      List<Problem> notes)
      implements Reading {}

  /** A connector with errors. */
  record Faulty(List<Problem> errors) implements Reading {}

  /**
   * One size of a connector.
   *
   * @param values the values of the parameters that the builder picks, in their declared order
   */
  record Size(Map<String, Integer> values, Graph graph, List<Statement> claims) {}
}
