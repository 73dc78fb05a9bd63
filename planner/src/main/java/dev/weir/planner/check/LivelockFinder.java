package dev.weir.planner.check;

import dev.weir.planner.net.Atom;
import dev.weir.planner.net.Budget;
import dev.weir.planner.net.Catalog;
import dev.weir.planner.net.Firing;
import dev.weir.planner.net.Marking;
import dev.weir.planner.net.Net;
import dev.weir.planner.net.Reach;
import dev.weir.planner.net.Reduction;
import dev.weir.planner.net.Trace;
import dev.weir.planner.net.Yielding;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds a reachable cycle of inner steps: those with no port, no verdict and no wait.
 *
 * <p>An arc of such a cycle is in an inner step whose conditions are all brought about again by
 * arcs of the cycle. Dropping the arcs that aren't leaves none in almost every connector. If some
 * are left, a search follows their steps depth first, and all other steps breadth first.
 */
final class LivelockFinder {
  /** A cycle, and the way to it. */
  record Livelock(Trace trace, List<Firing> cycle) {}

  private record Visit(Marking marking, @Nullable Visit earlier, @Nullable Firing step) {}

  private record Branch(Visit visit, Iterator<Integer> untried) {}

  private final Net net;
  private final Budget budget;

  /** The inner steps that may be on a cycle, and then all steps. */
  private final List<Firing> steps;

  private final int inner;
  private final Reduction reduction;
  private final Set<Marking> seen = new HashSet<>();
  private final Deque<Visit> roots = new ArrayDeque<>();
  private final Deque<Branch> path = new ArrayDeque<>();
  private final Map<Marking, Visit> onPath = new HashMap<>();

  private LivelockFinder(Net net, List<Firing> steps, int inner, Budget budget) {
    this.net = net;
    this.steps = steps;
    this.inner = inner;
    this.budget = budget;
    reduction = new Reduction(net, steps, Yielding.IF_POSSIBLE, budget);
  }

  static Optional<Livelock> find(Net net, Reach reach, Budget budget) {
    BitSet suspects = suspects(net, reach, budget);
    if (suspects.stream().noneMatch(id -> net.atoms().get(id).isProgress())) {
      return Optional.empty();
    }
    Catalog catalog = new Catalog(net, reach, false, budget);
    List<Firing> steps = catalog.matching(atom -> suspects.get(atom.id()));
    int inner = steps.size();
    steps.addAll(catalog.all());
    Optional<Livelock> found = new LivelockFinder(net, steps, inner, budget).search();
    if (found.isEmpty() && !catalog.isComplete()) {
      throw new Budget.Exhausted();
    }
    return found;
  }

  /** Returns the arcs that the net's structure does not keep off every cycle of inner steps. */
  private static BitSet suspects(Net net, Reach reach, Budget budget) {
    List<Atom> arcs =
        net.atoms().stream()
            .filter(a -> a.isArc() && net.isInstant(a) && reach.mayFire(a))
            .toList();
    BitSet suspects = new BitSet();
    int[] entering = new int[net.conditions()];
    Map<Integer, List<Atom>> leaving = new HashMap<>();
    for (Atom arc : arcs) {
      suspects.set(arc.id());
      entering[arc.to()]++;
      leaving.computeIfAbsent(arc.from(), c -> new ArrayList<>()).add(arc);
    }
    // By arc: those whose last step had it, and which must find another if it is dropped.
    Map<Atom, List<Atom>> supported = new HashMap<>();
    for (Deque<Atom> open = new ArrayDeque<>(arcs); !open.isEmpty(); ) {
      Atom arc = open.pop();
      if (!suspects.get(arc.id())) {
        continue;
      }
      Firing step =
          entering[arc.from()] == 0 ? null : net.find(arc, a -> suspects.get(a.id()), budget);
      if (step != null) {
        step.arcs().forEach(a -> supported.computeIfAbsent(a, k -> new ArrayList<>()).add(arc));
        continue;
      }
      suspects.clear(arc.id());
      open.addAll(supported.getOrDefault(arc, List.of()));
      if (--entering[arc.to()] == 0) {
        leaving.getOrDefault(arc.to(), List.of()).forEach(open::push);
      }
    }
    return suspects;
  }

  private Optional<Livelock> search() {
    roots.add(new Visit(net.start(), null, null));
    while (!roots.isEmpty()) {
      Optional<Livelock> found = enter(roots.remove(), 0);
      while (found.isEmpty() && !path.isEmpty()) {
        Branch top = path.element();
        if (top.untried().hasNext()) {
          int step = top.untried().next();
          found = enter(after(top.visit(), step), step);
        } else {
          onPath.remove(path.pop().visit().marking());
        }
      }
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<Livelock> enter(Visit visit, int lastStep) {
    if (!seen.add(visit.marking())) {
      return Optional.empty();
    }
    onPath.put(visit.marking(), visit);
    List<Integer> deeper = new ArrayList<>();
    for (int step : reduction.towards(inner, visit.marking())) {
      Visit next = after(visit, step);
      Visit again = onPath.get(next.marking());
      if (step >= inner) {
        roots.add(next);
      } else if (again == null) {
        deeper.add(step);
      } else {
        Trace trace = new Trace();
        stepsBetween(null, again).forEach(earlier -> trace.add(List.of(earlier), 1));
        return Optional.of(new Livelock(trace, stepsBetween(again, next)));
      }
    }
    // Taking turns closes a cycle soon, where repeating one step would first fill a long fifo.
    deeper.sort(Comparator.comparingInt(step -> Math.floorMod(step - lastStep - 1, inner)));
    path.push(new Branch(visit, deeper.iterator()));
    return Optional.empty();
  }

  private Visit after(Visit visit, int step) {
    budget.keep(net.stores().size());
    return new Visit(net.fire(steps.get(step), visit.marking().copy()), visit, steps.get(step));
  }

  private static List<Firing> stepsBetween(@Nullable Visit first, Visit last) {
    Deque<Firing> between = new ArrayDeque<>();
    for (Visit at = last; at != null && at.step() != null; at = at.earlier()) {
      if (first != null && !between.isEmpty() && at.marking().equals(first.marking())) {
        break;
      }
      between.addFirst(at.step());
    }
    return List.copyOf(between);
  }
}
