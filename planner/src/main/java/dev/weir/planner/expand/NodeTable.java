package dev.weir.planner.expand;

import dev.weir.planner.declare.Names;
import dev.weir.planner.declare.Problems;
import dev.weir.planner.declare.Site;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The nodes of one copy of a connector, and whether anything feeds and takes from each. */
final class NodeTable {
  /** Looking for a near name reads all names, so only the first errors get one. */
  private static final int MOST_SUGGESTIONS = 100;

  private static final class Node {
    /** Its number in the flat graph. */
    final int number;

    /** The first mention, which is the only kind that a dangling node has. */
    final Site site;

    /** The first mention by a channel or a part, as opposed to a port. */
    @Nullable Site attached;

    boolean fed;
    boolean taken;

    Node(int number, Site site) {
      this.number = number;
      this.site = site;
    }
  }

  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final String path;
  private final List<String> flatNames;

  /** Prepares for nodes whose names, after the path, are added to those of the flat graph. */
  NodeTable(String path, List<String> flatNames) {
    this.path = path;
    this.flatNames = flatNames;
  }

  /** Notes that something gives items to the node, or else takes them, and returns its number. */
  int attach(String name, boolean feeds, Site site) {
    Node node = nodes.get(name);
    if (node == null) {
      node = new Node(flatNames.size(), site);
      flatNames.add(path.isEmpty() ? name : path.concat(name));
      nodes.put(name, node);
    }
    node.fed |= feeds;
    node.taken |= !feeds;
    if (node.attached == null && site.annotation() != null) {
      node.attached = site;
    }
    return node.number;
  }

  boolean hasDangling() {
    for (Node node : nodes.values()) {
      if (node.fed != node.taken) {
        return true;
      }
    }
    return false;
  }

  /** Reports each name that has a dangling node, except the doubtful ones. */
  void reportDangling(Usage usage, Predicate<String> doubtful, String context, Problems problems) {
    nodes.forEach(
        (name, node) -> {
          if (node.fed != node.taken && !doubtful.test(name)) {
            problems.add(
                usage.locate(node.site),
                "dangling",
                Names.base(name),
                () ->
                    (node.fed ? "nothing takes from node " : "nothing feeds node ")
                        + Names.quote(name)
                        + context
                        + advice(name, node, problems.count() < MOST_SUGGESTIONS));
          }
        });
  }

  /** Whatever is attached to a dangling port faces the same way as the port. */
  private static String portAdvice(Node node) {
    Site attached = node.attached;
    if (attached == null) {
      return "; attach a channel to the port, or remove it";
    }
    String add = node.fed ? "add a channel from the node" : "add a channel to the node";
    return "from".equals(attached.member()) || "to".equals(attached.member())
        ? "; the channel there, %s, points the other way; turn it round, or %s"
            .formatted(attached.quote(), add)
        : "; %s only %s it; %s".formatted(attached.quote(), node.fed ? "feeds" : "takes from", add);
  }

  private String advice(String name, Node node, boolean suggest) {
    if (node.site.annotation() == null) {
      return portAdvice(node);
    }
    String advice =
        node.fed ? "add a channel from it, or a take port" : "add a channel to it, or a write port";
    if (!suggest) {
      return "; " + advice;
    }
    // A node that lacks just what this one has is the best guess, so those come first.
    String base = Names.base(name);
    List<String> others =
        nodes.entrySet().stream()
            .sorted(Comparator.comparing(e -> node.fed ? e.getValue().fed : e.getValue().taken))
            .map(entry -> Names.base(entry.getKey()))
            .distinct()
            .toList();
    String nearest = Names.nearest(base, others);
    return nearest == null
        ? "; " + advice
        : "; did you mean " + Names.quote(nearest + name.substring(base.length())) + "?";
  }
}
