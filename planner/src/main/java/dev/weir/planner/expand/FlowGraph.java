package dev.weir.planner.expand;

import dev.weir.planner.declare.Site;
import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Flow;
import dev.weir.planner.graph.Graph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Where an item can go from each node of a graph, through channels that pass it on unchanged. */
final class FlowGraph {
  /** A way from one node to the next. */
  record Edge(String from, String to, Site site) {}

  private final Map<String, List<Edge>> edges = new LinkedHashMap<>();

  private FlowGraph() {}

  /** Returns the ways along which an item stays itself, in any number of steps. */
  static FlowGraph ofItems(Graph graph) {
    FlowGraph flows = new FlowGraph();
    for (Channel channel : graph.channels()) {
      for (int end = 0; end < channel.nodes().size(); end++) {
        Flow flow = channel.automaton().ends().get(end).flow();
        if (flow instanceof Flow.From from) {
          flows.add(channel, from.end(), end);
        } else if (flow instanceof Flow.Held held) {
          flows.add(channel, held.end(), end);
        }
      }
    }
    return flows;
  }

  /** Returns the ways along which one node's item makes another's within a step. */
  static FlowGraph withinOneStep(Graph graph) {
    FlowGraph flows = new FlowGraph();
    for (Channel channel : graph.channels()) {
      if (channel.buffering() != null) {
        continue;
      }
      List<Automaton.End> ends = channel.automaton().ends();
      for (Automaton.Transition transition : channel.automaton().transitions()) {
        for (int end : transition.ends()) {
          Flow flow = ends.get(end).flow();
          if (flow instanceof Flow.From from && transition.ends().contains(from.end())) {
            flows.add(channel, from.end(), end);
          } else if (flow instanceof Flow.Result) {
            for (int input = 0; input < end; input++) {
              flows.add(channel, input, end);
            }
          }
        }
      }
    }
    return flows;
  }

  private void add(Channel channel, int from, int to) {
    Edge edge =
        new Edge(channel.nodes().get(from), channel.nodes().get(to), (Site) channel.place());
    edges.computeIfAbsent(edge.from(), unused -> new ArrayList<>(2)).add(edge);
  }

  /** Returns the nodes that an edge leaves. */
  Set<String> origins() {
    return edges.keySet();
  }

  List<Edge> from(String node) {
    return edges.getOrDefault(node, List.of());
  }

  /** Returns the nodes that the starts reach, nearest first, each with the node before it. */
  Map<String, String> search(Collection<String> starts) {
    Map<String, String> previous = new LinkedHashMap<>();
    starts.forEach(start -> previous.put(start, start));
    Deque<String> pending = new ArrayDeque<>(previous.keySet());
    while (!pending.isEmpty()) {
      for (Edge edge : from(pending.remove())) {
        if (previous.putIfAbsent(edge.to(), edge.from()) == null) {
          pending.add(edge.to());
        }
      }
    }
    return previous;
  }

  /** Returns a shortest path from one of the starts to a node that they reach. */
  List<String> path(Collection<String> starts, String end) {
    Map<String, String> previous = search(starts);
    List<String> path = new ArrayList<>(List.of(end));
    for (String node = end; !node.equals(previous.get(node)); ) {
      node = Objects.requireNonNull(previous.get(node));
      path.add(node);
    }
    Collections.reverse(path);
    return path;
  }
}
