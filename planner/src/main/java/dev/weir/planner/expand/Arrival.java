package dev.weir.planner.expand;

import dev.weir.planner.declare.Annotation;
import dev.weir.planner.declare.Names;
import dev.weir.planner.declare.Problems;
import dev.weir.planner.expand.Terminal.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Shows that items of one type reach a terminal that accepts items. */
public final class Arrival {
  /** The usual types of a stage with many results. */
  private static final List<String> SPLITTABLE =
      List.of("List", "Set", "Collection", "Iterable", "Stream", "Optional");

  private final FlowGraph flows;
  private final List<Flat.At> sources;
  private final Flat.At sink;

  private Arrival(FlowGraph flows, List<Flat.At> sources, Flat.At sink) {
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
    Map<T, List<Flat.At>> origins = new LinkedHashMap<>();
    // The sinks on each node are a chain of positions among the terminals, counted from 1.
    int[] firstSink = new int[flat.nodes.size()];
    int[] nextSink = new int[flat.terminals.size() + 1];
    for (int position = flat.terminals.size(); position > 0; position--) {
      Flat.At at = flat.terminals.get(position - 1);
      if (!at.terminal().isSource()) {
        nextSink[position] = firstSink[at.node()];
        firstSink[at.node()] = position;
      }
    }
    for (Flat.At at : flat.terminals) {
      T type = at.terminal().isSource() ? typeOf.apply(at.terminal()) : null;
      if (type != null) {
        origins.computeIfAbsent(type, unused -> new ArrayList<>()).add(at);
      }
    }
    FlowGraph flows = FlowGraph.ofItems(flat);
    int[] previous = new int[flows.nodeCount()];
    for (Map.Entry<T, List<Flat.At>> origin : origins.entrySet()) {
      Set<Terminal> reached = new HashSet<>();
      for (int node : flows.search(origin.getValue(), previous)) {
        for (int position = firstSink[node]; position > 0; position = nextSink[position]) {
          Flat.At sink = flat.terminals.get(position - 1);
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
    int[] previous = new int[flows.nodeCount()];
    flows.search(sources, previous);
    int node = sink.node();
    List<String> path = new ArrayList<>(List.of(flows.name(node)));
    while (previous[node] != node) {
      node = previous[node];
      path.add(flows.name(node));
    }
    Collections.reverse(path);
    int start = node;
    Terminal source =
        sources.stream().filter(at -> at.node() == start).findFirst().orElseThrow().terminal();
    String advice = advice(source, accepted, given);
    return "%s accepts %s, but gets %s from %s along %s; %s"
        .formatted(sink().label(), accepted, given, source.label(), Names.path(path), advice);
  }

  private String advice(Terminal source, String accepted, String given) {
    if ("key".equals(sink().site().member())) {
      return "name a method that takes the stage's items";
    }
    if (isStageResult(source)
        && SPLITTABLE.stream().anyMatch(type -> given.equals(type + "<" + accepted + ">"))) {
      return "to pass each element on by itself, give the stage many = true";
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

  private static boolean isStageResult(Terminal source) {
    Annotation use = source.code() == null ? null : source.code().site().annotation();
    return source.role() == Role.RESULT && use != null && use.kind().equals("Stage");
  }
}
