package dev.weir.processor.read;

import dev.weir.planner.graph.Spelling;
import dev.weir.processor.read.Definition.PortDefinition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One copy of a connector in the flat graph: a usage, with values for its parameters and indices.
 */
final class Copy {
  final Usage usage;

  /** The values of the {@code each} indices around it, outermost first. */
  final List<Integer> indices;

  private final String path;
  private final Map<String, Integer> values = new LinkedHashMap<>();
  private final Map<String, Integer> listSizes = new HashMap<>();
  private final Set<String> doubtful = new HashSet<>();
  private final Set<Mirror> failed = new HashSet<>();
  private final NodeTable nodes = new NodeTable();
  private final Limits limits;
  private final Problems problems;

  /** Prepares a copy whose nodes' names in the flat graph begin with {@code path}. */
  Copy(Usage usage, String path, List<Integer> indices, Limits limits, Problems problems) {
    this.usage = usage;
    this.path = path;
    this.indices = indices;
    this.limits = limits;
    this.problems = problems;
  }

  /** Gives the parameters their values and the lists their sizes, and returns whether it could. */
  boolean configure(Map<String, Integer> given) {
    try {
      if (usage.definition instanceof Definition.OfConnector connector) {
        for (Definition.Parameter parameter : Objects.requireNonNull(connector.parameters())) {
          Integer value = given.get(parameter.name());
          values.put(
              parameter.name(),
              value != null ? value : evaluate(((Definition.Fixed) parameter).value()));
        }
      }
      for (PortDefinition port : usage.definition.ports()) {
        int size = port.size() == null ? 1 : evaluate(port.size());
        if (port.size() != null) {
          if (size < 0) {
            throw port.size()
                .mistake("is " + size + ", which is no size for a list; make it at least 0");
          }
          listSizes.put(port.name(), size);
        }
        limits.spend(size, usage.locate(port.size() == null ? port.site() : port.size().site()));
      }
      return true;
    } catch (Mistake mistake) {
      report(mistake);
      return false;
    }
  }

  int evaluate(Expression expression) {
    return expression.evaluate(values);
  }

  /** Returns the length of the list of ports with this name, if there is one. */
  @Nullable Integer listSize(String name) {
    return listSizes.get(name);
  }

  /** Returns the name of a port, or the names of the ports in a list. */
  List<String> namesOf(PortDefinition port) {
    Integer size = listSize(port.name());
    return size == null
        ? List.of(port.name())
        : IntStream.range(0, size).mapToObj(i -> port.name() + "[" + i + "]").toList();
  }

  /** Returns the name in the flat graph of something that this copy names. */
  String qualify(String name) {
    return path + name;
  }

  /**
   * Attaches something that feeds a node or else takes from it, and returns the node's flat name.
   */
  String attach(String node, boolean feeds, Site site) {
    nodes.attach(node, feeds, site);
    return qualify(node);
  }

  /** Runs the action for each value of the annotation's indices, which it receives. */
  void repeat(Mirror annotation, List<Range> each, Consumer<List<Integer>> action) {
    repeat(annotation, each, new ArrayList<>(), action);
  }

  private void repeat(
      Mirror annotation, List<Range> each, List<Integer> chosen, Consumer<List<Integer>> action) {
    try {
      if (chosen.size() == each.size()) {
        limits.spend(1, usage.locate(annotation.site("each")));
        action.accept(List.copyOf(chosen));
        return;
      }
      Range range = each.get(chosen.size());
      long first = evaluate(range.first());
      long last = evaluate(range.last());
      Site site = usage.locate(range.first().site());
      limits.require(last - first + 1, site);
      // Many empty ranges inside a long one take time too.
      limits.spend(first > last && !chosen.isEmpty() ? 1 : 0, site);
      for (long value = first; value <= last; value++) {
        values.put(range.name(), (int) value);
        chosen.add((int) value);
        repeat(annotation, each, chosen, action);
        chosen.remove(chosen.size() - 1);
      }
      values.remove(range.name());
    } catch (Mistake mistake) {
      report(mistake);
      giveUp(annotation);
    }
  }

  /** Notes that a copy of the annotation is left out, so that its nodes may dangle. */
  void giveUp(Mirror annotation) {
    if (failed.add(annotation)) {
      doubtful.addAll(annotation.words());
      for (Usage child : usage.children) {
        if (child.use != null && child.use.annotation().equals(annotation)) {
          doubtful.addAll(child.use.nodesWith(child.definition));
        }
      }
    }
  }

  /** Returns the names that a pattern stands for, with the last index running fastest. */
  List<String> expand(NodePattern pattern) {
    List<String> names = List.of(pattern.name());
    for (NodePattern.Index index : pattern.indices()) {
      int first = evaluate(index.first());
      int last = index.last() == null ? first : evaluate(index.last());
      if (first > last) {
        return List.of();
      }
      if (first < 0) {
        throw new Mistake(
            pattern.site(),
            "index",
            "%s has the negative index %s; indices start at 0"
                .formatted(Names.quote(pattern.name()), first));
      }
      limits.spend(names.size() * ((long) last - first), usage.locate(pattern.site()));
      List<String> longer = new ArrayList<>();
      for (String name : names) {
        IntStream.rangeClosed(first, last).forEach(i -> longer.add(name + "[" + i + "]"));
      }
      names = longer;
    }
    return names;
  }

  /** Returns the nodes that a pattern stands for. One named like a list of ports must be in it. */
  List<String> nodes(NodePattern pattern) {
    List<String> names = expand(pattern);
    Integer size = listSize(pattern.name());
    if (size == null || names.isEmpty()) {
      return names;
    }
    if (pattern.indices().size() != 1) {
      throw new Mistake(
          pattern.site(),
          "index",
          "%s is a list of ports; give it one index, as in \"%s[0]\""
              .formatted(Names.quote(pattern.name()), pattern.name()));
    }
    NodePattern.Index index = pattern.indices().get(0);
    if (evaluate(Objects.requireNonNullElse(index.last(), index.first())) >= size) {
      throw new Mistake(
          pattern.site(),
          "index",
          "%s is past the end of a list of %s %s; lower the index, or raise the @Size"
              .formatted(
                  Names.quote(names.get(names.size() - 1)), size, size == 1 ? "port" : "ports"));
    }
    return names;
  }

  /** Reports an error once for its place, with the values that first led to it. */
  void report(Mistake mistake) {
    problems.add(
        usage.locate(mistake.site),
        mistake.tag,
        "",
        () -> {
          int advice = mistake.text.lastIndexOf("; ");
          return new StringBuilder(mistake.text).insert(advice, context()).toString();
        });
  }

  void reportDangling() {
    nodes.reportDangling(
        usage,
        name -> doubtful.contains(name) || usage.doubtful.contains(name),
        context(),
        problems);
  }

  private String context() {
    return values.isEmpty() ? "" : " (where " + Spelling.values(values) + ")";
  }
}
