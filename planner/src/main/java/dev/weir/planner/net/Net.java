package dev.weir.planner.net;

import dev.weir.planner.graph.Channel;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A plan as a Petri net. Its places are called conditions here: a buffer has two, its free places
 * and its items, and a behaviour has one for each state. A step is enabled if the conditions that
 * its arcs start from all hold, since a thread may come to any port and any time may pass.
 *
 * <p>A verdict sticks if a buffer's oldest item waits for the way that was picked for it. Each
 * outcome is then a condition too, after those of the stores. A marking leaves them open, and takes
 * them all to hold. Only the search for a deadlock asks which of them does.
 */
public final class Net {
  /**
   * What a check needs of a net, beyond its steps.
   *
   * @param flushes whether every batch may leave short, as it does when no more can come
   * @param sticks the filters and partitions whose verdicts stick, as those of stages always do
   * @param counted the nodes whose moves a step must show
   */
  public record View(boolean flushes, Predicate<Channel> sticks, Set<String> counted) {
    public static final View PLAIN = new View(false, channel -> false, Set.of());
  }

  private final List<Store> stores;
  private final @Nullable Buffer[] buffers;

  /** By store: the count at which it has no room, or 0 for a behaviour. */
  private final long[] capacity;

  /** By store: the fewest items with which it can give. */
  private final int[] least;

  /** By store, and one more: its first condition. A buffer's room comes before its items. */
  private final int[] first;

  private final int[] storeOf;
  private final Marking start;
  private final List<Atom> atoms;
  private final List<List<Atom>> atomsOfRegion;
  private final List<StepFinder> finders;

  public Net(Plan plan, View view) {
    stores = plan.stores();
    buffers = new Buffer[stores.size()];
    capacity = new long[stores.size()];
    least = new int[stores.size()];
    start = new Marking(new long[stores.size()]);
    for (int s = 0; s < stores.size(); s++) {
      Buffer buffer = Buffer.of(stores.get(s));
      if (buffer != null) {
        buffers[s] = buffer;
        capacity[s] = buffer.isNeverFull() ? Long.MAX_VALUE : buffer.declared().capacity();
        least[s] = buffer.waitsUntilFull() && !view.flushes() ? buffer.declared().capacity() : 1;
        start.set(s, buffer.declared().initialSize());
      }
    }
    AtomCollector collector = new AtomCollector(plan, view);
    atoms = collector.atoms;
    atomsOfRegion = collector.atomsOfRegion;
    finders = collector.finders;
    first = collector.first.stream().mapToInt(Integer::intValue).toArray();
    storeOf = new int[first[first.length - 1]];
    for (int s = 0; s + 1 < first.length; s++) {
      Arrays.fill(storeOf, first[s], first[s + 1], s);
    }
  }

  public List<Store> stores() {
    return stores;
  }

  public List<Atom> atoms() {
    return atoms;
  }

  List<List<Atom>> atomsByRegion() {
    return atomsOfRegion;
  }

  /** Returns some step that has the seed and only allowed atoms, if there is one. */
  public @Nullable Firing find(Atom seed, Predicate<Atom> allowed, Budget budget) {
    List<Firing> found = new ArrayList<>();
    return forEach(seed, allowed, null, budget, step -> !found.add(step)) ? null : found.get(0);
  }

  /** Offers the steps that have the seed, as {@link StepFinder#forEach} does. */
  public boolean forEach(
      Atom seed,
      Predicate<Atom> allowed,
      @Nullable Predicate<Atom> relevant,
      Budget budget,
      Predicate<Firing> wantsMore) {
    Predicate<Atom> fits = atom -> !isAlternative(atom, seed) && allowed.test(atom);
    return finders
        .get(seed.region())
        .forEach(List.of(seed.group()), fits, relevant, budget, wantsMore);
  }

