package dev.weir.planner.expand;

import dev.weir.planner.declare.Names;
import dev.weir.planner.declare.Problems;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Finds nodes that would need their own item within one step, by a depth-first search. */
final class LoopValidator {
  private static final int UNSEEN = 0;
  private static final int DONE = -1;

  private final FlowGraph flows;
  private final Problems problems;

  /** By node: its depth while it is on the path, counted from 1. */
  private final int[] depths;

  /** By depth: the edge that the search is at, from the node of that depth. */
  private final int[] path;

  private LoopValidator(Flat flat, Problems problems) {
    this.flows = FlowGraph.withinOneStep(flat);
    this.problems = problems;
    depths = new int[flows.nodeCount()];
    path = new int[flows.nodeCount() + 1];
  }

  static void validate(Flat flat, Problems problems) {
    LoopValidator validator = new LoopValidator(flat, problems);
    for (int edge = 1; edge <= validator.flows.edgeCount(); edge++) {
      validator.search(validator.flows.from(edge));
    }
  }

  private void search(int start) {
    if (depths[start] != UNSEEN) {
      return;
    }
    int depth = enter(start, 1);
    // Loops that share a node of the path count as one, which also keeps the work linear.
    int reportedDepth = 0;
    while (depth > 0) {
      int edge = path[depth];
      if (edge == FlowGraph.NO_EDGE) {
        depth--;
        depths[depth == 0 ? start : flows.to(path[depth])] = DONE;
        reportedDepth = Math.min(reportedDepth, depth);
      } else if (depths[flows.to(edge)] == UNSEEN) {
        depth = enter(flows.to(edge), depth + 1);
      } else {
        if (depths[flows.to(edge)] > reportedDepth) {
          report(depths[flows.to(edge)], depth);
          reportedDepth = depth;
        }
        path[depth] = flows.next(edge);
      }
    }
  }

  private int enter(int node, int depth) {
    depths[node] = depth;
    path[depth] = flows.first(node);
    return depth;
  }

  private void report(int firstDepth, int lastDepth) {
    List<Integer> loop = new ArrayList<>();
    for (int depth = firstDepth; depth <= lastDepth; depth++) {
      loop.add(path[depth]);
    }
    // The least deeply nested channel takes the blame, whatever the start.
    int blamed =
        Collections.min(
            loop,
            Comparator.comparingInt((Integer edge) -> flows.site(edge).depth())
                .thenComparing(edge -> flows.site(edge).id()));
    Collections.rotate(loop, -loop.indexOf(blamed));
    List<String> nodes = new ArrayList<>(List.of(flows.name(flows.from(blamed))));
    loop.forEach(edge -> nodes.add(flows.name(flows.to(edge))));
    problems.add(
        flows.site(blamed),
        "loop",
        "",
        () ->
            "node %s would need its own item within one step: %s; put a @Fifo in the loop"
                .formatted(Names.quote(nodes.get(0)), Names.path(nodes)));
  }
}
