package dev.weir.planner.plan;

import static dev.weir.planner.table.Effect.NONE;

import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Automaton.End;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Port;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Numbers a graph's nodes and wires. Each port and each channel end is a wire to its node. Each
 * state of a store is a wire too, which the transitions that leave it need. The ports come first,
 * and then each channel's ends and states.
 */
final class Wires {
  final Graph graph;
  final List<String> nodeNames = new ArrayList<>();

  /** By channel: the wire of its end 0. */
  final int[] first;

  /** By wire: its node, or none for a state. */
  final int[] node;

  /** By wire: whether it is an input of its node. */
  final boolean[] feeds;

  /** By node: how many wires are its inputs. */
  final int[] inputs;

  private final Map<String, Integer> nodeNumbers;

  Wires(Graph graph) {
    this.graph = graph;
    List<Channel> channels = graph.channels();
    first = new int[channels.size()];
    int count = graph.ports().size();
    for (int c = 0; c < first.length; c++) {
      first[c] = count;
      count += wiresOf(channels.get(c).automaton());
    }
    node = new int[count];
    feeds = new boolean[count];
    inputs = new int[count];
    nodeNumbers = new HashMap<>(2 * (graph.ports().size() + first.length));
    Arrays.fill(node, NONE);
    for (int wire = 0; wire < graph.ports().size(); wire++) {
      Port port = graph.ports().get(wire);
      attach(wire, port.node(), port.direction() == Direction.IN);
    }
    for (int c = 0; c < first.length; c++) {
      attach(first[c], channels.get(c));
    }
  }

  private static int wiresOf(Automaton automaton) {
    return automaton.ends().size() + (automaton.states() > 1 ? automaton.states() : 0);
  }

  private void attach(int firstWire, Channel channel) {
    List<End> ends = channel.automaton().ends();
    for (int end = 0; end < ends.size(); end++) {
      attach(firstWire + end, channel.nodes().get(end), ends.get(end).direction() == Direction.OUT);
    }
  }

  private void attach(int wire, String name, boolean input) {
    Integer number = nodeNumbers.get(name);
    if (number == null) {
      number = nodeNames.size();
      nodeNumbers.put(name, number);
      nodeNames.add(name);
    }
    node[wire] = number;
    feeds[wire] = input;
    inputs[number] += input ? 1 : 0;
  }

  int count() {
    return node.length;
  }
}
