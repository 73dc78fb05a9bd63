package dev.weir.processor.invariant;

import static java.util.stream.Collectors.joining;

import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Place;
import dev.weir.planner.graph.Port;
import dev.weir.planner.graph.Problem;
import dev.weir.planner.net.Budget;
import dev.weir.planner.net.Firing;
import dev.weir.planner.net.Trace;
import dev.weir.planner.net.Wording;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Planner;
import dev.weir.processor.check.Checker;
import dev.weir.processor.check.Run;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Decides claims about one size of a connector, and puts what it finds into words. */
public final class Invariants {
  /** A plan in which the nodes of some claims have counts, and its equation once that is needed. */
  private final class Counting {
    final Plan plan;
    final Set<String> nodes = new HashSet<>();
    private @Nullable StateEquation equation;
    private boolean tried;

    Counting(Plan plan) {
      this.plan = plan;
      plan.regions().forEach(region -> nodes.addAll(region.nodes()));
    }

    /** Returns whether a question about the equation is answered with yes, within the limit. */
    boolean shows(BiPredicate<StateEquation, Budget> question) {
      try {
        if (!tried) {
          tried = true;
          equation = new StateEquation(plan, new Budget(limit));
        }
        return equation != null && question.test(equation, new Budget(limit));
      } catch (Budget.Exhausted e) {
        return false;
      }
    }
  }

  private final Graph graph;
  private final int limit;
  private final Counting planned;
  private final Set<String> counted = new TreeSet<>();
  private @Nullable Counting unfused;

  private Invariants(List<Statement> statements, Graph graph, Plan plan, int limit) {
    this.graph = graph;
    this.limit = limit;
    planned = new Counting(plan);
    statements.forEach(statement -> counted.addAll(statement.claim().nodes()));
  }

  /**
   * Returns, for the first claim of each place that is not proved, an error if a run breaks it and
   * otherwise a warning.
   *
   * @param plan the plan of the graph, in which chains of fifos may be fused
   * @param limit the most states to visit for the claims of one place
   */
  public static List<Problem> check(List<Statement> statements, Graph graph, Plan plan, int limit) {
    if (statements.isEmpty()) {
      return List.of();
    }
    Invariants invariants = new Invariants(statements, graph, plan, limit);
    Map<Place, Budget> budgets = new HashMap<>();
    Map<Place, Problem> problems = new LinkedHashMap<>();
    for (Statement statement : statements) {
      Place place = statement.place();
      if (!problems.containsKey(place)) {
        Budget budget = budgets.computeIfAbsent(place, p -> new Budget(limit));
        invariants
            .check(statement.claim(), statement.values(), place, budget)
            .ifPresent(problem -> problems.put(place, problem));
      }
    }
    return List.copyOf(problems.values());
  }

  private Optional<Problem> check(Claim claim, String values, Place place, Budget forSearch) {
    Counting counting = planned.nodes.containsAll(claim.nodes()) ? planned : unfused();
    Formula violation = claim.formula.negate();
    if (counting.shows((equation, budget) -> equation.refutes(violation, budget))) {
      return Optional.empty();
    }
    ClaimSearch search = new ClaimSearch(counting.plan, claim, forSearch);
    ClaimSearch.Outcome outcome = search.run();
    String subject = ClaimParser.quote(claim.text);
    String when = Wording.when(values, counting.plan);
    if (outcome instanceof ClaimSearch.Broken broken) {
      boolean shortest =
          broken.shortest()
              || counting.shows(
                  (equation, budget) ->
                      equation.refutesBefore(broken.run().cost(), violation, budget));
      String message =
          subject
              + (broken.run().legs().isEmpty() ? " is false at the start" : " does not always hold")
              + when
              + "; change the claim or the channels"
              + describe(broken, shortest, claim, search);
      return Optional.of(new Problem(Problem.Severity.ERROR, "invariant", message, place));
    }
    if (outcome instanceof ClaimSearch.Open open) {
      String message = subject + " is neither proved nor refuted" + when + ": " + describe(open);
      return Optional.of(new Problem(Problem.Severity.WARNING, "unproved", message, place));
    }
    return Optional.empty();
  }

  /** Fuses chains of fifos only between the nodes that are counted, as it does between ports. */
  private Counting unfused() {
    if (unfused == null) {
      List<Port> ports = new ArrayList<>(graph.ports());
      counted.forEach(node -> ports.add(new Port(node, node, Direction.OUT, graph.place())));
      List<Channel> channels = Planner.fuse(with(ports, graph.channels())).channels();
      unfused = new Counting(Planner.planUnfused(with(graph.ports(), channels), false));
    }
    return unfused;
  }

  private Graph with(List<Port> ports, List<Channel> channels) {
    return new Graph(graph.name(), graph.split(), ports, channels, List.of(), graph.place());
  }

  private static String describe(
      ClaimSearch.Broken broken, boolean shortest, Claim claim, ClaimSearch search) {
    Run run = broken.run();
    Map<String, BigInteger> counts = new HashMap<>();
    for (Run.Leg leg : run.legs()) {
      for (Firing step : leg.steps()) {
        search
            .counted(step)
            .forEach(node -> counts.merge(node, BigInteger.valueOf(leg.times()), BigInteger::add));
      }
    }
    List<String> values = new ArrayList<>();
    claim.counts.forEach(
        (name, nodes) -> {
          BigInteger sum =
              nodes.stream()
                  .map(n -> counts.getOrDefault(n, BigInteger.ZERO))
                  .reduce(BigInteger.ZERO, BigInteger::add);
          values.add(name + " = " + sum);
        });
    Trace trace = run.addTo(new Trace(step -> describe(step, search), "%s × %d", "(%s) × %d"));
    return (trace.isEmpty() ? "" : (shortest ? "\n  shortest run: " : "\n  one run: ") + trace)
        + (values.isEmpty() ? "" : "\n  then: " + String.join(", ", values))
        + (broken.closes()
            ? "\n  a batch leaves short there, as the ports that could fill it are closed"
            : "")
        + run.suppositions(List.of());
  }

  /** An inner step is shown only if it moves a node that is counted. */
  private static String describe(Firing step, ClaimSearch search) {
    return step.ports().isEmpty()
        ? search.counted(step).stream().map(node -> "pass " + node).collect(joining(" + "))
        : Trace.ports(step);
  }

  private String describe(ClaimSearch.Open open) {
    if (!open.limited()) {
      return "each run that breaks it rests on a rank, a lossy channel or a short batch, in a way"
          + " that the check can't follow; weaken the claim, or suppress this";
    }
    return String.format(
        Locale.ROOT,
        "the search stopped after %,d states%s; raise the limit with -A%s=%d, or suppress this",
        open.states(),
        open.cleared() > 1
            ? String.format(
                Locale.ROOT,
                ", and no run of fewer than %,d port operations breaks it",
                open.cleared())
            : "",
        Checker.LIMIT_OPTION,
        Math.min(Integer.MAX_VALUE, 10L * limit));
  }
}
