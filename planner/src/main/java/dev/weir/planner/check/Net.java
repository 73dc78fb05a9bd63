package dev.weir.planner.check;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Port;
import dev.weir.planner.plan.Gate;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Region;
import dev.weir.planner.plan.Store;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Move;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A plan as a Petri net. Its places are called conditions here: a fifo has two, its free places and
 * its items, and a behaviour has one for each state. A step is enabled if the conditions that its
 * arcs start from all hold, since a thread may come to any port. Fifos have their declared
 * capacities.
 */
final class Net {
  private final List<Store> stores;
  private final IdentityHashMap<Store, Integer> numbers = new IdentityHashMap<>();

  /** By store: its capacity, or 0 for a behaviour. */
  private final int[] capacity;

  /** By store, and one more: its first condition. A fifo's room comes before its items. */
  private final int[] first;

  private final int[] storeOf;
  private final Marking start;
  private final List<Atom> atoms = new ArrayList<>();
  private final List<List<Atom>> atomsOfRegion = new ArrayList<>();
  private final List<StepFinder> finders = new ArrayList<>();

  Net(Plan plan) {
    stores = plan.stores();
    capacity = new int[stores.size()];
    first = new int[stores.size() + 1];
    start = new Marking(new int[stores.size()]);
    for (int s = 0; s < stores.size(); s++) {
      numbers.put(stores.get(s), s);
      first[s + 1] = first[s] + stores.get(s).channel().automaton().states();
      Buffering buffering = stores.get(s).channel().buffering();
      if (buffering != null) {
        capacity[s] = buffering.capacity();
        start.set(s, buffering.initialSize());
      }
    }
    storeOf = new int[first[stores.size()]];
    for (int s = 0; s < stores.size(); s++) {
      Arrays.fill(storeOf, first[s], first[s + 1], s);
    }
    for (Region region : plan.regions()) {
      int before = atoms.size();
      finders.add(
          new StepFinder(
              finders.size(),
              region,
              (group, gate) -> atomOf(region.gates().get(gate), group),
              move -> atomOf(region, move)));
      atomsOfRegion.add(List.copyOf(atoms.subList(before, atoms.size())));
    }
  }

  private @Nullable Atom atomOf(Gate gate, int group) {
    if (gate instanceof Gate.Pending pending) {
      return add(group, Atom.NONE, Atom.NONE, pending.port());
    } else if (gate instanceof Gate.Room room) {
      return add(group, firstOf(room.fifo()), firstOf(room.fifo()) + 1, null);
    } else if (gate instanceof Gate.Item item) {
      return add(group, firstOf(item.fifo()) + 1, firstOf(item.fifo()), null);
    }
    return null;
  }

  private @Nullable Atom atomOf(Region region, Move move) {
    for (Effect effect : move.effects()) {
      if (effect.kind() == Effect.Kind.ENTER) {
        Gate.State state = (Gate.State) region.gates().get(effect.gate());
        int group =
            move.groups().stream()
                .filter(g -> region.groups().get(g).gates().contains(effect.gate()))
                .findFirst()
                .orElseThrow();
        int offset = firstOf(state.behavior());
        return add(group, offset + state.state(), offset + effect.number(), null);
      }
    }
    return move.guard() == null ? null : add(move.groups().get(0), Atom.NONE, Atom.NONE, null);
  }

  private int firstOf(Store store) {
    return first[requireNonNull(numbers.get(store))];
  }

  private Atom add(int group, int from, int to, @Nullable Port port) {
    Atom atom = new Atom(atoms.size(), finders.size(), group, from, to, port);
    atoms.add(atom);
    return atom;
  }

  List<Store> stores() {
    return stores;
  }

  List<Atom> atoms() {
    return atoms;
  }

  List<List<Atom>> atomsByRegion() {
    return atomsOfRegion;
  }

  private StepFinder finder(int region) {
    return finders.get(region);
  }

  /** Returns some step that has the seed and only allowed atoms, if there is one. */
  @Nullable Firing find(Atom seed, Predicate<Atom> allowed, Budget budget) {
    return finder(seed.region()).find(List.of(seed.group()), with(seed, allowed), budget);
  }

  /** Offers the steps that have the seed, as {@link StepFinder#forEach} does. */
  boolean forEach(
      Atom seed,
      Predicate<Atom> allowed,
      @Nullable Predicate<Atom> relevant,
      Budget budget,
      Predicate<Firing> wantsMore) {
    return finder(seed.region())
        .forEach(List.of(seed.group()), with(seed, allowed), relevant, budget, wantsMore);
  }

  /** Leaves out the other transitions from the seed's state, so that its group implies the seed. */
  private static Predicate<Atom> with(Atom seed, Predicate<Atom> allowed) {
    return atom ->
        (!atom.isArc() || atom.from() != seed.from() || atom.equals(seed)) && allowed.test(atom);
  }

  int conditions() {
    return storeOf.length;
  }

  int storeOf(int condition) {
    return storeOf[condition];
  }

  IntStream conditionsOf(int store) {
    return IntStream.range(first[store], first[store + 1]);
  }

  /** Returns a fifo's capacity, or 0 for a behaviour. */
  int capacity(int store) {
    return capacity[store];
  }

  /** Tells whether the arc puts an item into a fifo. */
  boolean puts(Atom arc) {
    return capacity[storeOf[arc.from()]] > 0 && arc.from() < arc.to();
  }

  Marking start() {
    return start.copy();
  }

  boolean holds(int condition, Marking marking) {
    int store = storeOf[condition];
    int which = condition - first[store];
    if (capacity[store] == 0) {
      return marking.get(store) == which;
    }
    return which == 0 ? marking.get(store) < capacity[store] : marking.get(store) > 0;
  }

  boolean enables(Marking marking, Firing step) {
    for (Atom arc : step.arcs()) {
      if (!holds(arc.from(), marking)) {
        return false;
      }
    }
    return true;
  }

  /** Changes the marking as an enabled step does, and returns it. */
  Marking fire(Firing step, Marking marking) {
    for (Atom arc : step.arcs()) {
      int store = storeOf[arc.from()];
      int before = capacity[store] == 0 ? arc.from() - first[store] : marking.get(store);
      marking.set(store, before + arc.to() - arc.from());
    }
    return marking;
  }

  /** Tells whether a step that loses an item gives way to one that needs no other port. */
  boolean isOverruled(Firing step, Marking marking, Budget budget) {
    return step.loses()
        && finder(step.region())
            .canPassMore(
                step,
                atom ->
                    atom.isArc()
                        ? holds(atom.from(), marking)
                        : !atom.isPort() || step.ports().contains(atom),
                budget);
  }
}
