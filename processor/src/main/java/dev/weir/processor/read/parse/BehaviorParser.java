package dev.weir.processor.read.parse;

import dev.weir.planner.declare.Definition.PortDefinition;
import dev.weir.planner.declare.Mistake;
import dev.weir.planner.declare.Names;
import dev.weir.planner.declare.Site;
import dev.weir.planner.declare.TextParser;
import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Flow;
import dev.weir.processor.algebra.term.SpecificationException;
import dev.weir.processor.read.source.Mirror;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns a {@code @Behavior} into the automaton of its connector's one channel. */
final class BehaviorParser {
  private final Mirror annotation;

  /** The ports in the order of the automaton's ends: those that accept, then those that give. */
  private final List<PortDefinition> ports;

  private final List<String> names;

  BehaviorParser(Mirror annotation, List<PortDefinition> ports) {
    this.annotation = annotation;
    this.ports = ports.stream().sorted(Comparator.comparing(PortDefinition::direction)).toList();
    this.names = this.ports.stream().map(PortDefinition::name).toList();
  }

  Automaton parse(String kind) {
    for (PortDefinition port : ports) {
      if (port.size() != null) {
        throw new Mistake(
            port.site(),
            "behavior",
            port.name() + "() is a list, which a term can't name; declare the ports one by one");
      }
    }
    Site site = annotation.site("value");
    try {
      return Behaviors.of(kind, annotation.string("value"), ends());
    } catch (SpecificationException e) {
      String position =
          e.line() < 1 ? "" : " (line " + e.line() + ", column " + e.column() + " of the term)";
      throw new Mistake(site, "behavior", e.reason() + position);
    }
  }

  private List<Automaton.End> ends() {
    Map<Integer, Flow> flows = new HashMap<>();
    for (String text : annotation.strings("flows")) {
      new TextParser(text, annotation.site("flows"), "behavior", Set.of())
          .list(p -> flow(p, flows));
    }
    long writers = ports.stream().filter(port -> port.direction() == Direction.IN).count();
    Flow otherwise = writers == 1 ? new Flow.From(0) : new Flow.Token();
    List<Automaton.End> ends = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      ends.add(
          new Automaton.End(
              names.get(i), i < writers ? new Flow.Accepts() : flows.getOrDefault(i, otherwise)));
    }
    return ends;
  }

  private Flow flow(TextParser parser, Map<Integer, Flow> flows) {
    String first = parser.name();
    // A port may be named held, too.
    Flow flow =
        first.equals("held") && parser.atName()
            ? new Flow.Held(end(parser.name(), Direction.IN))
            : new Flow.From(end(first, Direction.IN));
    parser.expect("->");
    String target = parser.name();
    if (flows.put(end(target, Direction.OUT), flow) != null) {
      throw mistake("two flows lead to " + Names.quote(target) + "; keep one");
    }
    return flow;
  }

  private int end(String name, Direction direction) {
    int end = names.indexOf(name);
    if (end < 0) {
      throw mistake(Names.quote(name) + " is no port" + Names.suggest(name, names, "declare it"));
    }
    if (ports.get(end).direction() != direction) {
      throw mistake(
          Names.quote(name)
              + " is on the wrong side; a flow leads from a write port to a take port");
    }
    return end;
  }

  private Mistake mistake(String message) {
    return new Mistake(annotation.site("flows"), "behavior", message);
  }
}
