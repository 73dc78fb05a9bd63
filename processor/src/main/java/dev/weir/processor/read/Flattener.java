package dev.weir.processor.read;

import dev.weir.planner.graph.Automata;
import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Component;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Flow;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Port;
import dev.weir.planner.graph.Spelling;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Call;
import dev.weir.planner.table.Setting;
import dev.weir.processor.read.Definition.ChannelDefinition;
import dev.weir.processor.read.Definition.Ends;
import dev.weir.processor.read.Definition.FifoDefinition;
import dev.weir.processor.read.Definition.PortDefinition;
import dev.weir.processor.read.Definition.UseDefinition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Expands the families and copies in the parts, for one size of a connector. */
final class Flattener {
  /** A graph, with the types that enter it and the types that it must deliver. */
  record Flat(Graph graph, List<Terminal.At> sources, List<Terminal.At> sinks) {}

  private final JavaTypes types;
  private final Limits limits;
  private final Problems problems;
  private final Automaton joint = Automata.sync();
  private final List<Port> ports = new ArrayList<>();
  private final List<Channel> channels = new ArrayList<>();
  private final List<Component> components = new ArrayList<>();
  private final List<Terminal.At> sources = new ArrayList<>();
  private final List<Terminal.At> sinks = new ArrayList<>();

  Flattener(JavaTypes types, Limits limits, Problems problems) {
    this.types = types;
    this.limits = limits;
    this.problems = problems;
  }

  Flat flatten(Usage root, Map<String, Integer> size) {
    var definition = (Definition.OfConnector) root.definition;
    Copy copy = new Copy(root, "", List.of(), limits, problems);
    if (copy.configure(size)) {
      for (PortDefinition port : definition.ports()) {
        Terminal terminal = terminal(port, root, root.scope);
        for (String name : copy.namesOf(port)) {
          addPort(
              name,
              copy.attach(name, port.direction() == Direction.IN, port.site()),
              port,
              terminal);
        }
      }
      expand(copy);
    }
    TypeElement type = definition.type();
    String name = type.getSimpleName().toString();
    Graph graph = new Graph(name, definition.split(), ports, channels, components, Site.of(type));
    return new Flat(graph, sources, sinks);
  }

  private static Terminal terminal(PortDefinition port, Usage usage, TypeScope scope) {
    String owner = usage.use == null ? "" : " of " + usage.definition.type().getSimpleName();
    return new Terminal(
        port.item(), scope, usage.locate(port.site()), "port \"" + port.name() + "\"" + owner);
  }

  private void addPort(String name, String node, PortDefinition port, Terminal terminal) {
    ports.add(new Port(name, node, port.direction(), terminal.site()));
    (port.direction() == Direction.IN ? sources : sinks).add(new Terminal.At(node, terminal));
  }

  private void expand(Copy copy) {
    for (ChannelDefinition channel : ((Definition.OfConnector) copy.usage.definition).channels()) {
      copy.repeat(channel.annotation(), channel.each(), each -> addChannel(copy, channel, each));
    }
    for (Usage child : copy.usage.children) {
      UseDefinition use = Objects.requireNonNull(child.use);
      copy.repeat(use.annotation(), use.each(), each -> addUse(copy, child, use, each));
    }
    copy.reportDangling();
  }

