package dev.weir.planner.expand;

import dev.weir.planner.declare.Names;
import dev.weir.planner.declare.Problems;
import dev.weir.planner.expand.Terminal.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Shows that items of one type reach a terminal that accepts items. */
public final class Arrival {
  private final FlowGraph flows;
  private final Map<String, Terminal> sources;
  private final Terminal.At sink;

  private Arrival(FlowGraph flows, Map<String, Terminal> sources, Terminal.At sink) {
    this.flows = flows;
    this.sources = sources;
    this.sink = sink;
  }

  /**
   * Follows the items through a graph, by one search for each type.
   *
   * @param typeOf gives the type of a source's items, or null if they need not be followed
   * @param action gets each type with its nearest arrival at each terminal that it reaches
   */
  public static <T> void findAll(
      Flat flat, Function<Terminal, @Nullable T> typeOf, BiConsumer<T, Arrival> action) {
    Map<T, Map<String, Terminal>> origins = new LinkedHashMap<>();
    for (Terminal.At at : flat.terminals) {
      T type = at.terminal().isSource() ? typeOf.apply(at.terminal()) : null;
      if (type != null) {
        origins
            .computeIfAbsent(type, unused -> new LinkedHashMap<>())
            .putIfAbsent(at.node(), at.terminal());
      }
    }
    if (origins.isEmpty()) {
      return;
    }
    Map<String, List<Terminal.At>> sinks = new HashMap<>();
    for (Terminal.At at : flat.terminals) {
      if (!at.terminal().isSource()) {
        sinks.computeIfAbsent(at.node(), unused -> new ArrayList<>(1)).add(at);
      }
    }
    FlowGraph flows = FlowGraph.ofItems(flat.graph());
    for (Map.Entry<T, Map<String, Terminal>> origin : origins.entrySet()) {
      Set<Terminal> reached = new HashSet<>();
      for (String node : flows.search(origin.getValue().keySet()).keySet()) {
        for (Terminal.At sink : sinks.getOrDefault(node, List.of())) {
          if (reached.add(sink.terminal())) {
            action.accept(origin.getKey(), new Arrival(flows, origin.getValue(), sink));
          }
        }
      }
    }
  }

  public Terminal sink() {
    return sink.terminal();
  }

  /**
   * Reports that the sink does not accept these items.
   *
   * @param type tells the items' type from all others
   * @param accepted the sink's type, for the message
   * @param given the items' type, for the message
   */
  public void refuse(String type, String accepted, String given, Problems problems) {
    // An item that a part's port refuses would be refused again inside it.
    problems.addOncePerUse(sink().site(), "type", type, () -> message(accepted, given));
  }

  private String message(String accepted, String given) {
    List<String> path = flows.path(sources.keySet(), sink.node());
    Terminal source = Objects.requireNonNull(sources.get(path.get(0)));
    return "%s accepts %s, but gets %s from %s along %s; %s"
        .formatted(
            sink().label(), accepted, given, source.label(), Names.path(path), advice(source));
  }

  private String advice(Terminal source) {
    if ("key".equals(sink().site().member())) {
      return "name a method that takes the stage's items";
    }
    return switch (source.role() == Role.TOKEN ? source.label() : "") {
      case "@Fifo" ->
          "\"tokens\" fills a fifo with Tokens, so to start with an item of another type, name a"
              + " method that returns it in \"initial\" instead";
      case "@Behavior" ->
          "a take port with no flow gives Tokens, so say whose items it gives, as in"
              + " flows = \"in -> out\"";
      default -> "change one of the types, or put a @Transform between";
    };
  }
}
