package dev.weir.processor.check;

import dev.weir.planner.net.Budget;
import dev.weir.planner.net.Firing;
import dev.weir.planner.net.Marking;
import dev.weir.planner.net.Net;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds a run to a goal: the one with the fewest port operations, or quickly any one.
 *
 * <p>Where a lap of steps changes nothing but counts, in buffers that stay neither empty nor full,
 * it can go on in the same way until one of them is nearly so. A search takes all those laps at
 * once, so a fifo's length costs nothing.
 */
public final class RunFinder {
  /** The most steps of a lap. */
  private static final int LAP = 256;

  /** Keeps all sums of counts far from overflow. */
  private static final long MOST_OPERATIONS = 1L << 50;

  private static final long ENDLESS = Long.MAX_VALUE;

  /** A state, and a way to it: some steps, repeated, from an earlier one. */
  private static final class Visit {
    final Marking marking;
    final @Nullable Visit earlier;
    final List<Integer> steps;
    final long times;

    /** Whether that is one step, and the search would take it again in a like state. */
    boolean forced;

    long cost;
    int number;
    boolean superseded;

    Visit(Marking marking, @Nullable Visit earlier, List<Integer> steps, long times) {
      this.marking = marking;
      this.earlier = earlier;
      this.steps = steps;
      this.times = times;
    }
  }

  private record Lap(List<Integer> steps, Marking from, long times) {}

  private record Branch(Visit visit, Iterator<Integer> untried) {}

  private final Net net;
  private final Goal goal;
  private final Budget budget;
  private final Map<Marking, List<Visit>> seen = new HashMap<>();
  private int visits;
  private long reached;

  /** Prepares for one search. */
  public RunFinder(Net net, Goal goal, Budget budget) {
    this.net = net;
    this.goal = goal;
    this.budget = budget;
  }

  /** Returns how many states the search has come to. */
  public int visits() {
    return visits;
  }

  /** Returns a number of port operations such that no shorter run leads to the goal. */
  public long reached() {
    return reached;
  }

  /** Returns a shortest run, if there is any. The reduction only reorders runs, and keeps that. */
  public Optional<Run> shortest() {
    PriorityQueue<Visit> open =
        new PriorityQueue<>(
            Comparator.<Visit>comparingLong(v -> v.cost).thenComparingInt(v -> v.number));
    for (open.add(start()); !open.isEmpty(); ) {
      Visit visit = open.remove();
      reached = visit.cost;
      if (visit.superseded) {
        continue;
      }
      List<Integer> tried = goal.stepsToTry(visit.marking);
      if (tried == null) {
        return Optional.of(runTo(visit));
      }
      Lap lap = lapBefore(visit);
      if (lap == null) {
        for (int step : tried) {
          keep(after(visit, step, tried.size() == 1), true).ifPresent(open::add);
        }
      } else if (lap.times() != ENDLESS) {
        keep(after(visit, lap), true).ifPresent(open::add);
      }
    }
    return Optional.empty();
  }

  /** Heads straight for the goal, depth first. To find no run in this way proves nothing. */
  public Optional<Run> dive() {
    Deque<Branch> path = new ArrayDeque<>();
    for (Optional<Visit> next = Optional.of(start()); next.isPresent(); ) {
      Visit visit = next.get();
      List<Integer> tried = goal.stepsToTry(visit.marking);
      if (tried == null) {
        return Optional.of(runTo(visit));
      }
      Lap lap = lapBefore(visit);
      next = Optional.empty();
      if (lap == null || lap.times() != ENDLESS) {
        path.push(new Branch(visit, nearestFirst(tried, visit.marking)));
        next = lap == null ? next : keep(after(visit, lap), false);
      }
      while (next.isEmpty() && !path.isEmpty()) {
        Branch top = path.element();
        if (top.untried().hasNext()) {
          next = keep(after(top.visit(), top.untried().next(), true), false);
        } else {
          path.pop();
        }
      }
    }
    return Optional.empty();
  }

  private Iterator<Integer> nearestFirst(List<Integer> steps, Marking marking) {
    budget.spend(steps.size());
    Map<Long, List<Integer>> byDistance = new TreeMap<>();
    for (int step : steps) {
      byDistance
          .computeIfAbsent(goal.distanceAfter(step, marking), d -> new ArrayList<>())
          .add(step);
    }
    return byDistance.values().stream().flatMap(List::stream).toList().iterator();
  }

