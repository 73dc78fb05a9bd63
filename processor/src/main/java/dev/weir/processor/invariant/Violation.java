package dev.weir.processor.invariant;

import dev.weir.planner.net.Budget;
import dev.weir.planner.net.Firing;
import dev.weir.planner.net.Marking;
import dev.weir.planner.net.Net;
import dev.weir.planner.net.Reduction;
import dev.weir.planner.net.Yielding;
import dev.weir.processor.check.Goal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The states in which a formula holds, as the goal of a search. A state has a tally for each sum
 * that the formula compares, after the net's numbers.
 *
 * <p>Tallies have no bounds, so two things keep the states few. One that only grows is the same
 * once it has passed all that it is compared with. And where only a high tally helps, a state
 * stands in for all that differ from it by a lower one.
 */
final class Violation implements Goal {
  /** One sum of counts. */
  private static final class Tally {
    final int number;

    /** By step: what it adds. */
    final long[] changes;

    final List<Integer> raising = new ArrayList<>();
    final List<Integer> lowering = new ArrayList<>();

    /** The values at which some comparison differs from what it is just below. */
    final TreeSet<Long> thresholds = new TreeSet<>();

    boolean highHelps;
    boolean lowHelps;

    Tally(int number, long[] changes) {
      this.number = number;
      this.changes = changes;
      for (int step = 0; step < changes.length; step++) {
        if (changes[step] != 0) {
          (changes[step] > 0 ? raising : lowering).add(step);
        }
      }
    }

    long clamped(Marking marking) {
      long value = marking.get(number);
      value = lowering.isEmpty() ? Math.min(value, thresholds.last()) : value;
      return raising.isEmpty() ? Math.max(value, thresholds.first() - 1) : value;
    }
  }

  /** A comparison: the tally reaches the threshold, or stays below it. */
  private record Test(Tally tally, long threshold, boolean reaches) {
    long gap(long value) {
      return Math.max(
          0,
          reaches
              ? Math.subtractExact(threshold, value)
              : Math.subtractExact(value, threshold - 1));
    }
  }

  private final Net net;
  private final List<Firing> steps;
  private final Formula formula;
  private final Budget budget;
  private final Reduction reduction;
  private final Function<Firing, List<String>> counted;
  private final Map<Map<String, Long>, Tally> bySum = new HashMap<>();
  private final List<Tally> tallies = new ArrayList<>();
  private final IdentityHashMap<Formula, Test> tests = new IdentityHashMap<>();

  /**
   * Prepares for a search.
   *
   * @param counted gives the nodes of the formula that a step moves
   */
  Violation(
      Formula formula,
      Net net,
      List<Firing> steps,
      Function<Firing, List<String>> counted,
      Yielding yielding,
      Budget budget) {
    this.formula = formula;
    this.net = net;
    this.steps = steps;
    this.counted = counted;
    this.budget = budget;
    reduction = new Reduction(net, steps, yielding, budget);
    addTests(formula);
  }

  private void addTests(Formula part) {
    if (part instanceof Formula.AtLeast atLeast) {
      Formula.AtLeast opposite = atLeast.negate();
      boolean reaches =
          bySum.containsKey(atLeast.weights()) || !bySum.containsKey(opposite.weights());
      Formula.AtLeast upwards = reaches ? atLeast : opposite;
      Tally tally = bySum.computeIfAbsent(upwards.weights(), this::newTally);
      tally.thresholds.add(upwards.bound());
      tally.highHelps |= reaches;
      tally.lowHelps |= !reaches;
      tests.put(part, new Test(tally, upwards.bound(), reaches));
    }
    partsOf(part).forEach(this::addTests);
  }

  private static List<Formula> partsOf(Formula part) {
    return part instanceof Formula.All all
        ? all.parts()
        : part instanceof Formula.Any any ? any.parts() : List.of();
  }

  private Tally newTally(Map<String, Long> weights) {
    long[] changes = new long[steps.size()];
    for (int step = 0; step < changes.length; step++) {
      for (String node : counted.apply(steps.get(step))) {
        budget.spend(1);
        changes[step] = Math.addExact(changes[step], weights.getOrDefault(node, 0L));
      }
    }
    Tally tally = new Tally(net.stores().size() + tallies.size(), changes);
    tallies.add(tally);
    return tally;
  }

  @Override
  public List<Firing> steps() {
    return steps;
  }

  @Override
  public Marking start() {
    return net.start().widen(tallies.size());
  }

  @Override
  public void count(int step, Marking marking) {
    for (Tally tally : tallies) {
      marking.set(tally.number, Math.addExact(marking.get(tally.number), tally.changes[step]));
    }
  }

  @Override
  public @Nullable List<Integer> stepsToTry(Marking marking) {
    List<Integer> needed = needed(formula, marking);
    return needed == null ? null : reduction.towards(needed, marking);
  }

  /** Returns null if a formula holds, or else steps of which one must happen before it does. */
  private @Nullable List<Integer> needed(Formula part, Marking marking) {
    budget.spend(1);
    Test test = tests.get(part);
    if (test != null) {
      Tally tally = test.tally();
      return test.gap(marking.get(tally.number)) == 0
          ? null
          : test.reaches() ? tally.raising : tally.lowering;
    }
    List<List<Integer>> lacking = new ArrayList<>();
    for (Formula inner : partsOf(part)) {
      List<Integer> own = needed(inner, marking);
      if (own != null) {
        lacking.add(own);
      } else if (part instanceof Formula.Any) {
        return null;
      }
    }
    return part instanceof Formula.Any
        ? lacking.stream().flatMap(List::stream).toList()
        : lacking.stream().min(Comparator.comparingInt(List::size)).orElse(null);
  }

  @Override
  public long distanceAfter(int step, Marking marking) {
    return distance(formula, step, marking);
  }

  private long distance(Formula part, int step, Marking marking) {
    Test test = tests.get(part);
    if (test != null) {
      return test.gap(Math.addExact(marking.get(test.tally().number), test.tally().changes[step]));
    }
    LongStream distances =
        partsOf(part).stream().mapToLong(inner -> distance(inner, step, marking));
    return part instanceof Formula.Any
        ? distances.min().orElseThrow()
        : distances.reduce(0, Math::addExact);
  }

  @Override
  public long slack(int number, long least, long most, boolean up) {
    TreeSet<Long> thresholds = tallies.get(number - net.stores().size()).thresholds;
    Long ahead = up ? thresholds.higher(least) : thresholds.floor(most);
    return ahead == null
        ? Long.MAX_VALUE
        : Math.max(0, up ? Math.subtractExact(ahead - 1, most) : Math.subtractExact(least, ahead));
  }

  @Override
  public Marking key(Marking marking) {
    Marking key = marking.copy();
    for (Tally tally : tallies) {
      key.set(tally.number, tally.highHelps && tally.lowHelps ? tally.clamped(marking) : 0);
    }
    return key;
  }

  @Override
  public boolean covers(Marking one, Marking other) {
    for (Tally tally : tallies) {
      int order = Long.compare(tally.clamped(one), tally.clamped(other));
      if ((order < 0 && tally.highHelps) || (order > 0 && tally.lowHelps)) {
        return false;
      }
    }
    return true;
  }
}
