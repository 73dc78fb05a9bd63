package dev.weir.processor.check;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Port;
import dev.weir.planner.graph.UnionFind;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Planner;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Splits a connector into the parts that no channel joins, as each can get stuck on its own. */
final class Parts {
  private Parts() {}

  static List<Plan> of(Plan plan) {
    Graph graph = plan.graph();
    Map<String, Integer> numbers = new HashMap<>();
    graph.ports().forEach(port -> numbers.putIfAbsent(port.node(), numbers.size()));
    graph
        .channels()
        .forEach(c -> c.nodes().forEach(node -> numbers.putIfAbsent(node, numbers.size())));
    UnionFind parts = new UnionFind(numbers.size());
    Function<String, Integer> partOf = node -> parts.find(requireNonNull(numbers.get(node)));
    for (Channel channel : graph.channels()) {
      channel
          .nodes()
          .forEach(n -> parts.union(partOf.apply(n), partOf.apply(channel.nodes().get(0))));
    }
    Map<Integer, List<Port>> ports =
        graph.ports().stream().collect(Collectors.groupingBy(p -> partOf.apply(p.node())));
    Map<Integer, List<Channel>> channels =
        graph.channels().stream()
            .collect(Collectors.groupingBy(c -> partOf.apply(c.nodes().get(0))));
    Set<Integer> all = new TreeSet<>(ports.keySet());
    all.addAll(channels.keySet());
    if (all.size() <= 1) {
      return List.of(plan);
    }
    return all.stream()
        .map(
            part ->
                replan(
                    graph,
                    ports.getOrDefault(part, List.of()),
                    channels.getOrDefault(part, List.of())))
        .toList();
  }

  /** Plans a graph that is like another, for the checks only. */
  static Plan replan(Graph like, List<Port> ports, List<Channel> channels) {
    return Planner.planUnfused(
        new Graph(like.name(), like.split(), ports, channels, List.of(), like.place()), false);
  }
}
