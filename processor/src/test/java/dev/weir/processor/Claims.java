package dev.weir.processor;

import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Problem;
import dev.weir.planner.plan.Plan;
import dev.weir.processor.invariant.Claim;
import dev.weir.processor.invariant.Invariants;
import dev.weir.processor.invariant.Statement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;

/**
 * Decides claims about graphs. {@code a*} counts each node whose name is {@code a} and a number.
 */
final class Claims {
  private Claims() {}

  static Set<String> nodes(Graph graph) {
    Set<String> nodes = new TreeSet<>();
    graph.ports().forEach(port -> nodes.add(port.node()));
    graph.channels().forEach(channel -> nodes.addAll(channel.nodes()));
    return nodes;
  }

  static Claim parse(String text, Graph graph) {
    return Claim.parse(
        text,
        new Claim.Scope() {
          @Override
          public OptionalInt value(String name) {
            return OptionalInt.of(Map.of("n", 3).get(name));
          }

          @Override
          public List<String> nodes(String pattern) {
            return pattern.endsWith("*")
                ? Claims.nodes(graph).stream()
                    .filter(node -> node.matches(pattern.replace("*", "\\d+")))
                    .toList()
                : List.of(pattern);
          }
        });
  }

  static Optional<Problem> check(String text, Graph graph, Plan plan, int limit) {
    Statement statement = new Statement(parse(text, graph), "", graph.place());
    return Invariants.check(List.of(statement), graph, plan, limit).stream().findFirst();
  }
}
