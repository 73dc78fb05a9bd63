package dev.weir.runtime.snapshot;

import static java.util.stream.Collectors.joining;

import dev.weir.runtime.search.Candidates;
import dev.weir.runtime.search.Index;
import dev.weir.runtime.search.Search;
import dev.weir.runtime.step.Gate;
import dev.weir.runtime.step.Outline;
import dev.weir.runtime.step.PortGate;
import dev.weir.runtime.step.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Which of a region's gates were ready, and so what an operation there waited for. */
final class Readiness {
  private static final int MOST_ALTERNATIVES = 8;

  private final Outline outline;
  private final BitSet ready = new BitSet();
  private final BitSet ended = new BitSet();
  private final String[] awaited;
  private final boolean stepping;

  Readiness(Region region) {
    outline = region.outline;
    awaited = new String[region.gates.length];
    for (Gate gate : region.gates) {
      ready.set(gate.index, gate.seemsReady());
      ended.set(gate.index, gate instanceof PortGate port && port.ended);
      awaited[gate.index] = gate.awaited();
    }
    stepping = region.isHeld() || region.signalled;
  }

  /** Names the gates that would each complete a port's step, or else those that one step lacks. */
  String awaitedAt(int port) {
    Index index = outline.index();
    Candidates candidates = new Candidates(index);
    Search search = new Search(index, candidates, null);
    List<Integer> lacking = new ArrayList<>();
    for (int gate = 0; gate < awaited.length; gate++) {
      if (gate == port || ready.get(gate)) {
        candidates.open(gate);
      } else if (!ended.get(gate)) {
        lacking.add(gate);
      }
    }
    int group = index.groupOfGate[port];
    // The search lets filters go either way, so this may be a step that the item can't take.
    boolean hasStep = search.find(group);
    List<Integer> alternatives = new ArrayList<>();
    for (int gate : lacking) {
      candidates.open(gate);
      if (findJoint(search, group, index.groupOfGate[gate])) {
        alternatives.add(gate);
      }
      candidates.close(gate);
    }
    if (!alternatives.isEmpty()) {
      return list(alternatives, " or ");
    }
    if (hasStep && (!index.guarded || stepping)) {
      return "a step that is under way";
    }
    lacking.forEach(candidates::open);
    if (!hasStep && !search.find(group)) {
      return "a step that can never happen";
    }
    if (hasStep
        && lacking.stream().noneMatch(gate -> findJoint(search, group, index.groupOfGate[gate]))) {
      return "a step that the next item can't take, as a filter, a partition or an error sends it elsewhere";
    }
    lacking.removeIf(gate -> !search.includes(index.groupOfGate[gate]));
    return list(lacking, " and ");
  }

  private static boolean findJoint(Search search, int group, int other) {
    return search.find(new int[] {group, other}, 2) && isConnected(search, group, other);
  }

  /**
   * Tells whether two groups are in one step, and not in two that happen to be enabled together.
   */
  private static boolean isConnected(Search step, int from, int to) {
    BitSet reached = new BitSet();
    reached.set(from);
    for (int before = 0; before != reached.cardinality(); ) {
      before = reached.cardinality();
      for (int i = 0; i < step.moveCount(); i++) {
        int[] groups = step.move(i).groups;
        if (Arrays.stream(groups).anyMatch(reached::get)) {
          Arrays.stream(groups).forEach(reached::set);
        }
      }
    }
    return reached.get(to);
  }

  private String list(List<Integer> gates, String conjunction) {
    int rest = gates.size() - MOST_ALTERNATIVES;
    return gates.stream()
            .limit(MOST_ALTERNATIVES)
            .map(gate -> awaited[gate])
            .collect(joining(conjunction))
        + (rest > 0 ? conjunction + rest + " more" : "");
  }
}
