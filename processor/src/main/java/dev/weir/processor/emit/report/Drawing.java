package dev.weir.processor.emit.report;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Automata;
import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Component;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Place;
import dev.weir.planner.graph.Port;
import dev.weir.planner.graph.Spelling;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Call;
import dev.weir.planner.table.Holding;
import dev.weir.planner.table.Setting;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
    BATCH,
    THROTTLE,
    STAGE,
    BROADCAST,
    ROUTER,
    PARTITION,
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

  /** What a throttle's buffer and its sync have in common. */
  private record Origin(Place place, String node) {
    Origin(Channel channel) {
      this(channel.place(), channel.nodes().get(0));
    }
  }

  private final SortedMap<Integer, List<Figure>> figures = new TreeMap<>();
  private final List<Line> lines = new ArrayList<>();
  private final Map<String, Figure> nodes = new HashMap<>();

  /** The throttles that wait to be drawn on their syncs. */
  private final Map<Origin, Deque<Buffering>> throttles = new HashMap<>();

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
    for (Channel channel : plan.graph().channels()) {
      Buffering buffering = channel.buffering();
      if (buffering != null && buffering.holding() instanceof Holding.Throttle) {
        throttles.computeIfAbsent(new Origin(channel), origin -> new ArrayDeque<>()).add(buffering);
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
      drawBuffer(channel, channel.buffering());
    } else if (automaton.equals(Automata.sync())) {
      drawSync(channel);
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
      drawThrough(
          channel,
          Labels.isPartition(channel) ? Shape.PARTITION : Shape.TRANSFORM,
          function.name());
    } else if (Automata.isRouter(automaton)) {
      drawThrough(channel, Shape.ROUTER, "×");
    } else {
      drawThrough(channel, Shape.BEHAVIOR, automaton.kind());
    }
  }

  private void drawBuffer(Channel channel, Buffering buffering) {
    Holding holding = buffering.holding();
    String label = Labels.of(buffering);
    if (holding instanceof Holding.Queue) {
      drawThrough(channel, Shape.FIFO, label);
    } else if (holding instanceof Holding.Batch) {
      drawThrough(channel, Shape.BATCH, label);
    } else if (holding instanceof Holding.Stage) {
      drawThrough(channel, Shape.STAGE, label);
    } else if (holding instanceof Holding.Subscribers) {
      drawThrough(channel, Shape.BROADCAST, label);
    }
  }

  private void drawSync(Channel channel) {
    Deque<Buffering> waiting = throttles.get(new Origin(channel));
    if (waiting == null || waiting.isEmpty()) {
      drawLine(channel, Stroke.ARROW, "");
    } else {
      drawThrough(channel, Shape.THROTTLE, Labels.of(waiting.remove()));
    }
  }

  private void drawLine(Channel channel, Stroke stroke, String label) {
    String text = words(label, ranks(channel, 0), ranks(channel, 1));
    lines.add(new Line(node(channel.nodes().get(0)), node(channel.nodes().get(1)), stroke, text));
  }

  private void drawThrough(Channel channel, Shape shape, String label) {
    List<Figure> ends = channel.nodes().stream().map(this::node).toList();
    // A stage works under no region's lock.
    boolean inside =
        shape != Shape.STAGE && ends.stream().map(Figure::region).distinct().count() == 1;
    Figure figure = add(shape, label, inside ? ends.get(0).region() : BETWEEN);
    Stroke entry =
        shape == Shape.FIFO || shape == Shape.BATCH || shape == Shape.THROTTLE
            ? Stroke.STEM
            : Stroke.ARROW;
    for (int i = 0; i < ends.size(); i++) {
      String name = words(endName(channel, shape, i), ranks(channel, i));
      lines.add(
          channel.automaton().ends().get(i).direction() == Direction.OUT
              ? new Line(figure, ends.get(i), Stroke.ARROW, name)
              : new Line(ends.get(i), figure, entry, name));
    }
  }

  private static String endName(Channel channel, Shape shape, int end) {
    if (shape == Shape.BEHAVIOR) {
      return channel.automaton().ends().get(end).name();
    } else if (shape == Shape.PARTITION && end > 0) {
      return String.valueOf(end - 1);
    }
    Buffering buffering = channel.buffering();
    boolean errors =
        buffering != null && buffering.holding() instanceof Holding.Stage stage && stage.errors();
    return errors && end == channel.nodes().size() - 1 ? "errors" : "";
  }

  private static String ranks(Channel channel, int end) {
    Integer out = channel.ranks().inRouter().get(end);
    Integer in = channel.ranks().atNode().get(end);
    return words(
        out == null ? "" : Labels.rank(out) + " out",
        in == null ? "" : Labels.rank(in) + " into " + channel.nodes().get(end));
  }

  private static String words(String... words) {
    return Stream.of(words).filter(word -> !word.isEmpty()).collect(Collectors.joining(", "));
  }
}
