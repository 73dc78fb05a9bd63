package dev.weir.processor.read;

import dev.weir.planner.graph.Graph;
import dev.weir.processor.read.FlowGraph.Edge;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds nodes that would need their own item within one step, by a depth-first search. */
final class LoopValidator {
  /** Of a loop's channels, the least deeply nested one takes the blame, whatever the start. */
  private static final Comparator<Edge> BLAME =
      Comparator.comparingInt((Edge edge) -> edge.site().depth())
          .thenComparing(edge -> edge.site().id());

  private final FlowGraph flows;
  private final Problems problems;
  private final Set<String> visited = new HashSet<>();

  private LoopValidator(Graph graph, Problems problems) {
    this.flows = FlowGraph.withinOneStep(graph);
    this.problems = problems;
  }

  static void validate(Graph graph, Problems problems) {
    LoopValidator validator = new LoopValidator(graph, problems);
    for (String node : validator.flows.origins()) {
      if (validator.visited.add(node)) {
        validator.search(node);
      }
    }
  }

  private void search(String start) {
    List<Edge> path = new ArrayList<>();
    Map<String, Integer> depths = new HashMap<>(Map.of(start, 0));
    Deque<Iterator<Edge>> pending = new ArrayDeque<>(List.of(flows.from(start).iterator()));
    // Loops that share a node of the path count as one, which also keeps the work linear.
    int reportedDepth = -1;
    while (!pending.isEmpty()) {
      if (!pending.element().hasNext()) {
        pending.pop();
        if (!path.isEmpty()) {
          depths.remove(path.remove(path.size() - 1).to());
          reportedDepth = Math.min(reportedDepth, path.size());
        }
        continue;
      }
      Edge edge = pending.element().next();
      Integer depth = depths.get(edge.to());
      if (depth != null && depth > reportedDepth) {
        List<Edge> loop = new ArrayList<>(path.subList(depth, path.size()));
        loop.add(edge);
        report(loop);
        reportedDepth = path.size();
      } else if (visited.add(edge.to())) {
        path.add(edge);
        depths.put(edge.to(), path.size());
        pending.push(flows.from(edge.to()).iterator());
      }
    }
  }

  private void report(List<Edge> loop) {
    Edge blamed = Collections.min(loop, BLAME);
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
