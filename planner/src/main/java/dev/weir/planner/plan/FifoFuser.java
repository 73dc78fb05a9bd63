package dev.weir.planner.plan;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Automata;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Call;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Replaces each chain of fifos by one fifo with all their places, which behaves the same once the
 * inner moves are hidden. Plain nodes and plain syncs may stand between them.
 */
final class FifoFuser {
  private final List<Channel> channels;

  /** For each node with one input, one output and no port: the channel that it feeds. */
  private final Map<String, Integer> onlyOutput = new HashMap<>();

  private FifoFuser(Graph graph) {
    channels = graph.channels();
    Map<String, Integer> ends = new HashMap<>();

    for (int i = 0; i < channels.size(); i++) {
      Channel channel = channels.get(i);
      for (int end = 0; end < channel.nodes().size(); end++) {
        ends.merge(channel.nodes().get(end), 1, Integer::sum);
        if (channel.automaton().ends().get(end).direction() == Direction.IN) {
          onlyOutput.put(channel.nodes().get(end), i);
        }
      }
    }
    onlyOutput.keySet().removeIf(node -> ends.getOrDefault(node, 0) != 2);
    graph.ports().forEach(port -> onlyOutput.remove(port.node()));
  }

  static Graph fuse(Graph graph) {
    List<Channel> fused = new FifoFuser(graph).fuse();
    return new Graph(
        graph.name(), graph.split(), graph.ports(), fused, graph.components(), graph.place());
  }

  private List<Channel> fuse() {
    Map<Integer, List<Integer>> paths = new HashMap<>();
    BitSet continues = new BitSet();
    for (int i = 0; i < channels.size(); i++) {
      List<Integer> path = channels.get(i).buffering() == null ? List.of() : pathToNextFifo(i);
      if (!path.isEmpty()) {
        paths.put(i, path);
        continues.set(path.get(path.size() - 1));
      }
    }
    // A ring of fifos has no first one, and is left as it is.
    Map<Integer, Channel> result = new TreeMap<>();
    IntStream.range(0, channels.size()).forEach(i -> result.put(i, channels.get(i)));
    for (int first = 0; first < channels.size(); first++) {
      int head = first;
      List<Integer> path = continues.get(first) ? null : paths.get(first);
      while (path != null) {
        int next = path.get(path.size() - 1);
        Channel joined = join(requireNonNull(result.get(head)), channels.get(next));
        if (joined == null) {
          head = next;
        } else {
          path.forEach(result::remove);
          result.put(head, joined);
        }
        path = paths.get(next);
      }
    }
    return List.copyOf(result.values());
  }

  /** Returns the syncs after a fifo and then the fifo that they lead to, or nothing. */
  private List<Integer> pathToNextFifo(int fifo) {
    List<Integer> path = new ArrayList<>();
    Integer next = onlyOutput.get(channels.get(fifo).nodes().get(1));
    while (next != null) {
      path.add(next);
      Channel channel = channels.get(next);
      if (channel.buffering() != null) {
        return path;
      }
      next =
          channel.automaton().equals(Automata.sync())
              ? onlyOutput.get(channel.nodes().get(1))
              : null;
    }
    return List.of();
  }

  /** Joins two fifos, unless the builder may set a capacity or one fifo can't hold their start. */
  private static @Nullable Channel join(Channel first, Channel second) {
    Buffering a = requireNonNull(first.buffering());
    Buffering b = requireNonNull(second.buffering());
    long capacity = (long) a.capacity() + b.capacity();
    Call initial = a.initial() != null ? a.initial() : b.initial();
    if (a.setting() != null
        || b.setting() != null
        || capacity > Integer.MAX_VALUE
        || (initial != null && a.initialSize() + b.initialSize() > 1)) {
      return null;
    }
    return new Channel(
        first.automaton(),
        List.of(first.nodes().get(0), second.nodes().get(1)),
        new Buffering((int) capacity, null, a.tokens() + b.tokens(), initial),
        null,
        first.place());
  }
}
