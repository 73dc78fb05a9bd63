package dev.weir.planner.check;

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
final class Reduction {
  private final Net net;
  private final List<Firing> steps;
  private final Budget budget;
  private final boolean preferDelivery;

  // By condition: the steps that use it up, and those that bring it about.
  private final List<List<Integer>> takers;
  private final List<List<Integer>> givers;

  /** By condition: the losing steps of its region, which may give way once it holds. */
  private final List<List<Integer>> losers;

  /**
   * Prepares for a search.
   *
   * @param preferDelivery whether a step that loses an item gives way, as it does at run time
   */
  Reduction(Net net, List<Firing> steps, boolean preferDelivery, Budget budget) {
    this.net = net;
    this.steps = steps;
    this.preferDelivery = preferDelivery;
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
        losers.set(arc.from(), losersOfRegion.get(step.region()));
      }
      if (preferDelivery && step.loses()) {
        losersOfRegion.get(step.region()).add(s);
      }
    }
  }

  private static List<List<Integer>> lists(int count) {
    return new ArrayList<>(Stream.<List<Integer>>generate(ArrayList::new).limit(count).toList());
  }

  /** Returns the steps to try, so as to miss no run that has one of the first {@code goals}. */
  List<Integer> towards(int goals, Marking marking) {
    return new Closure(marking).of(IntStream.range(0, goals).boxed().toList());
  }

  /**
   * Returns few steps to try, so as to miss no dead state. It depends only on which conditions
   * hold, and avoids adding to fifos that have items, so that long ones stay short.
   */
  List<Integer> towardsDeadlock(List<Integer> enabled, Marking marking) {
    List<Integer> best = List.of();
    long bestScore = Long.MAX_VALUE;
    for (int i = 0; i < enabled.size() && bestScore > 1; i++) {
      List<Integer> tried = new Closure(marking).of(List.of(enabled.get(i)));
      boolean fills = tried.stream().anyMatch(s -> fills(steps.get(s), marking));
      long score = tried.size() + (fills ? (long) steps.size() : 0);
      if (!tried.isEmpty() && score < bestScore) {
        best = tried;
        bestScore = score;
      }
    }
    return best;
  }

  private boolean fills(Firing step, Marking marking) {
    return step.arcs().stream().anyMatch(arc -> net.puts(arc) && net.holds(arc.to(), marking));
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
        if (preferDelivery && step.loses()) {
          addRegion(step.region());
          if (net.isOverruled(step, marking, budget)) {
            continue;
          }
        }
        enabled.add(order.get(i));
        for (Atom arc : step.arcs()) {
          addOnce(takers, takersAdded, arc.from());
          add(losers.get(arc.to()));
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

    /** Adds all that could change whether a losing step of the region gives way. */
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
