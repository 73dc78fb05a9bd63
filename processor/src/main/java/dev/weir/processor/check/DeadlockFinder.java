package dev.weir.processor.check;

import dev.weir.planner.net.Atom;
import dev.weir.planner.net.Budget;
import dev.weir.planner.net.Buffer;
import dev.weir.planner.net.Catalog;
import dev.weir.planner.net.Firing;
import dev.weir.planner.net.Marking;
import dev.weir.planner.net.Net;
import dev.weir.planner.net.Reach;
import dev.weir.planner.net.Reduction;
import dev.weir.planner.net.Yielding;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a dead state: one in which each step lacks something, or needs another verdict than the one
 * that sticks to an item.
 */
final class DeadlockFinder implements Goal {
  /**
   * A run to a dead state.
   *
   * @param verdicts those that hold up the steps which would otherwise be enabled there
   */
  record Deadlock(Run run, boolean shortest, List<Atom> verdicts) {}

  private final Net net;
  private final List<Firing> steps;
  private final List<List<Atom>> needs;
  private final Reduction reduction;
  private final Budget budget;

  private DeadlockFinder(Net net, List<Firing> steps, Yielding yielding, Budget budget) {
    this.net = net;
    this.steps = steps;
    this.budget = budget;
    needs = steps.stream().map(Firing::stickyVerdicts).toList();
    reduction = new Reduction(net, steps, yielding, budget);
  }

  static Optional<Deadlock> find(Net net, Reach reach, Budget budget) {
    if (DeadlockProver.provesNone(net, reach, budget)) {
      return Optional.empty();
    }
    Catalog catalog = new Catalog(net, reach, false, budget);
    List<Firing> steps = catalog.all();
    if (!catalog.isComplete()) {
      throw new Budget.Exhausted();
    }
    if (hasNoneIfNoStepYields(net, steps, budget.share(1, 16))) {
      return Optional.empty();
    }
    Yielding yielding = Yielding.IF_POSSIBLE;
    try {
      return new DeadlockFinder(net, steps, yielding, budget.share(7, 8)).search(true);
    } catch (Budget.Exhausted e) {
      // There are many ways to fill long buffers, and most jams lie where they are full.
      return Optional.of(
          new DeadlockFinder(net, steps, yielding, budget).search(false).orElseThrow(() -> e));
    }
  }

  /** That allows more runs, yet makes more steps independent, so the search may be far shorter. */
  private static boolean hasNoneIfNoStepYields(Net net, List<Firing> steps, Budget budget) {
    try {
      return steps.stream().anyMatch(Firing::mayYield)
          && new DeadlockFinder(net, steps, Yielding.NEVER, budget).search(true).isEmpty();
    } catch (Budget.Exhausted e) {
      return false;
    }
  }

  private Optional<Deadlock> search(boolean shortest) {
    RunFinder finder = new RunFinder(net, this, budget);
    return (shortest ? finder.shortest() : finder.dive())
        .map(run -> new Deadlock(run, shortest, verdictsAt(run.end())));
  }

  @Override
  public List<Firing> steps() {
    return steps;
  }

  @Override
  public Marking start() {
    return net.start();
  }

  @Override
  public long distanceAfter(int step, Marking marking) {
    long freed = 0;
    for (Atom arc : steps.get(step).arcs()) {
      Buffer buffer = net.buffer(arc);
      freed += buffer == null || buffer.isNeverFull() ? 0 : arc.from() - arc.to();
    }
    return freed;
  }

  /** Picks few steps, and avoids adding to fifos that have items, so that long ones stay short. */
  @Override
  public @Nullable List<Integer> stepsToTry(Marking marking) {
    List<Integer> enabled = enabled(marking);
    List<List<Integer>> obstacles = obstacles(enabled);
    if (obstacles.isEmpty()) {
      return holdUp(enabled, new BitSet()) ? null : reduction.towards(enabled, marking);
    }
    List<Integer> best = List.of();
    long bestScore = Long.MAX_VALUE;
    for (int i = 0; i < obstacles.size() && bestScore > 1; i++) {
      List<Integer> tried = reduction.towards(obstacles.get(i), marking);
      boolean fills = tried.stream().anyMatch(s -> fills(steps.get(s), marking));
      long score = tried.size() + (fills ? (long) steps.size() : 0);
      if (!tried.isEmpty() && score < bestScore) {
        best = tried;
        bestScore = score;
      }
    }
    return best;
  }

  private List<Integer> enabled(Marking marking) {
    budget.spend(steps.size());
    return IntStream.range(0, steps.size())
        .filter(step -> net.enables(marking, steps.get(step)))
        .boxed()
        .toList();
  }

  /** Returns small sets of enabled steps, each of which has one that no verdict can hold up. */
  private List<List<Integer>> obstacles(List<Integer> enabled) {
    List<List<Integer>> obstacles = new ArrayList<>();
    Map<Integer, Map<Integer, Integer>> byVerdict = new TreeMap<>();
    for (int step : enabled) {
      if (needs.get(step).isEmpty()) {
        obstacles.add(List.of(step));
      } else if (needs.get(step).size() == 1) {
        int outcome = needs.get(step).get(0).from();
        byVerdict
            .computeIfAbsent(net.storeOf(outcome), v -> new TreeMap<>())
            .putIfAbsent(outcome, step);
      }
    }
    byVerdict.forEach(
        (verdict, byOutcome) -> {
          if (byOutcome.size() == net.conditionsOf(verdict).count()) {
            obstacles.add(List.copyOf(byOutcome.values()));
          }
        });
    return obstacles;
  }

  private boolean fills(Firing step, Marking marking) {
    return step.arcs().stream()
        .anyMatch(arc -> arc.kind() == Atom.Kind.PUT && marking.get(net.storeOf(arc.from())) > 0);
  }

  /** Tries to rule out an outcome that each step needs, and yet to leave one for each verdict. */
  private boolean holdUp(List<Integer> enabled, BitSet ruledOut) {
    budget.spend(enabled.size());
    Optional<List<Atom>> free =
        enabled.stream()
            .map(needs::get)
            .filter(own -> own.stream().noneMatch(atom -> ruledOut.get(atom.from())))
            .min(Comparator.comparingInt(List::size));
    for (Atom atom : free.orElse(List.of())) {
      ruledOut.set(atom.from());
      if (!net.conditionsOf(net.storeOf(atom.from())).allMatch(ruledOut::get)
          && holdUp(enabled, ruledOut)) {
        return true;
      }
      ruledOut.clear(atom.from());
    }
    return free.isEmpty();
  }

  private List<Atom> verdictsAt(Marking dead) {
    BitSet ruledOut = new BitSet();
    holdUp(enabled(dead), ruledOut);
    Set<Integer> left =
        ruledOut.stream()
            .mapToObj(
                c -> ruledOut.nextClearBit(net.conditionsOf(net.storeOf(c)).min().orElseThrow()))
            .collect(Collectors.toSet());
    return net.atoms().stream().filter(atom -> left.contains(atom.from())).toList();
  }
}
