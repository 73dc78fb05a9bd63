package dev.weir.planner.expand;

import dev.weir.planner.declare.Site;
import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Flow;
import java.util.Arrays;
import java.util.List;

/**
 * Where an item can go from each node of a graph, through channels that pass it on. Nodes and edges
 * are numbers.
 */
final class FlowGraph {
  /** Edges are counted from 1, so that a new array holds this. */
  static final int NO_EDGE = 0;

  static final int UNREACHED = -1;

  private static final int FROM = 0;
  private static final int TO = 1;
  private static final int CHANNEL = 2;
  private static final int NEXT = 3;
  private static final int FIELDS = 4;

  private final Flat flat;
  private final int[] first;
  private final int[] last;
  private int[] edges;
  private int count;

  private FlowGraph(Flat flat) {
    this.flat = flat;
    first = new int[flat.nodes.size()];
    last = new int[flat.nodes.size()];
    edges = new int[FIELDS * (flat.ends.size() + 1)];
  }

  /** Returns the ways along which an item stays itself, in any number of steps. */
  static FlowGraph ofItems(Flat flat) {
    FlowGraph flows = new FlowGraph(flat);
    for (int channel = 0; channel < flat.ends.size(); channel++) {
      flows.addItems(channel);
    }
    return flows;
  }

  /** Returns the ways along which one node's item makes another's within a step. */
  static FlowGraph withinOneStep(Flat flat) {
    FlowGraph flows = new FlowGraph(flat);
    for (int channel = 0; channel < flat.ends.size(); channel++) {
      flows.addSteps(channel);
    }
    return flows;
  }

  private void addItems(int channel) {
    List<Automaton.End> ends = channel(channel).automaton().ends();
    for (int end = 0; end < ends.size(); end++) {
      Flow flow = ends.get(end).flow();
      if (flow instanceof Flow.From from) {
        add(channel, from.end(), end);
      } else if (flow instanceof Flow.Held held) {
        add(channel, held.end(), end);
      }
    }
  }

  private void addSteps(int channel) {
    if (channel(channel).buffering() != null) {
      return;
    }
    Automaton automaton = channel(channel).automaton();
    for (int step = 0; step < automaton.transitions().size(); step++) {
      List<Integer> moving = automaton.transitions().get(step).ends();
      for (int i = 0; i < moving.size(); i++) {
        int end = moving.get(i);
        Flow flow = automaton.ends().get(end).flow();
        if (flow instanceof Flow.From from && moving.contains(from.end())) {
          add(channel, from.end(), end);
        } else if (flow instanceof Flow.Result) {
          for (int input = 0; input < end; input++) {
            add(channel, input, end);
          }
        }
      }
    }
  }

  private Channel channel(int number) {
    return flat.graph().channels().get(number);
  }

  private void add(int channel, int fromEnd, int toEnd) {
    int edge = ++count;
    if (FIELDS * edge == edges.length) {
      edges = Arrays.copyOf(edges, 2 * edges.length);
    }
    int[] nodes = flat.ends.get(channel);
    int from = nodes[fromEnd];
    edges[FIELDS * edge + FROM] = from;
    edges[FIELDS * edge + TO] = nodes[toEnd];
    edges[FIELDS * edge + CHANNEL] = channel;
    if (first[from] == NO_EDGE) {
      first[from] = edge;
    } else {
      edges[FIELDS * last[from] + NEXT] = edge;
    }
    last[from] = edge;
  }

  int nodeCount() {
    return first.length;
  }

  int edgeCount() {
    return count;
  }

  /** Returns the first edge that leaves a node. */
  int first(int node) {
    return first[node];
  }

  /** Returns the next edge that leaves the same node. */
  int next(int edge) {
    return edges[FIELDS * edge + NEXT];
  }

  int from(int edge) {
    return edges[FIELDS * edge + FROM];
  }

  int to(int edge) {
    return edges[FIELDS * edge + TO];
  }

  Site site(int edge) {
    return (Site) channel(edges[FIELDS * edge + CHANNEL]).place();
  }

  String name(int node) {
    return flat.nodes.get(node);
  }

  /**
   * Returns the nodes that the starts reach, nearest first.
   *
   * @param previous is filled with the node before each on a shortest path; a start has itself
   */
  int[] search(List<Flat.At> starts, int[] previous) {
    Arrays.fill(previous, UNREACHED);
    int[] reached = new int[nodeCount()];
    int size = 0;
    for (Flat.At start : starts) {
      if (previous[start.node()] == UNREACHED) {
        previous[start.node()] = start.node();
        reached[size++] = start.node();
      }
    }
    for (int done = 0; done < size; done++) {
      for (int edge = first(reached[done]); edge != NO_EDGE; edge = next(edge)) {
        if (previous[to(edge)] == UNREACHED) {
          previous[to(edge)] = reached[done];
          reached[size++] = to(edge);
        }
      }
    }
    return Arrays.copyOf(reached, size);
  }
}
