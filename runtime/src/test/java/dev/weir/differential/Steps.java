package dev.weir.differential;

import dev.weir.differential.Channel.Kind;
import dev.weir.differential.Step.Move;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists a circuit's steps: a node that moves needs all its outputs and one of its inputs. */
final class Steps {
  /** A channel, or one side of a buffer, with the moves of which it does at most one in a step. */
  private record Part(List<String> takesFrom, List<Move> moves) {}

  private final Circuit circuit;
  private final List<Part> parts = new ArrayList<>();
  private final List<Step> found = new ArrayList<>();

  private Steps(Circuit circuit) {
    this.circuit = circuit;
  }

  static List<Step> of(Circuit circuit) {
    Steps steps = new Steps(circuit);
    Set<String> nodes = new TreeSet<>();
    for (int i = 0; i < circuit.channels().size(); i++) {
      Channel channel = circuit.channels().get(i);
      nodes.addAll(channel.from());
      nodes.addAll(channel.to());
      List<Move> moves = moves(i, channel);
      if (channel.holdsItems()) {
        steps.parts.add(new Part(channel.from(), moves.subList(0, 1)));
        steps.parts.add(new Part(List.of(), moves.subList(1, moves.size())));
      } else {
        steps.parts.add(new Part(channel.from(), moves));
      }
    }
    nodes.forEach(first -> steps.grow(first, new TreeMap<>(), List.of()));
    return steps.found;
  }

  private static List<Move> moves(int index, Channel channel) {
    if (channel.kind() == Kind.BEHAVIOR) {
      return channel.behavior().transitions().stream()
          .map(t -> new Move(index, channel, t.ends(), t.from(), t.to()))
          .toList();
    }
    List<List<Integer>> ends =
        switch (channel.kind()) {
          case LOSSY_SYNC, FILTER -> List.of(List.of(0, 1), List.of(0));
          case ASYNC_DRAIN, FIFO, BATCH, STAGE ->
              IntStream.range(0, channel.ends()).mapToObj(List::of).toList();
          case ROUTER, PARTITION ->
              IntStream.range(1, channel.ends()).mapToObj(to -> List.of(0, to)).toList();
          default -> List.of(IntStream.range(0, channel.ends()).boxed().toList());
        };
    return ends.stream().map(moving -> new Move(index, channel, moving, 0, 0)).toList();
  }

  /**
   * Finds the steps that extend some moves, and whose first node by name is the given one.
   *
   * @param chosen the moves, by their parts' numbers
   * @param written the nodes that get their item from their write port
   */
  private void grow(String first, Map<Integer, Move> chosen, List<String> written) {
    TreeSet<String> nodes = new TreeSet<>(Set.of(first));
    Map<String, Move> feeders = new HashMap<>();
    for (Move move : chosen.values()) {
      nodes.addAll(move.nodes());
      for (String node : move.nodes(false)) {
        if (feeders.put(node, move) != null || written.contains(node)) {
          return;
        }
      }
    }
    if (!nodes.first().equals(first)) {
      return;
    }
    for (int part = 0; part < parts.size(); part++) {
      Move move = chosen.get(part);
      for (String node : parts.get(part).takesFrom()) {
        if (nodes.contains(node) && (move == null || !move.nodes(true).contains(node))) {
          tryMoves(part, node, true, first, chosen, written);
          return;
        }
      }
    }
    for (String node : nodes) {
      if (!feeders.containsKey(node) && !written.contains(node)) {
        if (circuit.writePorts().contains(node)) {
          grow(first, chosen, Stream.concat(written.stream(), Stream.of(node)).toList());
        }
        for (int part = 0; part < parts.size(); part++) {
          tryMoves(part, node, false, first, chosen, written);
        }
        return;
      }
    }
    finish(List.copyOf(chosen.values()), nodes, written, feeders);
  }

  private void tryMoves(
      int part,
      String node,
      boolean accepts,
      String first,
      Map<Integer, Move> chosen,
      List<String> written) {
    for (Move move : parts.get(part).moves()) {
      if (move.nodes(accepts).contains(node) && chosen.putIfAbsent(part, move) == null) {
        grow(first, chosen, written);
        chosen.remove(part);
      }
    }
  }

  private void finish(
      List<Move> chosen, Set<String> nodes, List<String> written, Map<String, Move> feeders) {
    List<Move> moves = new ArrayList<>();
    Set<Integer> passes = new HashSet<>();
    Set<Integer> exclusive = new HashSet<>();
    for (Move move : chosen) {
      if (moves.isEmpty() || moves.get(moves.size() - 1).index() != move.index()) {
        moves.add(move);
      } else if (move.channel().buffer().capacity() > 1 || move.is(Kind.STAGE)) {
        // The builder can give any stage more places.
        moves.set(
            moves.size() - 1,
            new Move(move.index(), move.channel(), List.of(0, move.givingEnd()), 0, 0));
      } else {
        return; // One place never has both room and an item.
      }
      if (move.is(Kind.LOSSY_SYNC) && move.gives()) {
        passes.add(move.index());
      }
      if (!move.channel().holdsItems() || (move.gives() && move.channel().to().size() > 1)) {
        exclusive.add(move.index());
      }
    }
    List<String> ports = new ArrayList<>(written);
    circuit.takePorts().stream().filter(nodes::contains).forEach(ports::add);
    if (!ports.isEmpty()
        || moves.stream().anyMatch(m -> m.channel().buffer() != null || m.from() != m.to())) {
      found.add(
          new Step(moves, nodes, ports, feeders, passes, exclusive, ranks(moves, nodes, feeders)));
    }
  }

  private Map<Circuit.Priority, Integer> ranks(
      List<Move> moves, Set<String> nodes, Map<String, Move> feeders) {
    Map<Circuit.Priority, Integer> ranks = new HashMap<>();
    for (Circuit.Priority priority : circuit.priorities()) {
      if (priority.ofRouter()) {
        moves.stream()
            .filter(move -> move.is(Kind.ROUTER) && move.channel().from().contains(priority.node()))
            .forEach(move -> ranks.put(priority, priority.rankOf(move.nodes(false))));
      } else if (nodes.contains(priority.node())) {
        Move feeder = feeders.get(priority.node());
        ranks.put(priority, priority.rankOf(feeder == null ? List.of() : feeder.channel().from()));
      }
    }
    return ranks;
  }
}
