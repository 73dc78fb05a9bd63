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
import dev.weir.planner.table.Holding;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the ports that can never fire. Most are outside the {@link Reach}, and most others fire in
 * one run of its sample steps. For each that is left, a search heads for the port's steps.
 */
final class DeadPortFinder {
  private final Net net;
  private final Reach reach;
  private final Budget budget;
  private final BitSet fired = new BitSet();

  DeadPortFinder(Net net, Reach reach, Budget budget) {
    this.net = net;
    this.reach = reach;
    this.budget = budget;
  }

  /** Hands over each dead port as it is proved, so that none is lost if the budget ends. */
  void find(Consumer<Atom> dead) {
    List<Atom> ports = net.atoms().stream().filter(this::isPort).toList();
    ports.stream().filter(port -> !reach.mayFire(port)).forEach(dead);
    Marking latest = runSamples();
    List<Atom> doubtful = ports.stream().filter(p -> reach.mayFire(p) && !hasFired(p)).toList();
    if (doubtful.isEmpty()) {
      return;
    }
    Catalog catalog = new Catalog(net, reach, true, budget);
    List<Firing> all = catalog.all();
    for (Atom port : doubtful) {
      if (hasFired(port)) {
        continue;
      }
      List<Firing> steps = new ArrayList<>(catalog.with(port));
      int goals = steps.size();
      steps.addAll(all);
      // The next port is often just a step on from the last, as in a ring.
      Marking after = search(steps, goals, latest, net.atoms().size());
      after = after != null ? after : search(steps, goals, net.start(), Integer.MAX_VALUE);
      if (after != null) {
        latest = after;
      } else if (catalog.isComplete()) {
        dead.accept(port);
      } else {
        throw new Budget.Exhausted();
      }
    }
  }

  /** A broadcast port is a buffer to the net. */
  private boolean isPort(Atom atom) {
    Buffer buffer = net.buffer(atom);
    return atom.isPort()
        || (buffer != null && buffer.declared().holding() instanceof Holding.Subscribers);
  }

  private boolean hasFired(Atom port) {
    return fired.get(port.id());
  }

  private Marking fire(Firing step, Marking marking) {
    step.ports().forEach(port -> fired.set(port.id()));
    step.arcs().forEach(arc -> fired.set(arc.id()));
    return net.fire(step, marking);
  }

  /** Goes round the samples, firing each once as soon as it can, and returns the last marking. */
  private Marking runSamples() {
    Marking marking = net.start();
    List<Firing> left = reach.samples();
    for (int before = Integer.MAX_VALUE; left.size() < before; ) {
      before = left.size();
      budget.spend(before);
      List<Firing> disabled = new ArrayList<>();
      for (Firing step : left) {
        if (net.enables(marking, step)) {
          fire(step, marking);
        } else {
          disabled.add(step);
        }
      }
      left = disabled;
    }
    return marking;
  }

  /** Returns the marking after one of the first {@code goals} steps, if it finds one enabled. */
  private @Nullable Marking search(List<Firing> steps, int goals, Marking from, int maxStates) {
    Reduction reduction = new Reduction(net, steps, Yielding.NEVER, budget);
    Set<Marking> seen = new HashSet<>(Set.of(from));
    Deque<Marking> open = new ArrayDeque<>(seen);
    for (int visits = 0; !open.isEmpty() && visits < maxStates; visits++) {
      // Deep and broad by turns: neither a long fifo nor a wide choice can hold the search up.
      Marking marking = visits % 2 == 0 ? open.removeLast() : open.removeFirst();
      for (int step : reduction.towards(goals, marking)) {
        Marking next = fire(steps.get(step), marking.copy());
        if (step < goals) {
          return next;
        }
        budget.spend(net.stores().size());
        if (seen.add(next)) {
          budget.keep(net.stores().size());
          open.add(next);
        }
      }
    }
    return null;
  }
}