  private void addChannel(Copy copy, ChannelDefinition channel, List<Integer> each) {
    FifoDefinition fifo = channel.fifo();
    Usage.Code code = copy.usage.functions.get(channel.annotation());
    Call call = code == null ? null : new Call(code.number(), code.method().name(), copy.indices);
    Buffering buffering = fifo == null ? null : buffering(copy, fifo, call, each);
    List<String> names = new ArrayList<>();
    List<Site> sites = new ArrayList<>();
    boolean sound = true;
    for (Ends ends : channel.ends()) {
      try {
        List<String> found = nodes(copy, ends);
        names.addAll(found);
        sites.addAll(Collections.nCopies(found.size(), ends.site()));
      } catch (Mistake mistake) {
        copy.report(mistake);
        sound = false;
      }
    }
    if (!sound) {
      copy.giveUp(channel.annotation());
      return;
    }
    Automaton automaton = channel.automaton().apply(names.size());
    List<String> nodes = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      boolean feeds = automaton.ends().get(i).direction() == Direction.OUT;
      nodes.add(copy.attach(names.get(i), feeds, sites.get(i)));
    }
    Site site = copy.usage.locate(channel.annotation().site());
    Channel added = new Channel(automaton, nodes, buffering, fifo == null ? call : null, site);
    channels.add(added);
    addTerminals(added, copy.usage, code, site);
  }

  private static List<String> nodes(Copy copy, Ends ends) {
    List<String> nodes = ends.nodes().stream().flatMap(node -> copy.nodes(node).stream()).toList();
    if (ends.count() == Ends.SOME ? nodes.isEmpty() : nodes.size() != ends.count()) {
      throw new Mistake(
          ends.site(),
          "node",
          "%s lists %s %s; %s"
              .formatted(
                  Names.quote(String.valueOf(ends.site().member())),
                  nodes.size(),
                  nodes.size() == 1 ? "node" : "nodes",
                  ends.rule()));
    }
    return nodes;
  }

  private static Buffering buffering(
      Copy copy, FifoDefinition fifo, @Nullable Call initial, List<Integer> each) {
    try {
      int capacity = copy.evaluate(fifo.capacity());
      int tokens = copy.evaluate(fifo.tokens());
      Site tokenSite = fifo.tokens().site();
      if (capacity < 1) {
        throw new Mistake(
            fifo.capacity().site(),
            "capacity",
            "the capacity is " + capacity + "; make it at least 1, or use @Sync for no buffer");
      }
      if (tokens < 0) {
        throw new Mistake(
            tokenSite,
            "capacity",
            "the fifo starts with " + tokens + " tokens; make it at least 0");
      }
      if (tokens > capacity) {
        throw new Mistake(
            tokenSite,
            "capacity",
            "%s tokens don't fit a capacity of %s; raise the capacity".formatted(tokens, capacity));
      }
      if (tokens > 0 && initial != null) {
        throw new Mistake(
            tokenSite, "capacity", "the fifo has both tokens and an initial item; remove one");
      }
      Setting setting =
          fifo.name().isEmpty()
              ? null
              : new Setting(copy.usage.capacitySetting(fifo), concat(copy.indices, each));
      return new Buffering(capacity, setting, tokens, initial);
    } catch (Mistake mistake) {
      copy.report(mistake);
      return new Buffering(1, null, 0, initial);
    }
  }

  private static List<Integer> concat(List<Integer> outer, List<Integer> inner) {
    return Stream.concat(outer.stream(), inner.stream()).toList();
  }

  /** Notes the items that a channel makes, and what its function needs. */
  private void addTerminals(Channel channel, Usage usage, Usage.@Nullable Code code, Site site) {
    Buffering buffering = channel.buffering();
    for (int i = 0; i < channel.nodes().size(); i++) {
      String node = channel.nodes().get(i);
      Flow flow = channel.automaton().ends().get(i).flow();
      boolean accepts = flow instanceof Flow.Accepts;
      if (flow instanceof Flow.Token || (!accepts && buffering != null && buffering.tokens() > 0)) {
        TypeMirror token = types.token(site);
        String label = "@" + Objects.requireNonNull(site.annotation()).kind();
        sources.add(new Terminal.At(node, new Terminal(token, usage.scope, site, label)));
      } else if (code != null) {
        ExecutableType signature = code.method().type();
        if (accepts && buffering == null) {
          String label =
              signature.getParameterTypes().size() > 1 ? "parameter " + (i + 1) + " of " : "";
          sinks.add(functionEnd(node, signature.getParameterTypes().get(i), label, code, usage));
        } else if (flow instanceof Flow.Result || (!accepts && buffering != null)) {
          sources.add(functionEnd(node, signature.getReturnType(), "", code, usage));
        }
      }
    }
  }

  private Terminal.At functionEnd(
      String node, TypeMirror type, String label, Usage.Code code, Usage usage) {
    Site site = usage.locate(code.method().site());
    return new Terminal.At(
        node,
        new Terminal(types.boxed(type), code.scope(), site, label + code.method().name() + "()"));
  }

  private void addUse(Copy outer, Usage usage, UseDefinition use, List<Integer> each) {
    Map<String, Integer> arguments = new HashMap<>();
    use.parameters().forEach(given -> arguments.put(given.name(), outer.evaluate(given.value())));
    String path = outer.qualify(Spelling.indexed(usage.label, each) + ".");
    Copy part = new Copy(usage, path, concat(outer.indices, each), limits, problems);
    if (!part.configure(arguments)) {
      outer.giveUp(use.annotation());
      return;
    }
    Bindings bindings = new Bindings(use, outer, part);
    Site bindSite = use.annotation().site("bind");
    Usage.Code body = usage.body;
    List<String> portNames = new ArrayList<>();
    for (PortDefinition port : usage.definition.ports()) {
      Terminal terminal = terminal(port, usage, body == null ? usage.scope : body.scope());
      boolean writes = port.direction() == Direction.IN;
      Iterator<String> nodes = bindings.nodesOf(port).iterator();
      for (String name : part.namesOf(port)) {
        // A component writes into the outer node; a part's write port takes from it.
        String node = outer.attach(nodes.next(), writes == (body != null), bindSite);
        if (body != null) {
          portNames.add(part.qualify(name));
          addPort(part.qualify(name), node, port, terminal);
        } else {
          String inner = part.attach(name, writes, port.site());
          List<String> ends = writes ? List.of(node, inner) : List.of(inner, node);
          channels.add(new Channel(joint, ends, usage.scope.site));
          sinks.add(new Terminal.At(ends.get(0), terminal));
        }
      }
    }
    if (body == null) {
      expand(part);
    } else {
      Setting setting = new Setting(usage.prefix, part.indices);
      components.add(new Component(setting, body.number(), portNames, usage.scope.site));
    }
  }
}
