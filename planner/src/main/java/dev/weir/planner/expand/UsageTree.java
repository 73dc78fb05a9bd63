package dev.weir.planner.expand;

import dev.weir.planner.declare.Definition;
import dev.weir.planner.declare.Definition.Binding;
import dev.weir.planner.declare.Definition.ChannelDefinition;
import dev.weir.planner.declare.Definition.Fixed;
import dev.weir.planner.declare.Definition.Parameter;
import dev.weir.planner.declare.Definition.PortDefinition;
import dev.weir.planner.declare.Definition.UseDefinition;
import dev.weir.planner.declare.Holder;
import dev.weir.planner.declare.Limits;
import dev.weir.planner.declare.MethodDefinition;
import dev.weir.planner.declare.Mistake;
import dev.weir.planner.declare.Names;
import dev.weir.planner.declare.Problems;
import dev.weir.planner.declare.Site;
import dev.weir.planner.expand.Usage.Code;
import dev.weir.planner.expand.Usage.UsedChannel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Unfolds the {@code @Use}s under a connector, and checks each against what it uses. */
public final class UsageTree {
  /** Gives the definition of what a {@code @Use} names. */
  public interface Parts {
    /** Returns the definition, for the {@code @Use} at a place. */
    Definition find(Holder target, Site use);
  }

  private final Parts parts;
  private final Problems problems;
  private final Limits limits = new Limits(Map.of());
  private final List<Holder> path = new ArrayList<>();
  private final List<Usage> usages = new ArrayList<>();
  private final Terminals terminals = new Terminals();
  private int nextNumber;

  private UsageTree(Parts parts, Problems problems) {
    this.parts = parts;
    this.problems = problems;
  }

  public static UsageTree unfold(Definition.OfConnector connector, Parts parts, Problems problems) {
    UsageTree tree = new UsageTree(parts, problems);
    tree.visit(new Usage(connector));
    return tree;
  }

  /** Returns the connector's usage, followed by all those under it. */
  public List<Usage> usages() {
    return usages;
  }

  public Definition.OfConnector connector() {
    return (Definition.OfConnector) usages.get(0).definition;
  }

  /** Returns all terminals, by number. */
  public List<Terminal> terminals() {
    return terminals.all;
  }

  private void visit(Usage usage) {
    usages.add(usage);
    usage.doubtful.addAll(usage.definition.doubtful());
    problems.addAll(usage.definition.problems(), usage.site);
    if (usage.definition instanceof Definition.OfComponent component && component.body() != null) {
      usage.body = newCode(usage, component.body(), usage.place());
    }
    usage.ports.addAll(terminals.ofPorts(usage));
    if (usage.definition instanceof Definition.OfConnector connector) {
      spend(1L + connector.channels().size(), usage.place());
      addChannels(usage, connector);
      path.add(connector.type());
      Map<String, Integer> labels = new HashMap<>();
      for (UseDefinition use : connector.uses()) {
        Definition part = parts.find(use.target(), usage.locate(use.annotation().site()));
        boolean fits = fits(use, part, usage);
        if (!fits || !part.problems().isEmpty()) {
          usage.doubtful.addAll(use.nodesWith(part));
        }
        if (fits) {
          Usage child = new Usage(part, usage, use, unique(Usage.nameOf(use), labels));
          usage.children.add(child);
          visit(child);
        }
      }
      path.remove(path.size() - 1);
    }
  }

  private void spend(long count, Site site) {
    limits.spend(count, site, site.use());
  }

  private static String unique(String name, Map<String, Integer> counts) {
    int count = counts.merge(name, 1, Integer::sum);
    while (count > 1 && counts.putIfAbsent(name + count, 1) != null) {
      count = counts.merge(name, 1, Integer::sum);
    }
    return count == 1 ? name : name + count;
  }

  private void addChannels(Usage usage, Definition.OfConnector connector) {
    IdentityHashMap<MethodDefinition, Code> shared = new IdentityHashMap<>();
    for (ChannelDefinition channel : connector.channels()) {
      Site site = usage.locate(channel.annotation().site());
      Code function = code(usage, channel.function(), site, shared);
      Code helper = code(usage, channel.helper(), site, shared);
      String name = channel.buffer() == null ? "" : channel.buffer().name();
      usage.channels.add(
          new UsedChannel(
              channel,
              site,
              name.isEmpty() ? "" : Names.prefixed(usage.prefix, name),
              function,
              helper,
              terminals.ofChannel(usage, channel, function, helper)));
    }
  }

