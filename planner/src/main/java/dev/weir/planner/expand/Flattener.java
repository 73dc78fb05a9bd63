package dev.weir.planner.expand;

import dev.weir.planner.declare.BufferDefinition;
import dev.weir.planner.declare.Definition;
import dev.weir.planner.declare.Definition.ChannelDefinition;
import dev.weir.planner.declare.Definition.Ends;
import dev.weir.planner.declare.Definition.Fixed;
import dev.weir.planner.declare.Definition.PortDefinition;
import dev.weir.planner.declare.Definition.PortKind;
import dev.weir.planner.declare.Definition.UseDefinition;
import dev.weir.planner.declare.Limits;
import dev.weir.planner.declare.Mistake;
import dev.weir.planner.declare.Names;
import dev.weir.planner.declare.Problems;
import dev.weir.planner.declare.Site;
import dev.weir.planner.expand.Terminal.Role;
import dev.weir.planner.expand.Usage.Code;
import dev.weir.planner.expand.Usage.UsedChannel;
import dev.weir.planner.graph.Automata;
import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Component;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Port;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Call;
import dev.weir.planner.table.Holding;
import dev.weir.planner.table.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Expands the families and copies in the parts, for one size of a connector. */
public final class Flattener {
  private static final Automaton PERMITS = Automata.buffer("Throttle", List.of());
  private static final Automaton SUBSCRIBERS = Automata.buffer("BroadcastPort", List.of());

  private final Copy.Shared shared;
  private final List<String> nodes = new ArrayList<>();
  private final List<int[]> ends = new ArrayList<>();
  private final List<Port> ports = new ArrayList<>();
  private final List<Channel> channels = new ArrayList<>();
  private final List<Component> components = new ArrayList<>();
  private final List<Flat.At> terminals = new ArrayList<>();

  /** The ends of the channel that is being added, and the members that list them. */
  private final List<String> names = new ArrayList<>();

  private final List<Site> sites = new ArrayList<>();

  private Flattener(Limits limits, Problems problems) {
    shared = new Copy.Shared(nodes, new IndexedNames(), limits, problems);
  }

  /**
   * Returns the graph of one size, and reports all that is wrong with it but for its items' types.
   *
   * @param size the values of the parameters that the builder picks
   * @throws Limits.Exceeded if the size is too large
   */
  public static Flat flatten(
      UsageTree tree, Map<String, Integer> size, Limits limits, Problems problems) {
    Flat flat = new Flattener(limits, problems).flatten(tree, size);
    LoopValidator.validate(flat, problems);
    return flat;
  }

  private Flat flatten(UsageTree tree, Map<String, Integer> size) {
    Usage root = tree.usages().get(0);
    Definition.OfConnector definition = tree.connector();
    Copy copy = new Copy(root, "", List.of(), shared);
    if (copy.configure(size)) {
      for (Terminal terminal : root.ports) {
        PortDefinition port = definition.ports().get(terminal.index());
        for (String name : copy.namesOf(port)) {
          int node = copy.attach(name, port.kind() == PortKind.WRITE, port.site());
          addPort(name, node, port, terminal);
        }
      }
      expand(copy);
    }
    String name = definition.type().ownerName();
    boolean split = definition.annotation().value("split", Boolean.class, true);
    return new Flat(
        new Graph(name, split, ports, channels, components, root.place()), nodes, ends, terminals);
  }

  private void addPort(String name, int node, PortDefinition port, Terminal terminal) {
    if (port.kind() == PortKind.BROADCAST) {
      Buffering subscribers = new Buffering(name, 1, null, 0, null, new Holding.Subscribers());
      add(SUBSCRIBERS, new int[] {node}, subscribers, null, terminal.site());
    } else {
      ports.add(new Port(name, nodes.get(node), port.direction(), terminal.site()));
    }
    terminals.add(new Flat.At(node, terminal));
  }

  private void add(
      Automaton automaton,
      int[] attached,
      @Nullable Buffering buffering,
      @Nullable Call call,
      Site site) {
    channels.add(new Channel(automaton, namesOf(attached), buffering, call, site));
    ends.add(attached);
  }

  private List<String> namesOf(int[] attached) {
    if (attached.length == 2) {
      return List.of(nodes.get(attached[0]), nodes.get(attached[1]));
    }
    List<String> found = new ArrayList<>(attached.length);
    for (int node : attached) {
      found.add(nodes.get(node));
    }
    return found;
  }

  private void expand(Copy copy) {
    var definition = (Definition.OfConnector) copy.usage.definition;
    Ranker ranker = definition.priorities().isEmpty() ? null : new Ranker(copy, channels);
    for (UsedChannel channel : copy.usage.channels) {
      ChannelDefinition declared = channel.definition();
      copy.repeat(
          declared.annotation(), declared.each(), each -> addChannel(copy, channel, each, ranker));
    }
    for (Usage child : copy.usage.children) {
      UseDefinition use = Objects.requireNonNull(child.use);
      copy.repeat(use.annotation(), use.each(), each -> addUse(copy, child, each, ranker));
    }
    if (ranker != null) {
      ranker.rank(definition.priorities());
    }
    copy.reportDangling();
  }

