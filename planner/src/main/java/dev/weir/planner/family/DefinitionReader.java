package dev.weir.planner.family;

import dev.weir.planner.declare.Annotation;
import dev.weir.planner.declare.ChannelParser;
import dev.weir.planner.declare.Definition;
import dev.weir.planner.declare.Definition.Parameter;
import dev.weir.planner.declare.Definition.PortDefinition;
import dev.weir.planner.declare.Definition.PortKind;
import dev.weir.planner.declare.Definition.UseDefinition;
import dev.weir.planner.declare.Expression;
import dev.weir.planner.declare.Holder;
import dev.weir.planner.declare.Members;
import dev.weir.planner.declare.MethodDefinition;
import dev.weir.planner.declare.ParameterParser;
import dev.weir.planner.declare.Problems;
import dev.weir.planner.declare.Site;
import dev.weir.planner.declare.UseParser;
import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Flow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the lines of one definition that {@link DeclarationWriter} wrote. */
final class DefinitionReader {
  /** A type, or one of its methods. It is no record, whose {@code equals} is slow to link. */
  private static final class Named implements Holder {
    private final String quote;
    private final String ownerName;
    private final String qualifiedName;

    Named(String quote, String ownerName, String qualifiedName) {
      this.quote = quote;
      this.ownerName = ownerName;
      this.qualifiedName = qualifiedName;
    }

    @Override
    public String quote() {
      return quote;
    }

    @Override
    public String ownerName() {
      return ownerName;
    }

    @Override
    public String qualifiedName() {
      return qualifiedName;
    }

    @Override
    public String id() {
      return qualifiedName + " " + (quote.equals(ownerName) ? qualifiedName : quote);
    }
  }

  private record Method(String name, int arity, boolean isGeneric, boolean isVoid, Site site)
      implements MethodDefinition {}

  final Holder type;

  private final Problems problems = new Problems();
  private final Set<String> scope = new LinkedHashSet<>();
  private final ChannelParser channels = new ChannelParser(scope, problems, new HashSet<>());
  private final List<PortDefinition> ports = new ArrayList<>();
  private final List<UseDefinition> uses = new ArrayList<>();
  private final List<Method> methods = new ArrayList<>();
  private final Map<String, Integer> ordinals = new HashMap<>();
  private final List<Automaton.End> ends = new ArrayList<>();
  private final List<Automaton.Transition> steps = new ArrayList<>();
  private final List<List<Integer>> regions = new ArrayList<>();
  private @Nullable Annotation connector;
  private @Nullable List<Parameter> parameters;
  private @Nullable Method function;
  private @Nullable Method helper;
  private @Nullable Holder part;
  private int states;

  DefinitionReader(String name, String qualifiedName) {
    type = new Named(name, name, qualifiedName);
  }

  /** Reads a line, given all definitions, by number. */
  void read(Words words, List<DefinitionReader> all) {
    String first = words.next();
    switch (first) {
      case "write" -> readPort(PortKind.WRITE, words);
      case "take" -> readPort(PortKind.TAKE, words);
      case "broadcast" -> readPort(PortKind.BROADCAST, words);
      case "method" -> readMethod(words);
      case "function", "body" -> function = methods.get(words.number());
      case "helper" -> helper = methods.get(words.number());
      case "part" -> part = all.get(words.number()).type;
      case "end" -> ends.add(new Automaton.End(words.next(), flow(words)));
      case "step" -> {
        int from = words.number();
        int to = words.number();
        steps.add(new Automaton.Transition(from, words.numbers(), to, Automaton.Mark.PLAIN));
      }
      case "region" -> regions.add(words.numbers());
      case "states" -> states = words.number();
      default -> add(annotation(function == null ? type : function.site().holder(), first, words));
    }
  }

  Definition definition() {
    return connector == null
        ? new Definition.OfComponent(type, function, ports, Set.of(), problems.list())
        : new Definition.OfConnector(
            connector,
            parameters,
            ports,
            channels.channels(),
            channels.priorities(),
            uses,
            Set.of(),
            problems.list());
  }

  private void add(Annotation annotation) {
    switch (annotation.kind()) {
      case "Connector" -> {
        connector = annotation;
        parameters = ParameterParser.parse(annotation, scope, problems);
      }
      case "Use" ->
          uses.add(UseParser.parse(annotation, Objects.requireNonNull(part), scope, problems));
      case "Priority" -> channels.addPriority(annotation);
      case "Behavior" ->
          channels.addBehavior(
              annotation, new Automaton(type.ownerName(), ends, states, steps, regions));
      default -> channels.addChannel(annotation, function, helper);
    }
    function = null;
    helper = null;
  }

  private void readPort(PortKind kind, Words words) {
    String name = words.next();
    Site site = siteOfMethod(name);
    Expression size = null;
    if (words.hasNext()) {
      Annotation annotation = annotation(site.holder(), words.next(), words);
      if (annotation.kind().equals("Size")) {
        size = Members.size(annotation.string("value"), annotation.site("value"), scope);
      } else {
        site = annotation.site();
      }
    }
    ports.add(new PortDefinition(name, kind, size, site));
  }

  private void readMethod(Words words) {
    int number = words.number();
    String name = words.next();
    int arity = words.number();
    Set<String> properties = new HashSet<>();
    while (words.hasNext()) {
      properties.add(words.next());
    }
    methods.add(
        number,
        new Method(
            name,
            arity,
            properties.contains("generic"),
            properties.contains("void"),
            siteOfMethod(name)));
  }

  private Site siteOfMethod(String name) {
    return Site.of(new Named(name.concat("()"), type.ownerName(), type.qualifiedName()));
  }

  private static Flow flow(Words words) {
    return switch (words.next()) {
      case "from" -> new Flow.From(words.number());
      case "held" -> new Flow.Held(words.number());
      case "token" -> new Flow.Token();
      default -> new Flow.Accepts();
    };
  }

  private Annotation annotation(Holder holder, String first, Words words) {
    Map<String, List<Object>> members = new LinkedHashMap<>();
    List<Object> entries = new ArrayList<>();
    while (words.hasNext()) {
      boolean quoted = words.atQuote();
      String word = words.next();
      if (!quoted && word.endsWith("=")) {
        entries = new ArrayList<>();
        members.put(word.substring(0, word.length() - 1), entries);
      } else {
        entries.add(quoted ? word : constant(word));
      }
    }
    String key = holder.quote().concat(first);
    int ordinal = ordinals.getOrDefault(key, 0);
    ordinals.put(key, ordinal + 1);
    return new Annotation(holder, first.substring(1), ordinal, members);
  }

  private static Object constant(String word) {
    if (word.endsWith(".class")) {
      return new Annotation.ClassLiteral(word.substring(0, word.lastIndexOf('.')));
    }
    return switch (word) {
      case "true", "false" -> Boolean.valueOf(word);
      default -> Integer.valueOf(word);
    };
  }
}
