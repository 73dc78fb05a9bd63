package dev.weir.processor.read;

import dev.weir.planner.graph.Automata;
import dev.weir.planner.graph.Automaton;
import dev.weir.processor.read.Definition.ChannelDefinition;
import dev.weir.processor.read.Definition.Ends;
import dev.weir.processor.read.Definition.FifoDefinition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Reads the annotations of the built-in channels. */
final class ChannelParser {
  /** The channels that go on the interface. They are read in this order on every compiler. */
  private static final List<String> ON_INTERFACE =
      List.of("Sync", "LossySync", "Fifo", "Router", "SyncDrain", "AsyncDrain", "SyncSpout");

  private static final Pattern COMMA_IN_INDEX = Pattern.compile("\\[[^\\[\\],]*+,");

  private final Problems problems;
  private final MethodParser methods;
  private final Set<String> doubtful;
  private final Map<String, Automaton> automata = new HashMap<>();

  ChannelParser(Problems problems, MethodParser methods, Set<String> doubtful) {
    this.problems = problems;
    this.methods = methods;
    this.doubtful = doubtful;
  }

  List<ChannelDefinition> parse(TypeElement type, Collection<String> parameters) {
    List<ChannelDefinition> channels = new ArrayList<>();
    for (String kind : ON_INTERFACE) {
      for (Mirror annotation : Mirror.all(type, kind)) {
        add(channels, annotation, null, parameters);
      }
    }
    for (String kind : List.of("Filter", "Transform")) {
      for (Method method : methods.annotated(kind)) {
        Method function =
            problems.attempt(
                () -> kind.equals("Filter") ? methods.filter(method) : methods.transform(method));
        for (Mirror annotation : Mirror.all(method.element(), kind)) {
          if (function == null) {
            doubtful.addAll(annotation.words());
          } else {
            add(channels, annotation, function, parameters);
          }
        }
      }
    }
    return channels;
  }

  private void add(
      List<ChannelDefinition> channels,
      Mirror annotation,
      @Nullable Method function,
      Collection<String> parameters) {
    int known = problems.count();
    Set<String> scope = new LinkedHashSet<>(parameters);
    List<Range> each = Members.each(annotation, scope, problems);
    String kind = annotation.kind();
    List<Ends> ends =
        switch (kind) {
          case "SyncDrain", "AsyncDrain", "SyncSpout" ->
              List.of(ends(annotation, "value", 2, "@" + kind + " joins two nodes", scope));
          case "Router" ->
              List.of(
                  end(annotation, "from", scope),
                  ends(annotation, "to", Ends.SOME, "@Router needs at least one output", scope));
          case "Transform" -> {
            int arity = Objects.requireNonNull(function).arity();
            String rule = function.name() + "() needs one for each parameter, and has " + arity;
            yield List.of(
                ends(annotation, "from", arity, rule, scope), end(annotation, "to", scope));
          }
          default -> List.of(end(annotation, "from", scope), end(annotation, "to", scope));
        };
    boolean sound = problems.count() == known;
    FifoDefinition fifo = kind.equals("Fifo") ? fifo(annotation, scope) : null;
    if (!sound) {
      doubtful.addAll(annotation.words());
    } else {
      channels.add(
          new ChannelDefinition(
              annotation, count -> automaton(kind, count), ends, each, fifo, function));
    }
  }

  private Automaton automaton(String kind, int ends) {
    return automata.computeIfAbsent(
        kind + ends,
        unused ->
            switch (kind) {
              case "Sync" -> Automata.sync();
              case "LossySync" -> Automata.lossySync();
              case "Fifo" -> Automata.fifo();
              case "Router" -> Automata.router(ends - 1);
              case "SyncDrain" -> Automata.syncDrain();
              case "AsyncDrain" -> Automata.asyncDrain();
              case "SyncSpout" -> Automata.syncSpout();
              case "Filter" -> Automata.filter();
              case "Transform" -> Automata.transform(ends - 1);
              default -> throw new IllegalArgumentException(kind);
            });
  }

  private Ends end(Mirror annotation, String member, Set<String> scope) {
    Ends ends = ends(annotation, member, 1, "it takes one", scope);
    if (ends.nodes().stream().anyMatch(NodePattern::isSlice)) {
      problems.add(
          ends.site(),
          "index",
          Names.quote(member)
              + " is one node, so it can't be a slice; repeat the channel with each");
    }
    return ends;
  }

  private Ends ends(Mirror annotation, String member, int count, String rule, Set<String> scope) {
    Site site = annotation.site(member);
    List<NodePattern> nodes = new ArrayList<>();
    for (String text : annotation.strings(member)) {
      problems.attempt(() -> nodes.add(node(text, site, count, scope)));
    }
    return new Ends(nodes, count, rule, site);
  }

  private static NodePattern node(String text, Site site, int count, Set<String> scope) {
    List<String> pieces =
        Stream.of(text.split(",", -1)).map(String::strip).filter(p -> !p.isEmpty()).toList();
    // A comma between brackets is a faulty index, which the parser explains better.
    boolean several = pieces.size() > 1 && !COMMA_IN_INDEX.matcher(text).find();
    if (several && count != 1) {
      throw new Mistake(
          site,
          "node",
          "%s is several nodes in one string; write %s"
              .formatted(
                  Names.quote(text),
                  pieces.stream().map(Names::quote).collect(Collectors.joining(", ", "{", "}"))));
    }
    return new TextParser(text, site, "node", scope).whole(TextParser::node);
  }

  /** A faulty member gives way to a harmless value, so that the rest of the graph is checked. */
  private FifoDefinition fifo(Mirror annotation, Set<String> scope) {
    Expression capacity = problems.attempt(() -> amount(annotation, "capacity", 1, scope));
    Expression tokens = problems.attempt(() -> amount(annotation, "tokens", 0, scope));
    String initialName = annotation.string("initial");
    Site initialSite = annotation.site("initial");
    Method initial =
        initialName.isEmpty()
            ? null
            : problems.attempt(() -> methods.initial(initialName, initialSite));
    return new FifoDefinition(
        capacity == null
            ? Expression.of(Integer.MAX_VALUE, annotation.site(), "capacity")
            : capacity,
        tokens == null ? Expression.of(0, annotation.site(), "capacity") : tokens,
        initial,
        Members.optionalName(annotation, "name", problems));
  }

  private static Expression amount(
      Mirror annotation, String member, int otherwise, Set<String> scope) {
    String computed = member + "Of";
    if (annotation.string(computed).isEmpty()) {
      return Expression.of(
          annotation.value(member, Integer.class, otherwise), annotation.site(member), "capacity");
    }
    if (annotation.has(member)) {
      throw new Mistake(
          annotation.site(computed),
          "capacity",
          "both " + member + " and " + computed + " are given; remove one");
    }
    return new TextParser(annotation.string(computed), annotation.site(computed), "capacity", scope)
        .whole(TextParser::expression);
  }
}
