package dev.weir.processor.check;

import dev.weir.planner.net.Atom;
import dev.weir.planner.net.Budget;
import dev.weir.planner.net.Firing;
import dev.weir.planner.net.Marking;
import dev.weir.planner.net.Net;
import dev.weir.planner.net.Reach;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A few stores on their own, as if all other conditions always held. Their states then include all
 * that they have in the connector. This finds, say, that two fifos always hold equally many items,
 * without combining the states of many such pairs.
 */
final class Projection {
  private static final int MAX_STORES = 4;
  private static final int MAX_STEPS = 256;
  private static final int MAX_STATES = 2_048;

  private final Net net;
  private final List<Integer> stores;
  private final List<Atom> arcs;
  private final Budget budget;

  Projection(Net net, List<Integer> stores, Budget budget) {
    this.net = net;
    this.stores = stores;
    this.budget = budget;
    budget.spend(net.atoms().size());
    arcs = net.atoms().stream().filter(this::isInside).toList();
  }

  /** Returns small sets of stores that some step needs together. */
  static List<List<Integer>> candidates(Net net, Reach reach) {
    return reach.samples().stream()
        .map(step -> step.arcs().stream().filter(arc -> !arc.isVerdict()))
        .map(arcs -> arcs.map(arc -> net.storeOf(arc.from())).distinct().sorted())
        .map(stores -> stores.limit(MAX_STORES + 1).toList())
        .filter(stores -> stores.size() > 1 && stores.size() <= MAX_STORES)
        .distinct()
        .toList();
  }

  private boolean isInside(Atom atom) {
    return atom.isArc() && stores.contains(net.storeOf(atom.from()));
  }

  /**
   * Returns which of the stores' conditions hold, for each of their states that may be part of a
   * dead state, unless they have too many steps or states.
   *
   * @param holding conditions that hold in every dead state
   */
  Optional<List<BitSet>> deadStates(BitSet holding) {
    return steps()
        .flatMap(this::states)
        .map(states -> states.stream().filter(state -> !surelySteps(state, holding)).toList());
  }

  private boolean surelySteps(BitSet state, BitSet holding) {
    Predicate<Atom> ready = a -> !a.isArc() || (isInside(a) ? state : holding).get(a.from());
    return arcs.stream().anyMatch(arc -> net.find(arc, ready, budget) != null);
  }

  private Optional<Set<Firing>> steps() {
    Set<Firing> steps = new LinkedHashSet<>();
    int[] offered = {0};
    Predicate<Firing> add =
        step -> {
          List<Atom> own = step.arcs().stream().filter(this::isInside).toList();
          steps.add(
              new Firing(step.region(), own, List.of(), List.of(), List.of(), false, Map.of()));
          return ++offered[0] <= MAX_STEPS;
        };
    for (Atom arc : arcs) {
      Predicate<Atom> notEarlier = atom -> atom.id() >= arc.id() || !isInside(atom);
      if (!net.forEach(arc, notEarlier, this::isInside, budget, add)) {
        return Optional.empty();
      }
    }
    return Optional.of(steps);
  }

  private Optional<Set<BitSet>> states(Set<Firing> steps) {
    List<Marking> order = new ArrayList<>(List.of(net.start()));
    Set<Marking> seen = new HashSet<>(order);
    Set<BitSet> states = new LinkedHashSet<>();
    for (int i = 0; i < order.size(); i++) {
      if (i == MAX_STATES || (long) i * net.stores().size() > budget.left() / 64) {
        return Optional.empty();
      }
      Marking marking = order.get(i);
      BitSet state = new BitSet();
      stores.stream()
          .flatMapToInt(net::conditionsOf)
          .forEach(c -> state.set(c, net.holds(c, marking)));
      states.add(state);
      for (Firing step : steps) {
        if (net.enables(marking, step)) {
          budget.spend(net.stores().size());
          Marking next = net.fire(step, marking.copy());
          if (seen.add(next)) {
            order.add(next);
          }
        }
      }
    }
    return Optional.of(states);
  }
}
