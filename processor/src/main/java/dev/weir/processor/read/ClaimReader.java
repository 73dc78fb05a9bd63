package dev.weir.processor.read;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.declare.Definition;
import dev.weir.planner.declare.Expression;
import dev.weir.planner.declare.Members;
import dev.weir.planner.declare.Mistake;
import dev.weir.planner.declare.Names;
import dev.weir.planner.declare.NodePattern;
import dev.weir.planner.declare.Problems;
import dev.weir.planner.declare.Range;
import dev.weir.planner.declare.Site;
import dev.weir.planner.declare.TextParser;
import dev.weir.planner.expand.RootScope;
import dev.weir.planner.expand.UsageTree;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Spelling;
import dev.weir.processor.invariant.Claim;
import dev.weir.processor.invariant.Statement;
import dev.weir.processor.read.source.Mirror;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Reads a connector's own {@code @Invariant}s. Those of its parts were checked with the parts. */
final class ClaimReader {
  private static final String TAG = "invariant";

  private final UsageTree tree;
  private final Problems problems;
  private final List<Written> written = new ArrayList<>();

  /** After another error, a node may be missing only because its channel was left out. */
  private final boolean graphsAreWhole;

  ClaimReader(TypeElement connector, UsageTree tree, Problems problems) {
    this.tree = tree;
    this.problems = problems;
    graphsAreWhole = problems.count() == 0;
    List<Definition.Parameter> parameters = tree.connector().parameters();
    for (Mirror annotation :
        parameters == null ? List.<Mirror>of() : Mirror.all(connector, "Invariant")) {
      Set<String> names = new LinkedHashSet<>();
      requireNonNull(parameters).forEach(parameter -> names.add(parameter.name()));
      int before = problems.count();
      Written claim = new Written(annotation, Members.each(annotation, names, problems), names);
      // This finds what is malformed even if the ranges are empty.
      problems.attempt(() -> claim.parse(null, null));
      if (problems.count() == before) {
        written.add(claim);
      }
    }
  }

  /** Returns the claims about one size, and reports what is wrong with them. */
  List<Statement> read(Map<String, Integer> size, Graph graph) {
    if (written.isEmpty()) {
      return List.of();
    }
    Set<String> nodes = new LinkedHashSet<>();
    graph.ports().forEach(port -> nodes.add(port.node()));
    graph.channels().forEach(channel -> nodes.addAll(channel.nodes()));
    List<Statement> statements = new ArrayList<>();
    for (Written claim : written) {
      RootScope.repeat(
          tree,
          size,
          claim.annotation,
          claim.each,
          problems,
          scope -> {
            Map<String, Integer> values = new LinkedHashMap<>(size);
            claim.each.forEach(
                range -> values.put(range.name(), scope.evaluate(claim.name(range.name()))));
            Claim parsed = claim.parse(scope, graphsAreWhole ? nodes : null);
            statements.add(new Statement(parsed, Spelling.values(values), claim.site));
          });
    }
    return statements;
  }

  /** One annotation. */
  private static final class Written {
    final Mirror annotation;
    final List<Range> each;
    final Site site;
    private final Set<String> names;

    Written(Mirror annotation, List<Range> each, Set<String> names) {
      this.annotation = annotation;
      this.each = each;
      this.names = names;
      site = annotation.site("value");
    }

    Expression name(String name) {
      return new TextParser(name, site, TAG, names).whole(TextParser::expression);
    }

    /**
     * Parses the claim, or with no scope only checks its form.
     *
     * @param known the nodes that there are, unless any may be named
     */
    Claim parse(@Nullable RootScope scope, @Nullable Set<String> known) {
      Claim.Scope meanings =
          new Claim.Scope() {
            @Override
            public OptionalInt value(String name) {
              Expression expression = name(name);
              return scope == null
                  ? OptionalInt.empty()
                  : OptionalInt.of(scope.evaluate(expression));
            }

            @Override
            public List<String> nodes(String text) {
              NodePattern pattern =
                  new TextParser(text, site, "node", names).whole(TextParser::node);
              List<String> nodes = scope == null ? List.of() : scope.nodes(pattern);
              if (known != null) {
                nodes.forEach(node -> require(node, known));
              }
              return nodes;
            }
          };
      try {
        return Claim.parse(annotation.string("value"), meanings);
      } catch (Claim.Malformed e) {
        throw new Mistake(site, TAG, requireNonNull(e.getMessage()));
      }
    }

    private void require(String node, Set<String> known) {
      if (!known.contains(node)) {
        String base = Names.base(node);
        List<String> own = known.stream().filter(name -> !name.contains(".")).toList();
        String advice =
            own.stream()
                .filter(name -> Names.base(name).equals(base))
                .findFirst()
                .map(other -> "; give it indices that exist, as in " + Names.quote(other))
                .orElseGet(
                    () ->
                        Names.suggest(
                            base,
                            own.stream().map(Names::base).distinct().toList(),
                            "count a port, or a node that a channel names"));
        throw new Mistake(site, TAG, "the connector has no node " + Names.quote(node) + advice);
      }
    }
  }
}
