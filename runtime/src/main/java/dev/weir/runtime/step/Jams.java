package dev.weir.runtime.step;

import dev.weir.runtime.search.Candidates;
import dev.weir.runtime.search.Index;
import dev.weir.runtime.search.Search;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the items that are stuck in a region with guards, once one of its gates has died.
 *
 * <p>An item is stuck if its guards admit it to some step, but to none whose gates are all alive. A
 * guard that also needs another item may go either way. The region's lock guards all this.
 */
final class Jams {
  private final Region region;
  private final Index index;
  private final Candidates living;
  private final Items items;
  private final Search amongLiving;
  private final Search amongAll;
  private final BitSet buried = new BitSet();

  /** The gates whose oldest item has yet to be looked at. */
  private final BitSet suspects = new BitSet();

  /** For each gate, those whose items have counted on it. */
  private final Map<Integer, Set<Integer>> dependents = new HashMap<>();

  /** The gate whose item is being looked at, and the search under way. */
  private int source;

  private Search search;

  Jams(Region region) {
    this.region = region;
    index = region.outline.index();
    living = new Candidates(index);
    Candidates all = new Candidates(index);
    for (int gate = 0; gate < region.gates.length; gate++) {
      living.open(gate);
      all.open(gate);
    }
    // The rounds must differ from those that the region counts for its steps.
    items = new Items(region, this::consult, gate -> gate == source, Long.MIN_VALUE);
    amongLiving = new Search(index, living, items);
    amongAll = new Search(index, all, items);
    search = amongLiving;
    suspects.set(0, region.gates.length);
  }

  private Index.@Nullable Choice consult(int rule) {
    return search.consult(rule);
  }

  /** Notes that a gate may have a new oldest item. */
  void suspect(int gate) {
    suspects.set(gate);
  }

  /** Notes that no step will use a gate again. */
  void bury(int gate) {
    if (!buried.get(gate)) {
      buried.set(gate);
      living.close(gate);
      Set<Integer> affected = dependents.remove(gate);
      if (affected != null) {
        affected.forEach(suspects::set);
      }
    }
  }

  /** Deals with a stuck item, while no step is enabled; returns false if there is none. */
  boolean clearOne() {
    for (source = suspects.nextSetBit(0); source >= 0; source = suspects.nextSetBit(source)) {
      suspects.clear(source);
      Gate gate = region.gates[source];
      if (!buried.get(source) && gate.hasFinalItem() && isStuck()) {
        gate.jam();
        return true;
      }
    }
    return false;
  }

  private boolean isStuck() {
    int group = index.groupOfGate[source];
    search = amongLiving;
    if (!search.find(group)) {
      search = amongAll;
      return search.find(group);
    }
    for (int i = 0; i < search.size(); i++) {
      for (int gate : index.groups[search.group(i)].gates) {
        dependents.computeIfAbsent(gate, unused -> new HashSet<>()).add(source);
      }
    }
    return false;
  }
}
