package dev.weir.runtime.life;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.table.Effect;
import dev.weir.runtime.search.Candidates;
import dev.weir.runtime.search.Index;
import dev.weir.runtime.search.Index.Choice;
import dev.weir.runtime.search.Index.Ends;
import dev.weir.runtime.search.Search;
import dev.weir.runtime.step.BufferEnd;
import dev.weir.runtime.step.Caller;
import dev.weir.runtime.step.Gate;
import dev.weir.runtime.step.Network;
import dev.weir.runtime.step.Region;
import dev.weir.runtime.step.StateGate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Finds the ports that have no live step, once some port has closed.
 *
 * <p>The live steps are a least fixed point. It starts from the gates that are usable now: open
 * ports, fifos with room or an item, and the present states. A step whose gates are all usable is
 * live, and makes usable the other ends of its fifos and the states that it enters. The set only
 * shrinks as the connector runs, so a port that is found dead stays dead.
 *
 * <p>The regions keep running meanwhile, so there is no one state to start from. Instead it takes
 * three passes: it marks how far each gate has been used up, waits for the commits under way, and
 * then reads how far each has been supplied. Every step whose use was marked has thus had its
 * supply counted, and a gate that was usable between the passes is taken as usable. That can only
 * err towards live, and only if some step ran meanwhile, whose caller then reviews again.
 */
final class Liveness {
  private static final int REMEMBERED = 1024;

  private final ReentrantLock lock = new ReentrantLock();
  private final List<Region> regions;
  private final Network network;
  private final Gate[] gates;
  private final IdentityHashMap<Region, Integer> firstGate = new IdentityHashMap<>();
  private final long[] marks;
  private final BitSet usable = new BitSet();

  /** Starting points that have been reviewed. A connector that runs on returns to a few. */
  private final Set<BitSet> reviewed = new HashSet<>();

  Liveness(Network network) {
    this.network = network;
    regions = List.of(network.regions);
    List<Gate> all = new ArrayList<>();
    for (Region region : regions) {
      firstGate.put(region, all.size());
      Collections.addAll(all, region.gates);
    }
    gates = all.toArray(Gate[]::new);
    marks = new long[gates.length];
  }

  /** Tells whether anything waits to hear that a gate has no live step. */
  boolean isWatched() {
    for (Gate gate : gates) {
      if (gate.isWatched()) {
        return true;
      }
    }
    return false;
  }

  /** Ends the gates that have no live step, and leaves it to the caller to visit their regions. */
  void review(Caller caller) {
    if (network.stopped) {
      return;
    }
    lock.lock();
    try {
      observe();
      if (reviewed.contains(usable)) {
        return;
      }
      if (reviewed.size() == REMEMBERED) {
        reviewed.clear();
      }
      reviewed.add((BitSet) usable.clone());
      BitSet live = new FixedPoint().liveGates();
      for (int gate = live.nextClearBit(0);
          gate < gates.length;
          gate = live.nextClearBit(gate + 1)) {
        gates[gate].end(caller);
      }
    } finally {
      lock.unlock();
    }
  }

  private void observe() {
    for (int i = 0; i < gates.length; i++) {
      marks[i] = gates[i].mark();
    }
    for (int i = 0; i < regions.size(); i++) {
      regions.get(i).awaitCommit();
    }
    for (int i = 0; i < gates.length; i++) {
      usable.set(i, gates[i].usableSince(marks[i]));
    }
  }

  private int number(Gate gate) {
    return requireNonNull(firstGate.get(gate.region)) + gate.index;
  }

  private final class FixedPoint {
    private final BitSet supplied = new BitSet();
    private final BitSet live = new BitSet();
    private final IdentityHashMap<Region, Candidates> open = new IdentityHashMap<>();
    private final IdentityHashMap<Region, Search> searches = new IdentityHashMap<>();
    private final Set<Region> changed = new LinkedHashSet<>();

    BitSet liveGates() {
      usable.stream().forEach(gate -> supply(gates[gate]));
      while (!changed.isEmpty()) {
        Region region = changed.iterator().next();
        changed.remove(region);
        explore(region);
      }
      return live;
    }

    private void supply(@Nullable Gate gate) {
      if (gate != null && !supplied.get(number(gate))) {
        supplied.set(number(gate));
        open.computeIfAbsent(gate.region, region -> new Candidates(region.outline.index()))
            .open(gate.index);
        changed.add(gate.region);
      }
    }

    private void explore(Region region) {
      Index index = region.outline.index();
      Candidates candidates = requireNonNull(open.get(region));
      Search search = searches.computeIfAbsent(region, r -> new Search(index, candidates, null));
      int first = requireNonNull(firstGate.get(region));
      // There and back, so that a chain of fifos takes one sweep whichever way it runs.
      int groups = index.groups.length;
      for (int i = 0; i < 2 * groups; i++) {
        int group = i < groups ? i : 2 * groups - 1 - i;
        Ends ends = index.groups[group];
        if (ends.active && !live.get(first + ends.gates[0]) && search.find(group)) {
          record(region, search);
        }
      }
      for (Choice move : index.moves) {
        Gate entered = entered(region, move);
        if (entered != null && !supplied.get(number(entered)) && search.find(move)) {
          record(region, search);
        }
      }
    }

    private void record(Region region, Search step) {
      for (int i = 0; i < step.size(); i++) {
        for (int index : region.outline.index().groups[step.group(i)].gates) {
          Gate gate = region.gates[index];
          live.set(number(gate));
          if (gate instanceof BufferEnd end) {
            supply(end.other);
          }
        }
      }
      for (int i = 0; i < step.moveCount(); i++) {
        supply(entered(region, step.move(i)));
      }
    }

    private @Nullable Gate entered(Region region, Choice move) {
      Effect enters = move.enters;
      return enters == null
          ? null
          : ((StateGate) region.gates[enters.gate()]).behavior.gates[enters.number()];
    }
  }
}
