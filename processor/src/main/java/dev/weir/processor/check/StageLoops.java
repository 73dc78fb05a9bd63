package dev.weir.processor.check;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.table.Holding;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** The loops that lead through a stage: the strongly connected sets of channels that have one. */
final class StageLoops {
  private final IdentityHashMap<Channel, List<Channel>> loopOf = new IdentityHashMap<>();

  StageLoops(Graph graph) {
    List<Channel> channels = graph.channels();
    if (channels.stream().noneMatch(StageLoops::isStage)) {
      return;
    }
    // Channels and nodes are both vertices, the channels first.
    Map<String, Integer> nodes = new HashMap<>();
    Map<Integer, List<Integer>> forwards = new HashMap<>();
    Map<Integer, List<Integer>> backwards = new HashMap<>();
    for (int c = 0; c < channels.size(); c++) {
      Channel channel = channels.get(c);
      for (int end = 0; end < channel.nodes().size(); end++) {
        nodes.putIfAbsent(channel.nodes().get(end), channels.size() + nodes.size());
        int node = requireNonNull(nodes.get(channel.nodes().get(end)));
        boolean accepts = channel.automaton().ends().get(end).direction() == Direction.IN;
        (accepts ? forwards : backwards).computeIfAbsent(node, v -> new ArrayList<>()).add(c);
        (accepts ? backwards : forwards).computeIfAbsent(c, v -> new ArrayList<>()).add(node);
      }
    }
    // Kosaraju's two walks.
    BitSet seen = new BitSet();
    List<Integer> order = new ArrayList<>();
    for (int c = 0; c < channels.size(); c++) {
      order.addAll(walk(c, forwards, seen));
    }
    Collections.reverse(order);
    seen.clear();
    for (int vertex : order) {
      List<Integer> component = walk(vertex, backwards, seen);
      List<Channel> loop =
          component.stream().filter(v -> v < channels.size()).sorted().map(channels::get).toList();
      if (component.size() > 1 && loop.stream().anyMatch(StageLoops::isStage)) {
        loop.forEach(channel -> loopOf.put(channel, loop));
      }
    }
  }

  /** Returns the vertices that are newly reached from one, each after those reached from it. */
  private static List<Integer> walk(int start, Map<Integer, List<Integer>> edges, BitSet seen) {
    List<Integer> finished = new ArrayList<>();
    for (Deque<Integer> open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
      int vertex = open.pop();
      if (vertex < 0) {
        finished.add(~vertex);
      } else if (!seen.get(vertex)) {
        seen.set(vertex);
        open.push(~vertex);
        edges.getOrDefault(vertex, List.of()).forEach(open::push);
      }
    }
    return finished;
  }

  static boolean isStage(Channel channel) {
    return channel.buffering() != null && channel.buffering().holding() instanceof Holding.Stage;
  }

  /** Returns the channels of the loop that has this one, or none if it is on no such loop. */
  List<Channel> around(Channel channel) {
    return loopOf.getOrDefault(channel, List.of());
  }
}
