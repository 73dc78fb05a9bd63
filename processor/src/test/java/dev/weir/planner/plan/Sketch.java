package dev.weir.planner.plan;

import dev.weir.planner.graph.Automata;
import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Flow;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Place;
import dev.weir.planner.graph.Port;
import dev.weir.planner.graph.Ranks;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Call;
import dev.weir.planner.table.Holding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a graph by hand. Each port has the name of its node. */
public final class Sketch {
  private record Named(String quote) implements Place {}

  private final List<Port> ports = new ArrayList<>();
  private final List<Channel> channels = new ArrayList<>();

  public Sketch write(String... nodes) {
    return ports(Direction.IN, nodes);
  }

  public Sketch take(String... nodes) {
    return ports(Direction.OUT, nodes);
  }

  private Sketch ports(Direction direction, String... nodes) {
    for (String node : nodes) {
      ports.add(new Port(node, node, direction, new Named(node)));
    }
    return this;
  }

  public Sketch add(Automaton automaton, String... nodes) {
    return add(automaton, null, null, nodes);
  }

  public Sketch sync(String from, String to) {
    return add(Automata.sync(), from, to);
  }

  /** Adds a channel that has a function. */
  public Sketch calling(Automaton automaton, String... nodes) {
    return add(automaton, null, new Call(channels.size(), "f", List.of()), nodes);
  }

  public Sketch fifo(int capacity, String from, String to) {
    return buffer("", capacity, Holding.PLAIN, from, to);
  }

  public Sketch buffer(String name, int capacity, Holding holding, String... nodes) {
    Flow flow = holding instanceof Holding.Queue ? new Flow.From(0) : new Flow.Result();
    Automaton automaton = Automata.buffer("Buffer", Collections.nCopies(nodes.length - 1, flow));
    return add(automaton, new Buffering(name, capacity, null, 0, null, holding), null, nodes);
  }

  private Sketch add(
      Automaton automaton,
      @Nullable Buffering buffering,
      @Nullable Call function,
      String... nodes) {
    channels.add(
        new Channel(
            automaton, List.of(nodes), buffering, function, new Named(String.join(" ", nodes))));
    return this;
  }

  /** Adds a sync and its permits, which have one place in the source. */
  public Sketch throttle(int permits, long per, String from, String to) {
    Place place = sync(from, to).channels.get(channels.size() - 1).place();
    Buffering buffering =
        new Buffering("", permits, null, 0, null, new Holding.Throttle(per, null));
    channels.add(
        new Channel(Automata.buffer("Throttle", List.of()), List.of(from), buffering, null, place));
    return this;
  }

  /** Gives end 1 of the last channel a rank at its node. */
  public Sketch rank(int rank) {
    return ranks(new Ranks(Map.of(1, rank), Map.of()));
  }

  /** Gives the last channel ranks. */
  public Sketch ranks(Ranks ranks) {
    Channel last = channels.remove(channels.size() - 1);
    channels.add(
        new Channel(
            last.automaton(),
            last.nodes(),
            last.buffering(),
            last.function(),
            ranks,
            last.place()));
    return this;
  }

  public Graph graph(boolean split) {
    return new Graph("Case", split, ports, channels, List.of(), new Named("Case"));
  }

  public Plan plan() {
    return Planner.plan(graph(true), true);
  }
}
