package dev.weir.runtime.life;

import static java.util.stream.Collectors.joining;

import dev.weir.Snapshot;
import dev.weir.runtime.search.Candidates;
import dev.weir.runtime.search.Index;
import dev.weir.runtime.search.Search;
import dev.weir.runtime.step.Buffer;
import dev.weir.runtime.step.Failure;
import dev.weir.runtime.step.Gate;
import dev.weir.runtime.step.Network;
import dev.weir.runtime.step.PortGate;
import dev.weir.runtime.step.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Describes a running connector. It takes no lock, so a step that is stuck can't hold it up. */
final class Snapshots {
  private static final int MOST_ALTERNATIVES = 8;

  private Snapshots() {}

  static Snapshot of(Network network, Assembly assembly) {
    Failure failure = network.failure();
    List<Snapshot.Waiter> waiters = new ArrayList<>();
    for (PortGate port : network.ports) {
      List<Thread> threads = port.parkedThreads();
      String awaited = threads.isEmpty() ? "" : awaited(port);
      for (int i = 0; i < threads.size(); i++) {
        String turn = i == 0 ? "" : "its turn, and then ";
        waiters.add(new Snapshot.Waiter(threads.get(i), port.name, turn + awaited));
      }
    }
    return new Report(
        network.name,
        List.copyOf(waiters),
        Arrays.stream(assembly.buffers).map(Buffer::snapshot).toList(),
        Arrays.stream(network.regions).map(Snapshots::describe).toList(),
        Arrays.stream(network.regions).mapToLong(Region::losses).sum(),
        Arrays.stream(network.ports).filter(PortGate::isOver).map(port -> port.name).toList(),
        failure == null ? null : failure.getCause());
  }

  private static Snapshot.Region describe(Region region) {
    return new Snapshot.Region(List.copyOf(region.outline.shape.nodes()), region.steps());
  }

  /** Names the gates that would each complete a step, or else those that one step lacks. */
  private static String awaited(PortGate port) {
    Index index = port.region.outline.index();
    Candidates candidates = new Candidates(index);
    Search search = new Search(index, candidates, null);
    List<Gate> lacking = new ArrayList<>();
    for (Gate gate : port.region.gates) {
      if (gate == port || isReady(gate)) {
        candidates.open(gate.index);
      } else if (!(gate instanceof PortGate other && other.ended)) {
        lacking.add(gate);
      }
    }
    int group = index.groupOfGate[port.index];
    // The search lets filters go either way, so this may be a step that the item can't take.
    boolean hasStep = search.find(group);
    List<Gate> alternatives = new ArrayList<>();
    for (Gate gate : lacking) {
      candidates.open(gate.index);
      if (findJoint(search, group, index.groupOfGate[gate.index])) {
        alternatives.add(gate);
      }
      candidates.close(gate.index);
    }
    if (!alternatives.isEmpty()) {
      return list(alternatives, " or ");
    }
    if (hasStep && (!index.guarded || port.region.isHeld() || port.region.signalled)) {
      return "a step that is under way";
    }
    lacking.forEach(gate -> candidates.open(gate.index));
    if (!hasStep && !search.find(group)) {
      return "a step that can never happen";
    }
    if (hasStep
        && lacking.stream()
            .noneMatch(gate -> findJoint(search, group, index.groupOfGate[gate.index]))) {
      return "a step that a filter rules out";
    }
    lacking.removeIf(gate -> !search.includes(index.groupOfGate[gate.index]));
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

  private static boolean isReady(Gate gate) {
    return gate instanceof PortGate port ? port.isWatched() : gate.usableSince(gate.mark());
  }

  private static String list(List<Gate> gates, String conjunction) {
    int rest = gates.size() - MOST_ALTERNATIVES;
    return gates.stream().limit(MOST_ALTERNATIVES).map(Gate::awaited).collect(joining(conjunction))
        + (rest > 0 ? conjunction + rest + " more" : "");
  }
}
