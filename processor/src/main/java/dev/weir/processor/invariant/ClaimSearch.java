package dev.weir.processor.invariant;

import dev.weir.planner.net.Atom;
import dev.weir.planner.net.Budget;
import dev.weir.planner.net.Buffer;
import dev.weir.planner.net.Catalog;
import dev.weir.planner.net.Firing;
import dev.weir.planner.net.Marking;
import dev.weir.planner.net.Net;
import dev.weir.planner.net.Reach;
import dev.weir.planner.net.Yielding;
import dev.weir.planner.plan.Plan;
import dev.weir.processor.check.Goal;
import dev.weir.processor.check.Run;
import dev.weir.processor.check.RunFinder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Searches the states for a run that breaks a claim.
 *
 * <p>A run counts only if it can surely happen: no step of it might be overruled, and a batch that
 * waits until it is full leaves short only when closing ports would make it. A proof needs the
 * opposite, and covers every run that might happen. Between the two, a claim stays open.
 */
final class ClaimSearch {
  /** What the search has found. */
  sealed interface Outcome {}

  record Proved() implements Outcome {}

  /**
   * A run that breaks the claim.
   *
   * @param closes whether a batch in it leaves short because ports are closed
   */
  record Broken(Run run, boolean shortest, boolean closes) implements Outcome {}

  /**
   * Neither.
   *
   * @param limited whether the budget ended the search; if not, each run that it found is in doubt
   * @param cleared no run that can surely happen breaks the claim in fewer port operations
   */
  record Open(boolean limited, int states, long cleared) implements Outcome {}

  /** A net with its steps, or with samples of them. */
  private record Model(Net net, Catalog catalog, List<Firing> steps) {}

  private final Plan plan;
  private final Set<String> nodes;
  private final Formula violation;
  private final Budget budget;
  private final Map<List<Integer>, List<String>> nodesOfGroup = new HashMap<>();
  private int states;
  private long cleared;
  private boolean limited;

  ClaimSearch(Plan plan, Claim claim, Budget budget) {
    this.plan = plan;
    this.budget = budget;
    nodes = claim.nodes();
    violation = claim.formula.negate();
  }

  Outcome run() {
    Optional<Outcome> outcome = Optional.empty();
    try {
      Model wide = model(true);
      outcome = search(wide, true);
      if (outcome.isEmpty()
          && plan.stores().stream()
              .map(Buffer::of)
              .anyMatch(b -> b != null && b.waitsUntilFull())) {
        outcome = search(model(false), false);
      }
    } catch (Budget.Exhausted | ArithmeticException e) {
      limited = true;
    }
    return outcome.orElseGet(() -> new Open(limited, states, cleared));
  }

  /** Returns the claim's nodes that a step moves. */
  List<String> counted(Firing step) {
    List<String> moved = new ArrayList<>();
    for (Atom atom : step.counts()) {
      moved.addAll(
          nodesOfGroup.computeIfAbsent(
              List.of(atom.region(), atom.group()),
              key ->
                  plan.regions().get(atom.region()).groups().get(atom.group()).nodes().stream()
                      .filter(nodes::contains)
                      .toList()));
    }
    return moved;
  }

  private Model model(boolean flushes) {
    Net net = new Net(plan, new Net.View(flushes, channel -> false, nodes));
    Catalog catalog = new Catalog(net, Reach.of(net, budget), false, budget.share(1, 2));
    List<Firing> steps = catalog.all();
    return new Model(net, catalog, catalog.isComplete() ? steps : catalog.samples());
  }

  /**
   * Searches one model.
   *
   * @param whole whether it has all runs, and not only those in which no port is closed
   */
  private Optional<Outcome> search(Model model, boolean whole) {
    boolean complete = whole && model.catalog().isComplete();
    RunFinder finder = finder(model, Yielding.IF_POSSIBLE, budget.share(1, 2));
    Optional<Run> run;
    try {
      run = finder.shortest();
    } catch (Budget.Exhausted e) {
      limited = true;
      cleared = complete ? finder.reached() : cleared;
      return finder(model, Yielding.IF_POSSIBLE, budget)
          .dive()
          .flatMap(r -> broken(r, false, model.net()));
    } finally {
      states += finder.visits();
    }
    limited |= !model.catalog().isComplete();
    if (run.isPresent()) {
      return broken(run.get(), complete && model.catalog().isExact(), model.net());
    }
    return complete && holdsInDoubt(model) ? Optional.of(new Proved()) : Optional.empty();
  }

  /** Tells whether the claim also survives the steps that might be overruled, but need not be. */
  private boolean holdsInDoubt(Model model) {
    Yielding yielding = model.catalog().isExact() ? Yielding.IF_CERTAIN : Yielding.NEVER;
    return model.steps().stream().noneMatch(Firing::mayYield)
        || finder(model, yielding, budget).shortest().isEmpty();
  }

  private RunFinder finder(Model model, Yielding yielding, Budget share) {
    Goal goal =
        new Violation(violation, model.net(), model.steps(), this::counted, yielding, share);
    return new RunFinder(model.net(), goal, share);
  }

  /** Replays a run, and accepts it if no more can come to each batch that leaves short. */
  private Optional<Outcome> broken(Run run, boolean shortest, Net net) {
    boolean closes = false;
    for (int at = 0; at < run.legs().size(); at++) {
      Run.Leg leg = run.legs().get(at);
      Marking marking = leg.from().copy();
      for (Firing step : leg.steps()) {
        for (Atom arc : step.arcs()) {
          if (leavesShort(arc, marking, net)) {
            closes = true;
            if (!starves(arc, marking, run.legs().subList(at, run.legs().size()), net)) {
              return Optional.empty();
            }
          }
        }
        net.fire(step, marking);
      }
    }
    return Optional.of(new Broken(run, shortest, closes));
  }

  private static boolean leavesShort(Atom arc, Marking marking, Net net) {
    Buffer buffer = net.buffer(arc);
    return buffer != null
        && buffer.waitsUntilFull()
        && arc.kind() == Atom.Kind.TAKE
        && net.holds(arc.to(), marking);
  }

  /** Tells whether a batch can get no more, once all ports but those of some legs are closed. */
  private boolean starves(Atom take, Marking marking, List<Run.Leg> rest, Net net) {
    Set<Atom> open = new HashSet<>();
    rest.forEach(leg -> leg.steps().forEach(step -> open.addAll(step.ports())));
    Reach reach = Reach.from(marking, open::contains, net, budget);
    return net.atoms().stream().anyMatch(atom -> atom.isPort() && !open.contains(atom))
        && net.atoms().stream().noneMatch(atom -> atom.from() == take.to() && reach.mayFire(atom));
  }
}
