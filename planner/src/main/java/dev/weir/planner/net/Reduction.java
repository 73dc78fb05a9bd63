package dev.weir.planner.net;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Picks the steps that a search must try in a state: the enabled ones of a stubborn set.
 *
 * <p>With each enabled step, the set has all that could disable it or that it could disable. With
 * each disabled step, it has all that could bring about one condition that the step lacks. So any
 * run that has a step of the set can be reordered to start with one, and the other orders of
 * independent steps need no visit.
 */
public final class Reduction {
  private final Net net;
  private final List<Firing> steps;
  private final Budget budget;
  private final Yielding yielding;

  // By condition: the steps that use it up, and those that bring it about.
  private final List<List<Integer>> takers;
  private final List<List<Integer>> givers;

  /** By condition: the steps of its region that may give way once it holds. */
  private final List<List<Integer>> losers;

  public Reduction(Net net, List<Firing> steps, Yielding yielding, Budget budget) {
    this.net = net;
    this.steps = steps;
    this.yielding = yielding;
    this.budget = budget;
    takers = lists(net.conditions());
    givers = lists(net.conditions());
    losers = lists(net.conditions());
    List<List<Integer>> losersOfRegion = lists(net.atomsByRegion().size());
    for (int s = 0; s < steps.size(); s++) {
      Firing step = steps.get(s);
      budget.spend(1L + step.arcs().size());
      for (Atom arc : step.arcs()) {
        takers.get(arc.from()).add(s);
        givers.get(arc.to()).add(s);
      }
      if (mayYield(step)) {
        losersOfRegion.get(step.region()).add(s);
      }
    }
    // A stage's items may also be taken in a region of their own, where no step gives way.
    for (Atom atom : net.atoms()) {
      if (atom.isArc() && !losersOfRegion.get(atom.region()).isEmpty()) {
        losers.set(atom.from(), losersOfRegion.get(atom.region()));
      }
    }
  }

  private boolean mayYield(Firing step) {
    return yielding != Yielding.NEVER && step.mayYield();
  }

  private static List<List<Integer>> lists(int count) {
    return new ArrayList<>(Stream.<List<Integer>>generate(ArrayList::new).limit(count).toList());
  }

  /** Returns the steps to try, so as to miss no run that has one of the first {@code goals}. */
  public List<Integer> towards(int goals, Marking marking) {
    return towards(IntStream.range(0, goals).boxed().toList(), marking);
  }

  /**
   * Returns the steps to try, so as to miss no run that has one of some steps, or that disables one
   * of them. The answer depends only on which conditions hold.
   */
  public List<Integer> towards(List<Integer> goals, Marking marking) {
    return new Closure(marking).of(goals);
  }

  private final class Closure {
    private final Marking marking;
    private final BitSet members = new BitSet();
    private final List<Integer> order = new ArrayList<>();
    private final BitSet takersAdded = new BitSet();
    private final BitSet giversAdded = new BitSet();
    private final BitSet regionsAdded = new BitSet();

    Closure(Marking marking) {
      this.marking = marking;
    }

    List<Integer> of(List<Integer> seeds) {
      add(seeds);
      List<Integer> enabled = new ArrayList<>();
      for (int i = 0; i < order.size(); i++) {
        Firing step = steps.get(order.get(i));
        budget.spend(1L + step.arcs().size());
        if (!net.enables(marking, step)) {
          addOnce(givers, giversAdded, lacking(step));
          continue;
        }
        if (mayYield(step)) {
          addRegion(step.region());
          if (net.isOverruled(step, marking, yielding, budget)) {
            continue;
          }
        }
        enabled.add(order.get(i));
        for (Atom arc : step.arcs()) {
          if (!arc.isVerdict()) {
            addOnce(takers, takersAdded, arc.from());
            add(losers.get(arc.to()));
          }
          if (net.isOfBatch(arc)) {
            // It matters whether an item comes before or after the batch leaves.
            addOnce(takers, takersAdded, arc.to());
          }
        }
      }
      return enabled;
    }

    /** Returns the condition that a step lacks and that brings the fewest steps into the set. */
    private int lacking(Firing step) {
      int best = Atom.NONE;
      int fewest = Integer.MAX_VALUE;
      for (Atom arc : step.arcs()) {
        if (fewest > 0 && !net.holds(arc.from(), marking)) {
          int count = 0;
          if (!giversAdded.get(arc.from())) {
            budget.spend(givers.get(arc.from()).size());
            for (int giver : givers.get(arc.from())) {
              count += members.get(giver) ? 0 : 1;
            }
          }
          if (count < fewest) {
            best = arc.from();
            fewest = count;
          }
        }
      }
      return best;
    }

    /** Adds all that could change whether a step of the region gives way. */
    private void addRegion(int region) {
      if (!regionsAdded.get(region)) {
        regionsAdded.set(region);
        for (Atom atom : net.atomsByRegion().get(region)) {
          if (atom.isArc()) {
            addOnce(takers, takersAdded, atom.from());
            addOnce(givers, giversAdded, atom.from());
          }
        }
      }
    }

    private void addOnce(List<List<Integer>> table, BitSet added, int condition) {
      if (!added.get(condition)) {
        added.set(condition);
        add(table.get(condition));
      }
    }

    private void add(List<Integer> more) {
      budget.spend(more.size());
      for (int step : more) {
        if (!members.get(step)) {
          members.set(step);
          order.add(step);
        }
      }
    }
  }
}
