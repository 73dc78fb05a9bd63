package dev.weir.planner.expand;

import dev.weir.planner.declare.Definition.Binding;
import dev.weir.planner.declare.Definition.PortDefinition;
import dev.weir.planner.declare.Definition.UseDefinition;
import dev.weir.planner.declare.Expression;
import dev.weir.planner.declare.Mistake;
import dev.weir.planner.declare.Names;
import dev.weir.planner.declare.NodePattern;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Works out which outer node each port of one copy of a part is joined to. */
final class Bindings {
  private final UseDefinition use;
  private final Copy outer;
  private final Copy part;
  private final Map<String, PortDefinition> ports = new HashMap<>();
  private final Map<String, String> nodes = new HashMap<>();

  Bindings(UseDefinition use, Copy outer, Copy part) {
    this.use = use;
    this.outer = outer;
    this.part = part;
    for (PortDefinition port : part.usage.definition.ports()) {
      ports.put(port.name(), port);
    }
    for (Binding binding : use.bindings()) {
      PortDefinition port = ports.get(binding.port().name());
      if (port != null) {
        bind(port, binding);
      }
    }
  }

  private void bind(PortDefinition port, Binding binding) {
    NodePattern target = binding.node();
    boolean wholeList = port.size() != null && binding.port().indices().isEmpty();
    List<String> left = wholeList ? part.namesOf(port) : elements(port, binding.port());
    List<String> right;
    if (wholeList && !target.isSlice()) {
      right = outer.nodes(firstElements(target, left.size(), port));
    } else if (target.isSlice()) {
      right = outer.nodes(target);
    } else {
      right = Collections.nCopies(left.size(), outer.nodes(target).get(0));
    }
    if (left.size() != right.size()) {
      throw mistake(
          "%s binds %s to %s; make the two sides equally long"
              .formatted(
                  Names.quote(port.name()),
                  count(left.size(), "port"),
                  count(right.size(), "node")));
    }
    for (int i = 0; i < left.size(); i++) {
      if (nodes.put(left.get(i), right.get(i)) != null) {
        throw mistake("port " + Names.quote(left.get(i)) + " is bound twice; remove one binding");
      }
    }
  }

  private static String count(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns the ports that the left side of a binding names. */
  private List<String> elements(PortDefinition port, NodePattern pattern) {
    List<String> named = outer.expand(pattern);
    Integer size = part.listSize(port.name());
    if (named.isEmpty() || (size == null && pattern.indices().isEmpty())) {
      return named;
    }
    NodePattern.Index index = pattern.indices().get(0);
    if (size == null
        || pattern.indices().size() > 1
        || outer.evaluate(Objects.requireNonNullElse(index.last(), index.first())) >= size) {
      throw mistake(
          "%s has no port %s; %s is %s"
              .formatted(
                  use.target().ownerName(),
                  Names.quote(named.get(named.size() - 1)),
                  Names.quote(port.name()),
                  size == null ? "a single port" : "a list of " + size));
    }
    return named;
  }

  /** Returns the slice that a name stands for when a whole list is bound to it. */
  private NodePattern firstElements(NodePattern list, int count, PortDefinition port) {
    Integer size = outer.listSize(list.name());
    boolean single =
        list.indices().isEmpty()
            ? outer.usage.definition.ports().stream()
                .anyMatch(p -> p.size() == null && p.name().equals(list.name()))
            : size != null;
    if (single) {
      throw mistake(
          "%s is a list of ports, but is bound to a single port; bind it to a list or a slice"
              .formatted(Names.quote(port.name())));
    }
    if (size != null && size < count) {
      throw mistake(
          "%s has %s, but %s has only %s; set the part's params to match"
              .formatted(
                  Names.quote(port.name()), count(count, "port"), Names.quote(list.name()), size));
    }
    List<NodePattern.Index> indices = new ArrayList<>(list.indices());
    indices.add(
        new NodePattern.Index(
            Expression.of(0, list.site(), "index"),
            Expression.of(count - 1, list.site(), "index")));
    return new NodePattern(list.name(), indices, list.site());
  }

  /** Returns the outer node for each of a definition's ports: the bound one, or its namesake. */
  List<String> nodesOf(PortDefinition port) {
    List<String> names = part.namesOf(port);
    Integer size = outer.listSize(port.name());
    List<String> found = new ArrayList<>();
    for (String name : names) {
      String bound = nodes.get(name);
      if (bound == null && size != null && (port.size() == null || found.size() >= size)) {
        throw mistake(
            "port %s of %s has no namesake in the list of %s here; bind it, or set the part's params"
                .formatted(Names.quote(name), use.target().ownerName(), count(size, "port")));
      }
      found.add(bound == null ? name : bound);
    }
    return found;
  }

  private Mistake mistake(String message) {
    return new Mistake(use.annotation().site("bind"), "binding", message);
  }
}
