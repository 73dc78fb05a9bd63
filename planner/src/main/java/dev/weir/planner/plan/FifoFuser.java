package dev.weir.planner.plan;

import static dev.weir.planner.table.Effect.NONE;
import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Automaton.End;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Flow;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Call;
import dev.weir.planner.table.Holding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Replaces each chain of plain fifos by one fifo with all their places, which behaves the same once
 * the inner moves are hidden. Plain nodes and plain syncs may stand between them.
 */
final class FifoFuser {
  private final Wires wires;
  private final List<Channel> channels;

  /** By node: how many wires are its outputs. */
  private final int[] outputs;

  /** By node: a queue or sync that it feeds, or none. */
  private final int[] link;

  private FifoFuser(Wires wires) {
    this.wires = wires;
    channels = wires.graph.channels();
    outputs = new int[wires.nodeNames.size()];
    link = new int[outputs.length];
    Arrays.fill(link, NONE);
    for (int wire = 0; wire < wires.count(); wire++) {
      if (wires.node[wire] != NONE && !wires.feeds[wire]) {
        outputs[wires.node[wire]]++;
      }
    }
    for (int c = 0; c < channels.size(); c++) {
      if (isPlainQueue(channels.get(c)) || isSync(channels.get(c))) {
        link[wires.node[wires.first[c]]] = c;
      }
    }
  }

  /** Returns the wires of the fused graph, which are those given if it has no chain. */
  static Wires fuse(Wires wires) {
    Graph graph = wires.graph;
    List<Channel> fused = new FifoFuser(wires).fuse();
    return fused.size() == graph.channels().size()
        ? wires
        : new Wires(
            new Graph(
                graph.name(),
                graph.split(),
                graph.ports(),
                fused,
                graph.components(),
                graph.place()));
  }

  /**
   * Tells whether a channel is a fifo that is no more than its places. One with a delay is more,
   * even beside one with none: its capacity also bounds how many items can age at once.
   */
  private static boolean isPlainQueue(Channel channel) {
    Buffering buffering = channel.buffering();
    return buffering != null
        && buffering.name().isEmpty()
        && buffering.setting() == null
        && buffering.holding() instanceof Holding.Queue queue
        && queue.delay() == 0
        && queue.delaySetting() == null;
  }

  private static boolean isSync(Channel channel) {
    List<End> ends = channel.automaton().ends();
    return Primitive.isRigid(channel)
        && ends.size() == 2
        && ends.get(1).flow() instanceof Flow.From;
  }

  private List<Channel> fuse() {
    int[] next = new int[channels.size()];
    boolean[] continues = new boolean[next.length];
    for (int c = 0; c < next.length; c++) {
      next[c] = isPlainQueue(channels.get(c)) ? queueAfter(c) : NONE;
      if (next[c] != NONE) {
        continues[next[c]] = true;
      }
    }
    // A ring of fifos has no first one, and is left as it is.
    List<Channel> result = new ArrayList<>(channels);
    boolean[] gone = new boolean[next.length];
    for (int first = 0; first < next.length; first++) {
      int head = first;
      for (int last = first; !continues[first] && next[last] != NONE; last = next[last]) {
        Channel joined = join(result.get(head), channels.get(next[last]));
        if (joined == null) {
          head = next[last];
          continue;
        }
        result.set(head, joined);
        for (int c = last; c != next[last]; c = linkAfter(c)) {
          gone[linkAfter(c)] = true;
        }
      }
    }
    List<Channel> kept = new ArrayList<>(next.length);
    for (int c = 0; c < next.length; c++) {
      if (!gone[c]) {
        kept.add(result.get(c));
      }
    }
    return kept;
  }

  /** Returns the queue that a queue leads to through syncs alone, or none. */
  private int queueAfter(int queue) {
    int next = linkAfter(queue);
    while (next != NONE && channels.get(next).buffering() == null) {
      next = linkAfter(next);
    }
    return next;
  }

  /** Returns the queue or sync that has a node to itself with this one, or none. */
  private int linkAfter(int channel) {
    int node = wires.node[wires.first[channel] + 1];
    return wires.inputs[node] == 1 && outputs[node] == 1 ? link[node] : NONE;
  }

  /** Joins two queues, unless one fifo can't have their capacity or hold their start. */
  private static @Nullable Channel join(Channel first, Channel second) {
    Buffering a = requireNonNull(first.buffering());
    Buffering b = requireNonNull(second.buffering());
    long capacity = (long) a.capacity() + b.capacity();
    Call initial = a.initial() != null ? a.initial() : b.initial();
    if (capacity >= Buffering.UNBOUNDED
        || (initial != null && a.initialSize() + b.initialSize() > 1)) {
      return null;
    }
    return new Channel(
        first.automaton(),
        List.of(first.nodes().get(0), second.nodes().get(1)),
        new Buffering((int) capacity, null, a.tokens() + b.tokens(), initial),
        null,
        second.ranks(),
        first.place());
  }
}
