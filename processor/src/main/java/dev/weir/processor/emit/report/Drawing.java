package dev.weir.processor.emit.report;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Automata;
import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Component;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Port;
import dev.weir.planner.graph.Spelling;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Call;
import dev.weir.planner.table.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** What a picture of a connector shows, in any format. Its labels are plain text. */
final class Drawing {
  /** The region of a figure that lies between regions. */
  private static final int BETWEEN = -1;

  private static final List<String> COLOURS =
      List.of(
          "#dbeafe", "#dcfce7", "#fef3c7", "#fce7f3", "#ede9fe", "#cffafe", "#ffedd5", "#e5e7eb");

  enum Shape {
    PORT,
    NODE,
    /** A node inside a part. Its long name would crowd the picture. */
    PRIVATE_NODE,
    FIFO,
    ROUTER,
    TRANSFORM,
    BEHAVIOR,
    COMPONENT
  }

  enum Stroke {
    ARROW,
    /** The first half of an arrow that goes through a figure. */
    STEM,
    LOSSY,
    FILTER,
    DRAIN,
    ASYNC_DRAIN,
    SPOUT,
    /** Between a component and a node. */
    PORT
  }

  record Figure(String id, Shape shape, String label, int region) {}

  record Line(Figure from, Figure to, Stroke stroke, String label) {}

  private final SortedMap<Integer, List<Figure>> figures = new TreeMap<>();
  private final List<Line> lines = new ArrayList<>();
  private final Map<String, Figure> nodes = new HashMap<>();
  private int count;

  Drawing(Plan plan) {
    Map<String, Port> ports = new HashMap<>();
    plan.graph().ports().forEach(port -> ports.put(port.name(), port));
    Set<String> ofComponents = new HashSet<>();
    plan.graph().components().forEach(component -> ofComponents.addAll(component.ports()));
    Set<String> boundary = new HashSet<>();
    ports.values().stream()
        .filter(port -> !ofComponents.contains(port.name()))
        .forEach(port -> boundary.add(port.node()));
    for (int region = 0; region < plan.regions().size(); region++) {
      for (String node : plan.regions().get(region).nodes()) {
        Shape shape = node.contains(".") ? Shape.PRIVATE_NODE : Shape.NODE;
        nodes.put(node, add(boundary.contains(node) ? Shape.PORT : shape, node, region));
      }
    }
    plan.graph().channels().forEach(this::draw);
    for (Component component : plan.graph().components()) {
      Setting setting = component.setting();
      Figure box =
          add(Shape.COMPONENT, Spelling.indexed(setting.name(), setting.indices()), BETWEEN);
      for (String name : component.ports()) {
        Port port = requireNonNull(ports.get(name));
        Figure node = node(port.node());
        boolean writes = port.direction() == Direction.IN;
        lines.add(new Line(writes ? box : node, writes ? node : box, Stroke.PORT, ""));
      }
    }
  }

  /** Returns the figures that lie between regions. */
  List<Figure> between() {
    return figures.getOrDefault(BETWEEN, List.of());
  }

  /** Returns the figures of each region that has any. */
  Map<Integer, List<Figure>> regions() {
    return figures.tailMap(0);
  }

  List<Line> lines() {
    return lines;
  }

  static String colour(int region) {
    return COLOURS.get(region % COLOURS.size());
  }

  private Figure node(String name) {
    return requireNonNull(nodes.get(name));
  }

  private Figure add(Shape shape, String label, int region) {
    Figure figure = new Figure("n" + count++, shape, label, region);
    figures.computeIfAbsent(region, r -> new ArrayList<>()).add(figure);
    return figure;
  }

  private void draw(Channel channel) {
    Automaton automaton = channel.automaton();
    Call function = channel.function();
    if (channel.buffering() != null) {
      drawThrough(channel, Shape.FIFO, label(channel.buffering()));
    } else if (automaton.equals(Automata.sync())) {
      drawLine(channel, Stroke.ARROW, "");
    } else if (automaton.equals(Automata.lossySync())) {
      drawLine(channel, Stroke.LOSSY, "");
    } else if (automaton.equals(Automata.syncDrain())) {
      drawLine(channel, Stroke.DRAIN, "");
    } else if (automaton.equals(Automata.asyncDrain())) {
      drawLine(channel, Stroke.ASYNC_DRAIN, "");
    } else if (automaton.equals(Automata.syncSpout())) {
      drawLine(channel, Stroke.SPOUT, "");
    } else if (function != null && automaton.equals(Automata.filter())) {
      drawLine(channel, Stroke.FILTER, function.name() + "?");
    } else if (function != null) {
      drawThrough(channel, Shape.TRANSFORM, function.name());
    } else if (Automata.isRouter(automaton)) {
      drawThrough(channel, Shape.ROUTER, "×");
    } else {
      drawThrough(channel, Shape.BEHAVIOR, automaton.kind());
    }
  }

  /** Shows what a fifo starts with as dots, and its capacity unless that is always 1. */
  private static String label(Buffering buffering) {
    int size = buffering.initialSize();
    String dots = size <= 3 ? "●".repeat(size) : size + "●";
    if (buffering.capacity() == 1 && buffering.setting() == null) {
      return dots;
    }
    Setting setting = buffering.setting();
    String name = setting == null ? "" : setting.name().replaceFirst("Capacity$", "") + ": ";
    return name + (size == 0 ? "" : dots + " of ") + buffering.capacity();
  }

  private void drawLine(Channel channel, Stroke stroke, String label) {
    lines.add(new Line(node(channel.nodes().get(0)), node(channel.nodes().get(1)), stroke, label));
  }

  private void drawThrough(Channel channel, Shape shape, String label) {
    List<Figure> ends = channel.nodes().stream().map(this::node).toList();
    boolean inside = ends.stream().map(Figure::region).distinct().count() == 1;
    Figure figure = add(shape, label, inside ? ends.get(0).region() : BETWEEN);
    for (int i = 0; i < ends.size(); i++) {
      Automaton.End end = channel.automaton().ends().get(i);
      String name = shape == Shape.BEHAVIOR ? end.name() : "";
      lines.add(
          end.direction() == Direction.OUT
              ? new Line(figure, ends.get(i), Stroke.ARROW, name)
              : new Line(
                  ends.get(i), figure, shape == Shape.FIFO ? Stroke.STEM : Stroke.ARROW, name));
    }
  }
}
