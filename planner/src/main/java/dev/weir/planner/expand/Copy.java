package dev.weir.planner.expand;

import dev.weir.planner.declare.Annotation;
import dev.weir.planner.declare.Definition;
import dev.weir.planner.declare.Definition.Ends;
import dev.weir.planner.declare.Definition.PortDefinition;
import dev.weir.planner.declare.Expression;
import dev.weir.planner.declare.Limits;
import dev.weir.planner.declare.Mistake;
import dev.weir.planner.declare.Names;
import dev.weir.planner.declare.NodePattern;
import dev.weir.planner.declare.Problems;
import dev.weir.planner.declare.Range;
import dev.weir.planner.declare.Site;
import dev.weir.planner.expand.Usage.Code;
import dev.weir.planner.graph.Spelling;
import dev.weir.planner.table.Call;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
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
  private final Set<Annotation> failed = new HashSet<>();
  private final NodeTable nodes;
  private final IndexedNames indexedNames;
  private final Limits limits;
  private final Problems problems;

  /** What all copies in one flat graph share. */
  record Shared(List<String> nodes, IndexedNames names, Limits limits, Problems problems) {}

  /** Prepares a copy whose nodes' names in the flat graph begin with {@code path}. */
  Copy(Usage usage, String path, List<Integer> indices, Shared shared) {
    this.usage = usage;
    this.path = path;
    this.nodes = new NodeTable(path, shared.nodes());
    this.indices = indices;
    this.indexedNames = shared.names();
    this.limits = shared.limits();
    this.problems = shared.problems();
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
        limits.spend(size, port.size() == null ? port.site() : port.size().site(), usage.site);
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
    if (size == null) {
      return List.of(port.name());
    }
    List<String> names = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      names.add(indexedNames.of(port.name(), i));
    }
    return names;
  }

  /** Returns the indices around this copy, followed by those of one of its annotations. */
  List<Integer> indicesWith(List<Integer> each) {
    if (each.isEmpty() || indices.isEmpty()) {
      return each.isEmpty() ? indices : each;
    }
    List<Integer> all = new ArrayList<>(indices);
    all.addAll(each);
    return List.copyOf(all);
  }

  /** Returns the name in the flat graph of something that this copy names. */
  String qualify(String name) {
    return path.concat(name);
  }

  /** Attaches something that feeds a node or else takes from it, and returns the node's number. */
  int attach(String node, boolean feeds, Site site) {
    return nodes.attach(node, feeds, site);
  }

  /** Runs the action for each value of the annotation's indices, which it receives. */
  void repeat(Annotation annotation, List<Range> each, Consumer<List<Integer>> action) {
    repeat(annotation, annotation.site("each"), each, new ArrayList<>(), action);
  }

  private void repeat(
      Annotation annotation,
      Site site,
      List<Range> each,
      List<Integer> chosen,
      Consumer<List<Integer>> action) {
    try {
      if (chosen.size() == each.size()) {
        limits.spend(1, site, usage.site);
        action.accept(chosen.size() == 1 ? List.of(chosen.get(0)) : List.copyOf(chosen));
        return;
      }
      Range range = each.get(chosen.size());
      long first = evaluate(range.first());
      long last = evaluate(range.last());
      limits.require(last - first + 1, site, usage.site);
      // Many empty ranges inside a long one take time too.
      limits.spend(first > last && !chosen.isEmpty() ? 1 : 0, site, usage.site);
      for (long value = first; value <= last; value++) {
        Integer boxed = (int) value;
        values.put(range.name(), boxed);
        chosen.add(boxed);
        repeat(annotation, site, each, chosen, action);
        chosen.remove(chosen.size() - 1);
      }
      values.remove(range.name());
    } catch (Mistake mistake) {
      report(mistake);
      giveUp(annotation);
    }
  }

  /** Notes that a copy of the annotation is left out, so that its nodes may dangle. */
  void giveUp(Annotation annotation) {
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
    List<String> names = new ArrayList<>(1);
    expand(pattern, names);
    return names;
  }

  /** Adds those names to a list, and returns the largest value of the last index. */
  private int expand(NodePattern pattern, List<String> names) {
    int start = names.size();
    names.add(pattern.name());
    int last = 0;
    for (int position = 0; position < pattern.indices().size(); position++) {
      NodePattern.Index index = pattern.indices().get(position);
      int first = evaluate(index.first());
      last = index.last() == null ? first : evaluate(index.last());
      if (first < 0 && first <= last) {
        throw new Mistake(
            pattern.site(),
            "index",
            "%s has the negative index %s; indices start at 0"
                .formatted(Names.quote(pattern.name()), first));
      }
      if (first == last && names.size() == start + 1) {
        names.set(start, indexedNames.of(names.get(start), first));
        continue;
      }
      List<String> added = names.subList(start, names.size());
      List<String> shorter = List.copyOf(added);
      added.clear();
      if (first > last) {
        break;
      }
      limits.spend(shorter.size() * ((long) last - first), pattern.site(), usage.site);
      for (String name : shorter) {
        for (long i = first; i <= last; i++) {
          names.add(indexedNames.of(name, (int) i));
        }
      }
    }
    return last;
  }

  /**
   * Returns a use of a function. Only the connector's own functions can be supplied for each index
   * of their annotations; a part's are supplied for each copy of the part.
   */
  @Nullable Call call(@Nullable Code code, List<Integer> each) {
    return code == null
        ? null
        : new Call(code.number(), code.method().name(), usage.use == null ? each : indices);
  }

  /** Returns the nodes that one member of an annotation lists. */
  List<String> nodes(Ends ends) {
    List<String> names = new ArrayList<>();
    addNodes(ends, names);
    return names;
  }

  List<String> nodes(NodePattern pattern) {
    List<String> names = new ArrayList<>(1);
    addNodes(pattern, names);
    return names;
  }

  void addNodes(Ends ends, List<String> names) {
    for (int i = 0; i < ends.nodes().size(); i++) {
      addNodes(ends.nodes().get(i), names);
    }
  }

  /** Adds the nodes that a pattern stands for. One named like a list of ports must be in it. */
  private void addNodes(NodePattern pattern, List<String> names) {
    int start = names.size();
    int last = expand(pattern, names);
    Integer size = listSize(pattern.name());
    if (size == null || names.size() == start) {
      return;
    }
    if (pattern.indices().size() != 1) {
      throw new Mistake(
          pattern.site(),
          "index",
          "%s is a list of ports; give it one index, as in \"%s[0]\""
              .formatted(Names.quote(pattern.name()), pattern.name()));
    }
    if (last >= size) {
      throw new Mistake(
          pattern.site(),
          "index",
          "%s is past the end of a list of %s %s; lower the index, or raise the @Size"
              .formatted(
                  Names.quote(names.get(names.size() - 1)), size, size == 1 ? "port" : "ports"));
    }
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
    if (nodes.hasDangling()) {
      nodes.reportDangling(usage, this::isDoubtful, context(), problems);
    }
  }

  /** Returns whether something faulty that mentions the node was left out. */
  boolean isDoubtful(String node) {
    String name = Names.base(node);
    return doubtful.contains(name)
        || usage.doubtful.contains(name)
        || doubtful.contains(Definition.ANY)
        || usage.doubtful.contains(Definition.ANY);
  }

  private String context() {
    return values.isEmpty() ? "" : " (where " + Spelling.values(values) + ")";
  }
}