  private void addChannel(
      Copy copy, UsedChannel channel, List<Integer> each, @Nullable Ranker ranker) {
    ChannelDefinition definition = channel.definition();
    Buffering buffering =
        definition.buffer() == null ? null : new Buffers(copy, channel, each).buffering();
    names.clear();
    sites.clear();
    boolean sound = true;
    for (int i = 0; i < definition.ends().size(); i++) {
      Ends member = definition.ends().get(i);
      try {
        int start = names.size();
        copy.addNodes(member, names);
        requireCount(names.size() - start, member);
        while (sites.size() < names.size()) {
          sites.add(member.site());
        }
      } catch (Mistake mistake) {
        copy.report(mistake);
        sound = false;
      }
    }
    if (!sound) {
      copy.giveUp(definition.annotation());
      return;
    }
    Automaton automaton = definition.automaton().apply(names.size());
    int[] attached = new int[names.size()];
    for (int i = 0; i < attached.length; i++) {
      boolean feeds = automaton.ends().get(i).direction() == Direction.OUT;
      attached[i] = copy.attach(names.get(i), feeds, sites.get(i));
    }

    if (ranker != null) {
      ranker.noteChannel(definition.annotation().kind(), automaton, names);
    }
    if (definition.buffer() instanceof BufferDefinition.Throttle) {
      add(automaton, attached, null, null, channel.site());
      add(PERMITS, new int[] {attached[0]}, buffering, null, channel.site());
    } else {
      Call call = buffering == null ? copy.call(channel.function(), each) : null;
      add(automaton, attached, buffering, call, channel.site());
    }
    boolean noTokens = buffering != null && buffering.tokens() == 0;
    for (int i = 0; i < channel.terminals().size(); i++) {
      Terminal terminal = channel.terminals().get(i);
      if (!noTokens || terminal.role() != Role.TOKEN) {
        terminals.add(new Flat.At(attached[terminal.index()], terminal));
      }
    }
  }

  private static void requireCount(int count, Ends ends) {
    if (ends.count() == Ends.SOME ? count == 0 : count != ends.count()) {
      throw new Mistake(
          ends.site(),
          "node",
          "%s lists %s %s; %s"
              .formatted(
                  Names.quote(String.valueOf(ends.site().member())),
                  count,
                  count == 1 ? "node" : "nodes",
                  ends.rule()));
    }
  }

  private void addUse(Copy outer, Usage usage, List<Integer> each, @Nullable Ranker ranker) {
    UseDefinition use = Objects.requireNonNull(usage.use);
    Map<String, Integer> arguments = new HashMap<>();
    for (Fixed given : use.parameters()) {
      arguments.put(given.name(), outer.evaluate(given.value()));
    }
    String path = outer.qualify(IndexedNames.spell(usage.label, each).concat("."));
    Copy part = new Copy(usage, path, outer.indicesWith(each), shared);
    if (!part.configure(arguments)) {
      outer.giveUp(use.annotation());
      return;
    }
    Bindings bindings = new Bindings(use, outer, part);
    Site bindSite = use.annotation().site("bind");
    Code body = usage.body;
    List<String> portNames = new ArrayList<>();
    List<String> inputs = new ArrayList<>();
    for (Terminal terminal : usage.ports) {
      PortDefinition port = usage.definition.ports().get(terminal.index());
      // A part's broadcast port gives its items to the outer node, as a take port does.
      boolean writes = port.kind() == PortKind.WRITE;
      Iterator<String> bound = bindings.nodesOf(port).iterator();
      for (String name : part.namesOf(port)) {
        String outerName = bound.next();
        // A component writes into the outer node; a part's write port takes from it.
        int node = outer.attach(outerName, writes == (body != null), bindSite);
        if (body != null) {
          String portName = part.qualify(name);
          portNames.add(portName);
          addPort(portName, node, port, terminal);
          continue;
        }
        if (writes) {
          inputs.add(outerName);
        } else if (ranker != null) {
          ranker.noteJoint(inputs, outerName);
        }
        int inner = part.attach(name, writes, port.site());
        int[] joint = writes ? new int[] {node, inner} : new int[] {inner, node};
        add(Automata.sync(), joint, null, null, usage.place());
        terminals.add(new Flat.At(joint[0], terminal));
      }
    }
    if (body == null) {
      expand(part);
    } else {
      Setting setting = new Setting(usage.prefix, part.indices);
      components.add(new Component(setting, body.number(), portNames, usage.place()));
    }
  }
}