  private Visit start() {
    return keep(new Visit(goal.start(), null, List.of(), 1), true).orElseThrow();
  }

  private Visit after(Visit visit, int step, boolean forced) {
    Marking marking = net.fire(goal.steps().get(step), visit.marking.copy());
    goal.count(step, marking);
    Visit next = new Visit(marking, visit, List.of(step), 1);
    next.cost = visit.cost + goal.steps().get(step).ports().size();
    next.forced = forced;
    return next;
  }

  private Visit after(Visit visit, Lap lap) {
    Marking marking = visit.marking.copy();
    for (int i = 0; i < marking.size(); i++) {
      long change = marking.get(i) - lap.from().get(i);
      marking.set(i, Math.addExact(marking.get(i), Math.multiplyExact(lap.times(), change)));
    }
    Visit next = new Visit(marking, visit, lap.steps(), lap.times());
    next.cost = visit.cost + lap.times() * Run.cost(firings(lap.steps()));
    if (lap.times() > MOST_OPERATIONS / LAP || next.cost > MOST_OPERATIONS) {
      throw new Budget.Exhausted();
    }
    return next;
  }

  /** Notes and returns a visit, unless an earlier one is as good. */
  private Optional<Visit> keep(Visit visit, boolean costMatters) {
    List<Visit> like = seen.computeIfAbsent(goal.key(visit.marking), key -> new ArrayList<>(1));
    budget.spend(visit.marking.size() + (long) like.size());
    for (Visit other : like) {
      if ((!costMatters || other.cost <= visit.cost) && goal.covers(other.marking, visit.marking)) {
        return Optional.empty();
      }
    }
    for (Visit other : like) {
      other.superseded =
          (!costMatters || visit.cost <= other.cost) && goal.covers(visit.marking, other.marking);
    }
    like.removeIf(other -> other.superseded);
    like.add(visit);
    budget.keep(visit.marking.size());
    visit.number = visits++;
    return Optional.of(visit);
  }

  /** Returns the lap that has just ended, if there is one, and how often it can go the same way. */
  private @Nullable Lap lapBefore(Visit end) {
    Deque<Integer> steps = new ArrayDeque<>();
    List<Marking> passed = new ArrayList<>(List.of(end.marking));
    for (Visit at = end; at.forced && at.earlier != null && steps.size() < LAP; ) {
      steps.addFirst(at.steps.get(0));
      at = at.earlier;
      passed.add(at.marking);
      long times = at.steps.equals(end.steps) ? repeats(passed) : 0;
      if (times > 1) {
        return new Lap(List.copyOf(steps), at.marking, times);
      }
    }
    return null;
  }

  /** Returns how often a lap can be repeated, given its markings from the last to the first. */
  private long repeats(List<Marking> lap) {
    long times = ENDLESS;
    for (int i = 0; i < lap.get(0).size() && times > 1; i++) {
      int number = i;
      long change = lap.get(0).get(number) - lap.get(lap.size() - 1).get(number);
      budget.spend(change == 0 ? 1 : lap.size());
      if (change != 0) {
        var counts = lap.stream().mapToLong(marking -> marking.get(number)).summaryStatistics();
        long slack =
            number < net.stores().size()
                ? slack(number, counts.getMin(), counts.getMax(), change > 0)
                : goal.slack(number, counts.getMin(), counts.getMax(), change > 0);
        times = slack == ENDLESS ? times : Math.min(times, slack / Math.abs(change));
      }
    }
    return times;
  }

  private long slack(int store, long least, long most, boolean up) {
    long capacity = net.capacity(store);
    if (least < 1 || most >= capacity) {
      return 0;
    }
    return !up ? least - 1 : capacity == Long.MAX_VALUE ? ENDLESS : capacity - 1 - most;
  }

  private List<Firing> firings(List<Integer> steps) {
    return steps.stream().map(goal.steps()::get).toList();
  }

  private Run runTo(Visit end) {
    Deque<Run.Leg> legs = new ArrayDeque<>();
    for (Visit at = end; at.earlier != null; at = at.earlier) {
      legs.addFirst(new Run.Leg(at.earlier.marking, firings(at.steps), at.times));
    }
    return new Run(List.copyOf(legs), end.marking);
  }
}
