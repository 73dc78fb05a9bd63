package dev.weir.planner.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the dead state that the fewest port operations lead to. The reduction only reorders runs,
 * so it keeps their lengths.
 *
 * <p>Where the search has no choice, and a lap of steps changes nothing but the counts in fifos
 * that stay neither empty nor full, it would go on in the same way until one of them is nearly so.
 * It takes all those laps at once, so a fifo's length costs nothing.
 */
final class DeadlockFinder {
  /** The most steps of a lap. */
  private static final int LAP = 64;

  /** A dead state, and the way there. */
  record Deadlock(Trace trace, Marking marking) {}

  /**
   * A state, and the cheapest known way to it: some steps, repeated, from an earlier one.
   *
   * @param forced whether that is one step, and the search had no other
   */
  private record Visit(
      Marking marking,
      long cost,
      int number,
      @Nullable Visit earlier,
      List<Firing> steps,
      long times,
      boolean forced) {}

  private final Net net;
  private final Budget budget;
  private final List<Firing> steps;
  private final Reduction reduction;
  private final boolean hasLongFifo;
  private final Map<Marking, Long> costs = new HashMap<>();
  private final Queue<Visit> open =
      new PriorityQueue<>(Comparator.comparingLong(Visit::cost).thenComparingInt(Visit::number));
  private int visits;

  private DeadlockFinder(Net net, List<Firing> steps, Budget budget) {
    this.net = net;
    this.steps = steps;
    this.budget = budget;
    reduction = new Reduction(net, steps, true, budget);
    hasLongFifo = IntStream.range(0, net.stores().size()).anyMatch(s -> net.capacity(s) > 4);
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
    return new DeadlockFinder(net, steps, budget).search();
  }

  private Optional<Deadlock> search() {
    open.add(new Visit(net.start(), 0, 0, null, List.of(), 1, false));
    costs.put(net.start(), 0L);
    while (!open.isEmpty()) {
      Visit visit = open.remove();
      Marking marking = visit.marking();
      if (visit.cost() > costs.getOrDefault(marking, 0L) || (hasLongFifo && leap(visit))) {
        continue;
      }
      budget.spend(steps.size());
      List<Integer> enabled =
          IntStream.range(0, steps.size())
              .filter(step -> net.enables(marking, steps.get(step)))
              .boxed()
              .toList();
      if (enabled.isEmpty()) {
        return Optional.of(new Deadlock(traceTo(visit), marking));
      }
      List<Integer> tried = reduction.towardsDeadlock(enabled, marking);
      for (int step : tried) {
        Marking next = net.fire(steps.get(step), marking.copy());
        add(next, visit, List.of(steps.get(step)), 1, tried.size() == 1);
      }
    }
    return Optional.empty();
  }

  private void add(Marking marking, Visit earlier, List<Firing> lap, long times, boolean forced) {
    long cost = earlier.cost() + times * lap.stream().mapToInt(step -> step.ports().size()).sum();
    budget.spend(net.stores().size());
    if (cost < costs.getOrDefault(marking, Long.MAX_VALUE)) {
      budget.keep(net.stores().size());
      costs.put(marking, cost);
      open.add(new Visit(marking, cost, ++visits, earlier, lap, times, forced));
    }
  }

  /** Repeats the lap that has just ended, if there is one, as often as it must go the same way. */
  private boolean leap(Visit end) {
    Deque<Firing> lap = new ArrayDeque<>();
    List<Marking> passed = new ArrayList<>(List.of(end.marking()));
    for (Visit at = end; at.forced() && at.earlier() != null && lap.size() < LAP; ) {
      lap.addFirst(at.steps().get(0));
      at = at.earlier();
      passed.add(at.marking());
      long times = repeats(passed);
      if (times > 1) {
        Marking after = end.marking().copy();
        for (int store = 0; store < net.stores().size(); store++) {
          long change = (long) after.get(store) - at.marking().get(store);
          after.set(store, Math.toIntExact(after.get(store) + times * change));
        }
        add(after, end, List.copyOf(lap), times, false);
        return true;
      }
    }
    return false;
  }

  /** Returns how often a lap can be repeated, given its markings from the last to the first. */
  private long repeats(List<Marking> lap) {
    long times = Long.MAX_VALUE;
    for (int s = 0; s < net.stores().size() && times > 1; s++) {
      int store = s;
      int change = lap.get(0).get(store) - lap.get(lap.size() - 1).get(store);
      budget.spend(change == 0 ? 1 : lap.size());
      if (change != 0) {
        var counts = lap.stream().mapToInt(marking -> marking.get(store)).summaryStatistics();
        long below = counts.getMin() - 1L;
        long above = net.capacity(store) - 1L - counts.getMax();
        long room = below < 0 || above < 0 ? 0 : change > 0 ? above : below;
        times = Math.min(times, room / Math.abs(change));
      }
    }
    return times == Long.MAX_VALUE ? 0 : times;
  }

  private static Trace traceTo(Visit end) {
    Deque<Visit> way = new ArrayDeque<>();
    for (Visit at = end; at != null; at = at.earlier()) {
      way.addFirst(at);
    }
    Trace trace = new Trace();
    way.forEach(visit -> trace.add(visit.steps(), visit.times()));
    return trace;
  }
}