  /** Without the seed's alternatives, its group implies the seed. */
  private boolean isAlternative(Atom atom, Atom seed) {
    return atom.isArc()
        && seed.isArc()
        && !atom.equals(seed)
        && (atom.from() == seed.from()
            || (seed.isVerdict() && storeOf[atom.from()] == storeOf[seed.from()]));
  }

  public int conditions() {
    return storeOf.length;
  }

  /** Returns the store of a condition, or a number beyond the stores that names its verdict. */
  public int storeOf(int condition) {
    return storeOf[condition];
  }

  public boolean isVerdict(int condition) {
    return storeOf[condition] >= stores.size();
  }

  public IntStream conditionsOf(int store) {
    return IntStream.range(first[store], first[store + 1]);
  }

  /** Returns the buffer of a store, or null for a behaviour or a verdict. */
  public @Nullable Buffer buffer(int store) {
    return store < buffers.length ? buffers[store] : null;
  }

  /** Returns the buffer that an atom is an end of, if there is one. */
  public @Nullable Buffer buffer(Atom atom) {
    return atom.isArc() ? buffer(storeOf[atom.from()]) : null;
  }

  /** Returns a buffer's capacity, which is the largest long if it is never full, or else 0. */
  public long capacity(int store) {
    return capacity[store];
  }

  /** Tells whether the condition that an arc leads to holds after each step that has it. */
  public boolean ensures(Atom arc) {
    return arc.kind() != Atom.Kind.PUT || least[storeOf[arc.from()]] == 1;
  }

  /** Tells whether an arc can be in step after step with no function asked and no time passing. */
  public boolean isInstant(Atom arc) {
    Buffer buffer = buffer(arc);
    return buffer == null ? !arc.isVerdict() : !buffer.takesTime() && !buffer.ripens();
  }

  public Marking start() {
    return start.copy();
  }

  public boolean holds(int condition, Marking marking) {
    int store = storeOf[condition];
    if (store >= capacity.length) {
      return true;
    }
    int which = condition - first[store];
    if (capacity[store] == 0) {
      return marking.get(store) == which;
    }
    return which == 0 ? marking.get(store) < capacity[store] : marking.get(store) >= least[store];
  }

  public boolean enables(Marking marking, Firing step) {
    for (Atom arc : step.arcs()) {
      if (!holds(arc.from(), marking)) {
        return false;
      }
    }
    return true;
  }

  /** Changes the marking as an enabled step does, and returns it. */
  public Marking fire(Firing step, Marking marking) {
    for (Atom arc : step.arcs()) {
      int store = storeOf[arc.from()];
      if (arc.kind() == Atom.Kind.TAKE) {
        marking.set(store, isOfBatch(arc) ? 0 : marking.get(store) - 1);
      }
    }
    // A batch that gives and accepts in one step keeps the new item.
    for (Atom arc : step.arcs()) {
      if (arc.kind() != Atom.Kind.TAKE && arc.from() != arc.to()) {
        int store = storeOf[arc.from()];
        marking.set(store, marking.get(store) + arc.to() - arc.from());
      }
    }
    return marking;
  }

  boolean isOfBatch(Atom arc) {
    Buffer buffer = buffer(arc);
    return buffer != null && buffer.isBatch();
  }

  /** Tells whether an enabled step gives way to one that needs no other port. */
  public boolean isOverruled(Firing step, Marking marking, Yielding yielding, Budget budget) {
    if (yielding == Yielding.NEVER || !step.mayYield()) {
      return false;
    }
    boolean certain = yielding == Yielding.IF_CERTAIN;
    Predicate<Atom> ready =
        atom ->
            (!certain || isPrompt(atom))
                && (atom.isArc()
                    ? holds(atom.from(), marking)
                    : !atom.isPort() || step.ports().contains(atom));
    return finders.get(step.region()).hasRival(step, ready, certain, budget);
  }

  private boolean isPrompt(Atom atom) {
    Buffer buffer = buffer(atom);
    return buffer == null ? !atom.isVerdict() : buffer.isPrompt(atom.kind() == Atom.Kind.PUT);
  }
}
