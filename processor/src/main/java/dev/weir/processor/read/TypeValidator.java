package dev.weir.processor.read;

import dev.weir.processor.read.Inference.Constraint;
import dev.weir.processor.read.TypeScope.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Checks that every item that can reach a port or function has a type that it accepts.
 *
 * <p>One search for each type that enters a graph finds the pairs of declarations that items
 * connect. Inference and the check then work on those pairs alone, whatever the graphs' sizes.
 */
final class TypeValidator {
  /** The sources of one type in one graph, by node. */
  private record Origin(FlowGraph flows, Map<String, Terminal> sources) {}

  /** Shows a constraint: items from the origin reach its sink at this node. */
  private record Witness(Origin origin, String node) {}

  /** Tells types apart. The same text means the same type only under the same variables. */
  private record TypeKey(String text, List<Variable> variables) {}

  private final JavaTypes types;
  private final Problems problems;
  private final Map<TypeKey, Terminal> representatives = new HashMap<>();
  private final Map<Terminal, Terminal> representativeOf = new HashMap<>();
  private final Map<Constraint, Witness> constraints = new LinkedHashMap<>();
  private final Set<List<Object>> reported = new HashSet<>();

  TypeValidator(JavaTypes types, Problems problems) {
    this.types = types;
    this.problems = problems;
  }

  /** Follows the items through one size of the connector. */
  void add(Flattener.Flat flat) {
    FlowGraph flows = FlowGraph.ofItems(flat.graph());
    Map<Terminal, Origin> origins = new LinkedHashMap<>();
    for (Terminal.At source : flat.sources()) {
      origins
          .computeIfAbsent(
              representative(source.terminal()), unused -> new Origin(flows, new LinkedHashMap<>()))
          .sources()
          .putIfAbsent(source.node(), source.terminal());
    }
    Map<String, Set<Terminal>> sinks = new HashMap<>();
    for (Terminal.At sink : flat.sinks()) {
      sinks.computeIfAbsent(sink.node(), unused -> new LinkedHashSet<>()).add(sink.terminal());
    }
    origins.forEach(
        (source, origin) -> {
          for (String node : flows.search(origin.sources().keySet()).keySet()) {
            for (Terminal sink : sinks.getOrDefault(node, Set.of())) {
              constraints.putIfAbsent(
                  new Constraint(source, sink, false), new Witness(origin, node));
            }
          }
        });
  }

  /** Returns the first source that was seen with the same type. */
  private Terminal representative(Terminal source) {
    return representativeOf.computeIfAbsent(
        source,
        unused ->
            representatives.computeIfAbsent(
                new TypeKey(JavaTypes.describe(source.type(), true), source.variables()),
                key -> source));
  }

  /** Gives the usages' type variables their values, and reports the items that don't fit. */
  void validate(List<Usage> usages) {
    List<Variable> variables = new ArrayList<>();
    for (Usage usage : usages) {
      variables.addAll(usage.scope.variables());
      usage.code().forEach(code -> variables.addAll(code.scope().variables()));
    }
    Inference inference = new Inference(types, types.packageOf(usages.get(0).definition.type()));
    inference.solve(variables, constraints.keySet());
    Map<Variable, Constraint> broken = new LinkedHashMap<>();
    for (Variable variable : variables) {
      Inference.boundsOf(variable).stream()
          .filter(bound -> !inference.mayHold(bound))
          .findFirst()
          .ifPresent(bound -> broken.put(variable, bound));
    }
    Set<Variable> explained = new HashSet<>();
    constraints.forEach(
        (constraint, witness) -> {
          for (Variable variable : constraint.sink().variables()) {
            Constraint bound = broken.get(variable);
            if (bound != null && explained.add(variable)) {
              report(
                  constraint,
                  witness,
                  describe(constraint.sink().type()) + " where " + describe(bound));
            }
          }
          if (!inference.mayHold(constraint)) {
            report(constraint, witness, null);
          }
        });
    broken.forEach(
        (variable, bound) -> {
          if (!explained.contains(variable)) {
            problems.add(
                variable.scope.site,
                "type",
                "nothing here gives a type such that "
                    + describe(bound)
                    + "; attach a port of such a type");
          }
        });
  }

  private static String describe(TypeMirror type) {
    return JavaTypes.describe(type, false);
  }

  private static String describe(Constraint bound) {
    return describe(bound.source().type()) + " extends " + describe(bound.sink().type());
  }

  private void report(Constraint constraint, Witness witness, @Nullable String requirement) {
    Terminal sink = constraint.sink();
    TypeMirror given = constraint.source().resolved();
    String subject = JavaTypes.describe(given, true);
    // An item that a part's port refuses would be refused again inside it.
    if (!reported.add(List.of(sink.site().outermost(), subject))) {
      return;
    }
    Origin origin = witness.origin();
    List<String> path = origin.flows().path(origin.sources().keySet(), witness.node());
    boolean alike = describe(given).equals(describe(sink.resolved()));
    Terminal source = Objects.requireNonNull(origin.sources().get(path.get(0)));
    problems.add(
        sink.site(),
        "type",
        "%s accepts %s, but gets %s from %s along %s; %s"
            .formatted(
                sink.label(),
                requirement == null ? JavaTypes.describe(sink.resolved(), alike) : requirement,
                JavaTypes.describe(given, alike && requirement == null),
                source.label(),
                Names.path(path),
                advice(source)));
  }

  private static String advice(Terminal source) {
    // These two are the sites only of tokens, since ports and methods declare all other items.
    Mirror annotation = source.site().annotation();
    return switch (annotation == null ? "" : annotation.kind()) {
      case "Fifo" ->
          "\"tokens\" fills a fifo with Tokens, so to start with an item of another type, name a"
              + " method that returns it in \"initial\" instead";
      case "Behavior" ->
          "a take port with no flow gives Tokens, so say whose items it gives, as in"
              + " flows = \"in -> out\"";
      default -> "change one of the types, or put a @Transform between";
    };
  }
}
