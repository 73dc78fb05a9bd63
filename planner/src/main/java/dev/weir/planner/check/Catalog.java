package dev.weir.planner.check;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Lists steps for a search: one for each distinct effect on the state, with the fewest ports. */
final class Catalog {
  /** Beyond this many steps, choices that have no bearing on the state are made only one way. */
  private static final int FEW = 1_024;

  private final Net net;
  private final Reach reach;
  private final Budget budget;
  private final boolean effectsOnly;
  private boolean complete = true;

  /**
   * Prepares to list a net's steps.
   *
   * @param effectsOnly whether the caller cares neither for a step's ports nor for what it loses
   */
  Catalog(Net net, Reach reach, boolean effectsOnly, Budget budget) {
    this.effectsOnly = effectsOnly;
    this.net = net;
    this.reach = reach;
    this.budget = budget;
  }

  /** Tells whether no list so far has had to leave out an effect. */
  boolean isComplete() {
    return complete;
  }

  /** Returns the steps of all regions, and samples of those that have too many. */
  List<Firing> all() {
    List<Firing> steps = matching(atom -> true);
    if (!complete) {
      steps.addAll(reach.samples());
    }
    return steps;
  }

  /** Returns the steps that have only allowed atoms. */
  List<Firing> matching(Predicate<Atom> allowed) {
    List<Firing> steps = new ArrayList<>();
    for (List<Atom> atoms : net.atomsByRegion()) {
      steps.addAll(list(atoms.stream().filter(a -> a.isArc() || a.isPort()).toList(), allowed));
    }
    return steps;
  }

  /** Returns the steps that have a port. */
  List<Firing> with(Atom port) {
    return list(List.of(port), atom -> true);
  }

  private List<Firing> list(List<Atom> seeds, Predicate<Atom> allowed) {
    Map<Object, Firing> steps = new LinkedHashMap<>();
    // Half of what is left is kept for the search, which may find its answer among these steps.
    long reserve = budget.left() / 2;
    if ((effectsOnly || !collect(seeds, allowed, false, reserve, steps))
        && !collect(seeds, allowed, true, reserve, steps)) {
      complete = false;
      return steps.values().stream().limit(FEW).toList();
    }
    return List.copyOf(steps.values());
  }

  private boolean collect(
      List<Atom> seeds,
      Predicate<Atom> allowed,
      boolean arcsOnly,
      long reserve,
      Map<Object, Firing> steps) {
    steps.clear();
    int[] offered = {0};
    Predicate<Firing> add =
        step -> {
          // Whether a losing step may run depends on its ports and on what it passes.
          Object key = step.loses() && !effectsOnly ? step : step.arcs();
          if (!steps.containsKey(key)) {
            budget.keep(step.arcs().size() + step.ports().size());
          }
          steps.merge(key, step, (a, b) -> b.ports().size() < a.ports().size() ? b : a);
          return budget.left() > reserve && (arcsOnly || ++offered[0] <= FEW);
        };
    BitSet done = new BitSet();
    Predicate<Atom> fresh = a -> !done.get(a.id()) && reach.mayFire(a) && allowed.test(a);
    // Each step is found from its first arc, or from its first port if it has no arc.
    for (boolean arcs : new boolean[] {true, false}) {
      for (Atom seed : seeds) {
        if (seed.isArc() == arcs) {
          if (!net.forEach(seed, fresh, arcsOnly ? Atom::isArc : null, budget, add)) {
            return false;
          }
          done.set(seed.id());
        }
      }
    }
    return true;
  }
}
