package dev.weir.processor.read;

import dev.weir.processor.read.Definition.Binding;
import dev.weir.processor.read.Definition.ChannelDefinition;
import dev.weir.processor.read.Definition.Fixed;
import dev.weir.processor.read.Definition.Parameter;
import dev.weir.processor.read.Definition.PortDefinition;
import dev.weir.processor.read.Definition.UseDefinition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Unfolds the {@code @Use}s under a connector, and checks each against what it uses. */
final class UsageTree {
  private final JavaTypes types;
  private final Function<TypeElement, Definition> definitions;
  private final Problems problems;
  private final Limits limits = new Limits();
  private final List<TypeElement> path = new ArrayList<>();
  private final List<Usage> usages = new ArrayList<>();
  private int nextNumber;

  private UsageTree(
      JavaTypes types, Function<TypeElement, Definition> definitions, Problems problems) {
    this.types = types;
    this.definitions = definitions;
    this.problems = problems;
  }

  /** Returns the connector's usage, followed by all those under it. */
  static List<Usage> unfold(
      TypeElement connector,
      JavaTypes types,
      Function<TypeElement, Definition> definitions,
      Problems problems) {
    UsageTree tree = new UsageTree(types, definitions, problems);
    tree.visit(new Usage(types, definitions.apply(connector)));
    return tree.usages;
  }

  private void visit(Usage usage) {
    usages.add(usage);
    usage.doubtful.addAll(usage.definition.doubtful());
    problems.addAll(usage.definition.problems(), usage.site);
    if (usage.definition instanceof Definition.OfComponent component && component.body() != null) {
      usage.body = code(usage, component.body(), usage.scope.site, usage.prefix);
    } else if (usage.definition instanceof Definition.OfConnector connector) {
      limits.spend(1L + connector.channels().size(), usage.scope.site);
      numberFunctions(usage, connector);
      path.add(connector.type());
      Map<String, Integer> labels = new HashMap<>();
      for (UseDefinition use : connector.uses()) {
        Definition part = definition(use, usage);
        boolean fits = fits(use, part, usage);
        if (!fits || !part.problems().isEmpty()) {
          usage.doubtful.addAll(use.nodesWith(part));
        }
        if (fits) {
          Usage child = new Usage(types, part, usage, use, unique(Usage.nameOf(use), labels));
          usage.children.add(child);
          visit(child);
        }
      }
      path.remove(path.size() - 1);
    }
  }

  private Definition definition(UseDefinition use, Usage parent) {
    try {
      return definitions.apply(use.target());
    } catch (MissingTypeException e) {
      throw e.within(parent.locate(use.annotation().site()));
    }
  }

  private static String unique(String name, Map<String, Integer> counts) {
    int count = counts.merge(name, 1, Integer::sum);
    while (count > 1 && counts.putIfAbsent(name + count, 1) != null) {
      count = counts.merge(name, 1, Integer::sum);
    }
    return count == 1 ? name : name + count;
  }

  private void numberFunctions(Usage usage, Definition.OfConnector connector) {
    Map<Method, Usage.Code> shared = new HashMap<>();
    for (ChannelDefinition channel : connector.channels()) {
      Method method = channel.fifo() == null ? channel.function() : channel.fifo().initial();
      if (method != null) {
        // Each use of a generic method has its own types.
        if (method.isGeneric() || !shared.containsKey(method)) {
          String setting =
              method.is(Modifier.ABSTRACT) ? Names.prefixed(usage.prefix, method.name()) : null;
          shared.put(
              method, code(usage, method, usage.locate(channel.annotation().site()), setting));
        }
        usage.functions.put(channel.annotation(), shared.get(method));
      }
    }
  }

  private Usage.Code code(Usage usage, Method method, Site site, @Nullable String setting) {
    TypeScope scope = new TypeScope(types, usage.scope, method.element().getTypeParameters(), site);
    return new Usage.Code(nextNumber++, method, scope, setting);
  }

  /** Returns whether the part can be copied in as the annotation asks, and reports why not. */
  private boolean fits(UseDefinition use, Definition part, Usage parent) {
    List<Mistake> mistakes = new ArrayList<>();
    Site site = use.annotation().site();
    int start = path.indexOf(part.type());
    if (start >= 0) {
      List<String> cycle =
          Stream.concat(path.stream().skip(start), Stream.of(part.type()))
              .map(type -> type.getSimpleName().toString())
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
    limits.spend(1, parent.locate(site));
    return use.sound() && mistakes.isEmpty() && !broken;
  }

  private static void checkArguments(
      UseDefinition use, List<Parameter> parameters, List<Mistake> mistakes) {
    Site site = use.annotation().site("params");
    String part = use.target().getSimpleName().toString();
    List<String> names = parameters.stream().map(Parameter::name).toList();
    List<String> given = use.parameters().stream().map(Fixed::name).toList();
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
                    .formatted(part, Names.quote(ranged.name()), ranged.name(), ranged.max())));
      }
    }
  }

  private static void checkBindings(UseDefinition use, Definition part, List<Mistake> mistakes) {
    List<String> names = part.ports().stream().map(PortDefinition::name).toList();
    for (Binding binding : use.bindings()) {
      String name = binding.port().name();
      if (!names.contains(name) && !part.doubtful().contains(name)) {
        String advice = "it has " + (names.isEmpty() ? "none" : String.join(", ", names));
        mistakes.add(
            new Mistake(
                binding.port().site(),
                "binding",
                part.type().getSimpleName()
                    + " has no port "
                    + Names.quote(name)
                    + Names.suggest(name, names, advice)));
      }
    }
  }
}