  private @Nullable Code code(
      Usage usage,
      @Nullable MethodDefinition method,
      Site site,
      IdentityHashMap<MethodDefinition, Code> shared) {
    // Each use of a generic method has its own types.
    if (method != null && (method.isGeneric() || !shared.containsKey(method))) {
      shared.put(method, newCode(usage, method, site));
    }
    return method == null ? null : shared.get(method);
  }

  private Code newCode(Usage usage, MethodDefinition method, Site site) {
    Code code = new Code(nextNumber++, method, site);
    usage.code.add(code);
    return code;
  }

  /** Returns whether the part can be copied in as the annotation asks, and reports why not. */
  private boolean fits(UseDefinition use, Definition part, Usage parent) {
    List<Mistake> mistakes = new ArrayList<>();
    Site site = use.annotation().site();
    int start = path.indexOf(part.type());
    if (start >= 0) {
      List<String> cycle =
          Stream.concat(path.stream().skip(start), Stream.of(part.type()))
              .map(Holder::ownerName)
              .toList();
      mistakes.add(
          new Mistake(
              site,
              "cycle",
              cycle.get(0)
                  + " uses itself: "
                  + Names.path(cycle)
                  + "; repeat a part with each instead"));
    } else if (path.size() > Limits.NESTING) {
      throw new Limits.Exceeded(
          parent.locate(site),
          "parts nest deeper than the limit of " + Limits.NESTING + "; flatten some");
    }
    List<Parameter> parameters =
        part instanceof Definition.OfConnector connector ? connector.parameters() : List.of();
    boolean broken =
        parameters == null || (part instanceof Definition.OfComponent c && c.body() == null);
    if (broken) {
      problems.addAll(part.problems(), parent.locate(site));
    } else if (use.sound()) {
      checkArguments(use, Objects.requireNonNull(parameters), mistakes);
      checkBindings(use, part, mistakes);
    }
    for (Mistake mistake : mistakes) {
      problems.add(parent.locate(mistake.site), mistake.tag, mistake.text, () -> mistake.text);
    }
    spend(1, parent.locate(site));
    return use.sound() && mistakes.isEmpty() && !broken;
  }

  private static void checkArguments(
      UseDefinition use, List<Parameter> parameters, List<Mistake> mistakes) {
    Site site = use.annotation().site("params");
    String part = use.target().ownerName();
    List<String> names = new ArrayList<>();
    for (Parameter parameter : parameters) {
      names.add(parameter.name());
    }
    List<String> given = new ArrayList<>();
    for (Fixed argument : use.parameters()) {
      given.add(argument.name());
    }
    for (String name : given) {
      if (!names.contains(name)) {
        String advice = names.isEmpty() ? "it has none" : "it has " + String.join(", ", names);
        mistakes.add(
            new Mistake(
                site,
                "parameter",
                part
                    + " has no parameter "
                    + Names.quote(name)
                    + Names.suggest(name, names, advice)));
      }
    }
    for (Parameter parameter : parameters) {
      if (parameter instanceof Definition.Ranged ranged
          && !given.contains(ranged.name())
          && names.containsAll(given)) {
        mistakes.add(
            new Mistake(
                site,
                "parameter",
                "%s has no default for %s; give one, as in params = \"%s = %s\""
                    .formatted(
                        part,
                        Names.quote(ranged.name()),
                        ranged.name(),
                        ranged.open() ? Math.max(ranged.min(), 4) : ranged.max())));
      }
    }
  }

  private static void checkBindings(UseDefinition use, Definition part, List<Mistake> mistakes) {
    List<String> names = new ArrayList<>();
    for (PortDefinition port : part.ports()) {
      names.add(port.name());
    }
    for (Binding binding : use.bindings()) {
      String name = binding.port().name();
      if (!names.contains(name) && !part.doubtful().contains(name)) {
        String advice = "it has " + (names.isEmpty() ? "none" : String.join(", ", names));
        mistakes.add(
            new Mistake(
                binding.port().site(),
                "binding",
                part.type().ownerName()
                    + " has no port "
                    + Names.quote(name)
                    + Names.suggest(name, names, advice)));
      }
    }
  }
}
