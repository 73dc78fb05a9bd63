package dev.weir.planner.expand;

import dev.weir.planner.declare.Names;
import dev.weir.planner.declare.Problems;
import dev.weir.planner.expand.FlowGraph.Edge;
import dev.weir.planner.graph.Graph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds nodes that would need their own item within one step, by a depth-first search. */
final class LoopValidator {
  private static final int DONE = -1;

  private final FlowGraph flows;
  private final Problems problems;

  /** The depth of each node on the path, and {@link #DONE} for each that was on it before. */
  private final Map<String, Integer> depths = new HashMap<>();

  private final List<Edge> path = new ArrayList<>();
  private final Deque<Iterator<Edge>> pending = new ArrayDeque<>();

  private LoopValidator(Graph graph, Problems problems) {
    this.flows = FlowGraph.withinOneStep(graph);
    this.problems = problems;
  }

  static void validate(Graph graph, Problems problems) {
    LoopValidator validator = new LoopValidator(graph, problems);
    for (String node : validator.flows.origins()) {
      if (validator.depths.putIfAbsent(node, 0) == null) {
        validator.search(node);
      }
    }
  }

  private void search(String start) {
    pending.push(flows.from(start).iterator());
    // Loops that share a node of the path count as one, which also keeps the work linear.
    int reportedDepth = DONE;
    while (!pending.isEmpty()) {
      if (!pending.element().hasNext()) {
        pending.pop();
        depths.put(path.isEmpty() ? start : path.remove(path.size() - 1).to(), DONE);
        reportedDepth = Math.min(reportedDepth, path.size());
        continue;
      }
      Edge edge = pending.element().next();
      Integer depth = depths.get(edge.to());
      if (depth != null && depth > reportedDepth) {
        List<Edge> loop = new ArrayList<>(path.subList(depth, path.size()));
        loop.add(edge);
        report(loop);
        reportedDepth = path.size();
      } else if (depth == null) {
        path.add(edge);
        depths.put(edge.to(), path.size());
        pending.push(flows.from(edge.to()).iterator());
      }
    }
  }

  private void report(List<Edge> loop) {
    // The least deeply nested channel takes the blame, whatever the start.
    Edge blamed =
        Collections.min(
            loop,
            Comparator.comparingInt((Edge edge) -> edge.site().depth())
                .thenComparing(edge -> edge.site().id()));
    Collections.rotate(loop, -loop.indexOf(blamed));
    List<String> nodes =
        Stream.concat(Stream.of(blamed.from()), loop.stream().map(Edge::to)).toList();
    problems.add(
        blamed.site(),
        "loop",
        "",
        () ->
            "node %s would need its own item within one step: %s; put a @Fifo in the loop"
                .formatted(Names.quote(blamed.from()), Names.path(nodes)));
  }
}
