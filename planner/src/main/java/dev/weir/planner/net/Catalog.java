package dev.weir.planner.net;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Lists steps for a search: one for each distinct effect on the state, with the fewest ports. */
public final class Catalog {
  /** Beyond this many steps, choices that have no bearing on the state are made only one way. */
  private static final int FEW = 1_024;

  private static final Comparator<Firing> SIMPLEST =
      Comparator.<Firing>comparingInt(step -> step.ports().size())
          .thenComparingInt(step -> step.notes().size());

  private final Net net;
  private final Reach reach;
  private final Budget budget;
  private final boolean effectsOnly;
  private boolean complete = true;
  private boolean exact = true;

  /**
   * Prepares to list a net's steps.
   *
   * @param effectsOnly whether the caller cares neither for a step's ports nor for what overrules
   *     it
   */
  public Catalog(Net net, Reach reach, boolean effectsOnly, Budget budget) {
    this.effectsOnly = effectsOnly;
    this.net = net;
    this.reach = reach;
    this.budget = budget;
  }

  /** Tells whether no list so far has had to leave out an effect. */
  public boolean isComplete() {
    return complete;
  }

  /** Tells whether the lists so far also have each way in which a step that may yield happens. */
  public boolean isExact() {
    return exact;
  }

  /** Returns the steps of all regions, and samples of those that have too many. */
  public List<Firing> all() {
    List<Firing> steps = matching(atom -> true);
    if (!complete) {
      steps.addAll(reach.samples());
    }
    return steps;
  }

  /**
   * Returns a few steps of each port and arc, for where there are too many: one that is possible
   * early, and one for when the buffers are full.
   */
  public List<Firing> samples() {
    Set<Firing> steps = new LinkedHashSet<>(reach.samples());
    for (Atom seed : net.atoms()) {
      if ((seed.isArc() || seed.isPort()) && reach.mayFire(seed)) {
        Firing step = net.find(seed, a -> reach.mayFire(a) && a.kind() != Atom.Kind.PUT, budget);
        if (step != null) {
          steps.add(step);
        }
      }
    }
    return List.copyOf(steps);
  }

  /** Returns the steps that have only allowed atoms. */
  public List<Firing> matching(Predicate<Atom> allowed) {
    List<Firing> steps = new ArrayList<>();
    for (List<Atom> atoms : net.atomsByRegion()) {
      steps.addAll(list(atoms.stream().filter(a -> a.isArc() || a.isPort()).toList(), allowed));
    }
    return steps;
  }

  /** Returns the steps that have an atom. */
  public List<Firing> with(Atom seed) {
    return list(List.of(seed), atom -> true);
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

  private static boolean hasEffect(Atom atom) {
    return atom.isArc() || atom.kind() == Atom.Kind.COUNT;
  }

  private boolean collect(
      List<Atom> seeds,
      Predicate<Atom> allowed,
      boolean arcsOnly,
      long reserve,
      Map<Object, Firing> steps) {
    steps.clear();
    exact &= !arcsOnly;
    int[] offered = {0};
    Predicate<Firing> add =
        step -> {
          // Whether a step is overruled depends on its ports, its ranks and what it passes.
          Object key =
              step.mayYield() && !effectsOnly
                  ? step
                  : List.of(step.arcs(), step.counts(), step.stickyVerdicts());
          if (!steps.containsKey(key)) {
            budget.keep(step.arcs().size() + step.ports().size());
          }
          steps.merge(key, step, (a, b) -> SIMPLEST.compare(b, a) < 0 ? b : a);
          return budget.left() > reserve && (arcsOnly || ++offered[0] <= FEW);
        };
    BitSet done = new BitSet();
    Predicate<Atom> fresh = a -> !done.get(a.id()) && reach.mayFire(a) && allowed.test(a);
    // Each step is found from its first arc, or from its first port if it has no arc.
    for (boolean arcs : new boolean[] {true, false}) {
      for (Atom seed : seeds) {
        if (seed.isArc() == arcs) {
          if (!net.forEach(seed, fresh, arcsOnly ? Catalog::hasEffect : null, budget, add)) {
            return false;
          }
          done.set(seed.id());
        }
      }
    }
    return true;
  }
}
