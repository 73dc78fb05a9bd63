package dev.weir.runtime.snapshot;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.weir.Snapshot;
import dev.weir.planner.table.Rule;
import dev.weir.planner.table.Shape;
import dev.weir.planner.table.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Draws a snapshot as a Mermaid flowchart: ports, buffers and behaviours, joined by the regions in
 * which they meet. A region whose only node is a port is drawn as that port.
 */
final class Picture {
  /** The most nodes or threads that one label names. */
  private static final int MOST_NAMES = 4;

  private final Report report;
  private final Table table;
  private final Set<String> lines = new LinkedHashSet<>();

  private Picture(Report report) {
    this.report = report;
    table = report.table();
  }

  static String of(Report report) {
    Picture picture = new Picture(report);
    picture.addPorts();
    picture.addStores();
    for (int region = 0; region < report.table().regions().size(); region++) {
      picture.addRegion(region);
    }
    picture.lines.add("classDef waiting stroke:#d97706,stroke-width:3px");
    picture.lines.add("classDef bottleneck stroke:#dc2626,stroke-width:3px");
    return "flowchart LR\n  " + String.join("\n  ", picture.lines) + "\n";
  }

  private void addPorts() {
    Map<String, List<String>> threads = new HashMap<>();
    for (Waits.AtPort queue : report.waits().queues()) {
      threads.computeIfAbsent(queue.port(), port -> new ArrayList<>()).addAll(queue.names());
    }
    Set<String> ended = Set.copyOf(report.endedPorts());
    for (int i = 0; i < report.ports().size(); i++) {
      Snapshot.Port port = report.ports().get(i);
      List<String> label = new ArrayList<>(List.of(port.name()));
      label.add(
          Text.count(port.items(), "item", "items")
              + (ended.contains(port.name()) ? ", ended" : ""));
      addLosses(port.name(), "lost", label);
      if (port.threads() > 0) {
        label.add(
            some(requireNonNull(threads.get(port.name())))
                + (port.threads() == 1 ? " waits" : " wait"));
      }
      if (port.futures() > 0) {
        label.add(Text.futures(port.futures()));
      }
      lines.add(
          "p"
              + i
              + "(["
              + quote(label)
              + "])"
              + (threads.containsKey(port.name()) ? ":::waiting" : ""));
    }
  }

  private void addLosses(String channel, String words, List<String> label) {
    long lost = report.lossesByChannel().getOrDefault(channel, 0L);
    if (lost > 0) {
      label.add(words + " " + lost);
    }
  }

  private void addStores() {
    Snapshot.Stage slowest = report.bottleneck();
    List<List<String>> labels = Text.buffers(report);
    int broadcastPort = table.ports().size(); // They come after the others.
    for (int i = 0; i < labels.size(); i++) {
      boolean holdsUp = slowest != null && slowest.name().equals(table.buffers().get(i).name());
      lines.add("b" + i + "[" + quote(labels.get(i)) + "]" + (holdsUp ? ":::bottleneck" : ""));
      if (Snapshots.isBroadcast(table, i)) {
        lines.add("b" + i + " --> p" + broadcastPort++);
      }
    }
    for (int i = 0; i < table.behaviors().size(); i++) {
      lines.add("s" + i + "{{" + quote(List.of(table.behaviors().get(i).name())) + "}}");
    }
  }

  private void addRegion(int number) {
    Shape shape = table.regions().get(number);
    if (shape.nodes().isEmpty()) {
      return;
    }
    List<String> label = new ArrayList<>(List.of(some(shape.nodes())));
    for (Rule rule : shape.rules()) {
      addLosses(rule.lossy(), rule.lossy() + " lost", label);
    }
    List<Shape.Gate> ports =
        shape.gates().stream()
            .filter(gate -> gate.kind() == Shape.Kind.WRITE || gate.kind() == Shape.Kind.TAKE)
            .toList();
    boolean isPort =
        ports.size() == 1 && label.equals(List.of(table.ports().get(ports.get(0).owner())));
    String id = isPort ? "p" + ports.get(0).owner() : "r" + number;
    if (!isPort) {
      lines.add(id + "(" + quote(label) + ")");
    }
    for (Shape.Gate gate : shape.gates().subList(isPort ? 1 : 0, shape.gates().size())) {
      lines.add(
          switch (gate.kind()) {
            case WRITE -> "p" + gate.owner() + " --> " + id;
            case TAKE -> id + " --> p" + gate.owner();
            case ROOM -> id + " --> b" + gate.owner();
            case ITEM -> "b" + gate.owner() + " --> " + id;
            case STATE -> id + " -.- s" + gate.owner();
          });
    }
  }

  private static String some(List<String> names) {
    int rest = names.size() - MOST_NAMES;
    return names.stream().limit(MOST_NAMES).collect(joining(", "))
        + (rest > 0 ? " and " + rest + " more" : "");
  }

  private static String quote(List<String> label) {
    return label.stream().map(Picture::escape).collect(joining("<br>", "\"", "\""));
  }

  /** Mermaid reads Markdown, HTML, TeX and icons in a label, so most signs become entities. */
  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    int previous = 0;
    for (int c : text.codePoints().toArray()) {
      boolean link = previous == ']' && c == '(';
      previous = c;
      if (!link && (Character.isLetterOrDigit(c) || " ,[]()".indexOf(c) >= 0)) {
        escaped.appendCodePoint(c);
      } else {
        escaped.append('#').append(c).append(';');
      }
    }
    return escaped.toString();
  }
}
