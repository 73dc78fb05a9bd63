package dev.weir.planner.family;

import dev.weir.planner.declare.Annotation;
import dev.weir.planner.declare.Definition;
import dev.weir.planner.declare.Definition.ChannelDefinition;
import dev.weir.planner.declare.Definition.PortDefinition;
import dev.weir.planner.declare.Definition.UseDefinition;
import dev.weir.planner.declare.Holder;
import dev.weir.planner.declare.MethodDefinition;
import dev.weir.planner.expand.Usage;
import dev.weir.planner.expand.UsageTree;
import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Flow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes a connector without errors, and all that it uses, as lines of {@link Words}. Annotations
 * stay as they were written, so a new member needs nothing here. The other lines say what only the
 * compiler could find out, and stand before the annotation that they are about.
 *
 * <pre>
 * connector 0 Foo 'p.Foo'  begins a definition, as does component; the first is the connector's
 * &#64;Fifo from= 'a' to= 'b'  an annotation
 * write in &#64;Size ...       a port, with its annotation if it has one; also take and broadcast
 * method 0 keep 1 void     a method: its number in the definition, name, arity and properties
 * function 0, helper 0     the next channel's methods; body 0 is the component's
 * part 1                   the definition that the next &#64;Use names
 * end a from 0             an end of the next &#64;Behavior, with its flow
 * step 0 1 0 2             a transition of it: from, to and the ends that move
 * region 0 2               ends that share a region
 * states 2                 how many states it has
 * items 'Type' 3 4         a {@link Misfit} and its sources
 * refused 'A' 'B' 5        one of its refusals
 * </pre>
 */
public final class DeclarationWriter {
  private final List<String> lines = new ArrayList<>();
  private final Map<Holder, Integer> numbers = new HashMap<>();
  private final IdentityHashMap<MethodDefinition, Integer> methods = new IdentityHashMap<>();

  private DeclarationWriter() {}

  /** Returns the lines. They hold no double quote, backslash or control character. */
  public static List<String> write(UsageTree tree, List<Misfit> misfits) {
    DeclarationWriter writer = new DeclarationWriter();
    List<Definition> definitions = new ArrayList<>();
    for (Usage usage : tree.usages()) {
      if (writer.numbers.putIfAbsent(usage.definition.type(), definitions.size()) == null) {
        definitions.add(usage.definition);
      }
    }
    definitions.forEach(writer::addDefinition);
    for (Misfit misfit : misfits) {
      writer.lines.add("items " + Words.quote(misfit.type()) + words(misfit.sources()));
      for (Misfit.Refusal refusal : misfit.refusals()) {
        String types = Words.quote(refusal.accepted()) + " " + Words.quote(refusal.given());
        writer.add("refused " + types + words(refusal.sinks()));
      }
    }
    return writer.lines;
  }

  private void addDefinition(Definition definition) {
    methods.clear();
    String kind = definition instanceof Definition.OfConnector ? "connector " : "component ";
    Holder type = definition.type();
    lines.add(
        kind
            + numbers.get(type)
            + " "
            + type.ownerName()
            + " "
            + Words.quote(type.qualifiedName()));
    if (definition instanceof Definition.OfConnector connector) {
      add(text(connector.annotation()));
      connector.ports().forEach(this::addPort);
      connector.channels().forEach(this::addChannel);
      connector.priorities().forEach(priority -> add(text(priority.annotation())));
      for (UseDefinition use : connector.uses()) {
        add("part " + numbers.get(use.target()));
        add(text(use.annotation()));
      }
    } else {
      definition.ports().forEach(this::addPort);
      addMethod("body", ((Definition.OfComponent) definition).body());
    }
  }

  private void addPort(PortDefinition port) {
    Annotation annotation = (port.size() == null ? port.site() : port.size().site()).annotation();
    String line = port.kind().name().toLowerCase(Locale.ROOT) + " " + port.name();
    add(annotation == null ? line : line + " " + text(annotation));
  }

  private void addChannel(ChannelDefinition channel) {
    addMethod("function", channel.function());
    addMethod("helper", channel.helper());
    if (channel.annotation().kind().equals("Behavior")) {
      Automaton automaton = channel.automaton().apply(channel.ends().get(0).count());
      automaton.ends().forEach(end -> add("end " + end.name() + " " + text(end.flow())));
      for (Automaton.Transition step : automaton.transitions()) {
        add("step " + step.from() + " " + step.to() + words(step.ends()));
      }
      automaton.regions().forEach(ends -> add("region" + words(ends)));
      add("states " + automaton.states());
    }
    add(text(channel.annotation()));
  }

  private void addMethod(String role, @Nullable MethodDefinition method) {
    if (method == null) {
      return;
    }
    if (methods.putIfAbsent(method, methods.size()) == null) {
      add(
          ("method " + methods.get(method) + " " + method.name() + " " + method.arity())
              + (method.isGeneric() ? " generic" : "")
              + (method.isVoid() ? " void" : ""));
    }
    add(role + " " + methods.get(method));
  }

  private void add(String line) {
    lines.add("  " + line);
  }

  private static String text(Flow flow) {
    if (flow instanceof Flow.From from) {
      return "from " + from.end();
    } else if (flow instanceof Flow.Held held) {
      return "held " + held.end();
    }
    return flow instanceof Flow.Token ? "token" : "accepts";
  }

  private static String text(Annotation annotation) {
    StringBuilder text = new StringBuilder("@").append(annotation.kind());
    annotation
        .members()
        .forEach(
            (member, entries) -> {
              text.append(' ').append(member).append('=');
              entries.forEach(
                  e -> text.append(' ').append(e instanceof String s ? Words.quote(s) : e));
            });
    return text.toString();
  }

  private static String words(List<Integer> numbers) {
    return numbers.stream().map(number -> " " + number).collect(Collectors.joining());
  }
}
