package dev.weir.spi;

import static java.util.stream.Collectors.joining;

import dev.weir.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Describes a running connector. It takes no lock, so a step that is stuck can't hold it up. */
final class Snapshots {
  private static final int MOST_ALTERNATIVES = 8;

  private Snapshots() {}

  static Snapshot of(String connector, Assembly assembly, @Nullable Failure failure) {
    List<Snapshot.Waiter> waiters = new ArrayList<>();
    for (PortGate port : assembly.ports.values()) {
      List<Thread> threads = parkedAt(port);
      String awaited = threads.isEmpty() ? "" : awaited(port);
      for (int i = 0; i < threads.size(); i++) {
        String turn = i == 0 ? "" : "its turn, and then ";
        waiters.add(new Snapshot.Waiter(threads.get(i), port.name, turn + awaited));
      }
    }
    return new Report(
        connector,
        List.copyOf(waiters),
        assembly.fifos.values().stream().map(Fifo::snapshot).toList(),
        assembly.regions.stream().map(Snapshots::describe).toList(),
        assembly.regions.stream().mapToLong(Region::losses).sum(),
        assembly.ports.values().stream().filter(PortGate::isOver).map(port -> port.name).toList(),
        failure == null ? null : failure.getCause());
  }

  private static Snapshot.Region describe(Region region) {
    String nodes = region.shape.name;
    return new Snapshot.Region(
        nodes.equals("-") ? List.of() : List.of(nodes.split(",", -1)), region.steps());
  }

  /** Walks a queue that may be changing. An operation that is reused can lead anywhere. */
  private static List<Thread> parkedAt(PortGate port) {
    List<Thread> threads = new ArrayList<>();
    Set<Operation> seen = new HashSet<>();
    for (Operation next = port.peek(); next != null && seen.add(next); next = next.next) {
      if (next.state() == Operation.PARKED && LockSupport.getBlocker(next.thread) == port) {
        threads.add(next.thread);
      }
    }
    return threads;
  }

  /** Names the gates that would each complete a step, or else those that one step lacks. */
  private static String awaited(PortGate port) {
    Shape shape = port.region.shape;
    Candidates candidates = new Candidates(shape);
    Search search = new Search(shape, candidates, null);
    List<Gate> lacking = new ArrayList<>();
    for (Gate gate : port.region.gates) {
      if (gate == port || isReady(gate)) {
        candidates.open(gate.index);
      } else if (!(gate instanceof PortGate other && other.ended)) {
        lacking.add(gate);
      }
    }
    int group = shape.groupOfGate[port.index];
    // The search lets filters go either way, so this may be a step that the item can't take.
    boolean hasStep = search.find(group);
    List<Gate> alternatives = new ArrayList<>();
    for (Gate gate : lacking) {
      candidates.open(gate.index);
      if (findJoint(search, group, shape.groupOfGate[gate.index])) {
        alternatives.add(gate);
      }
      candidates.close(gate.index);
    }
    if (!alternatives.isEmpty()) {
      return list(alternatives, " or ");
    }
    if (hasStep && (shape.sites.isEmpty() || port.region.isHeld() || port.region.signalled)) {
      return "a step that is under way";
    }
    lacking.forEach(gate -> candidates.open(gate.index));
    if (!hasStep && !search.find(group)) {
      return "a step that can never happen";
    }
    if (hasStep
        && lacking.stream()
            .noneMatch(gate -> findJoint(search, group, shape.groupOfGate[gate.index]))) {
      return "a step that a filter rules out";
    }
    lacking.removeIf(gate -> !search.includes(shape.groupOfGate[gate.index]));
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
    return gate instanceof PortGate port ? port.peek() != null : gate.usableSince(gate.mark());
  }

  private static String list(List<Gate> gates, String conjunction) {
    int rest = gates.size() - MOST_ALTERNATIVES;
    return gates.stream().limit(MOST_ALTERNATIVES).map(Gate::awaited).collect(joining(conjunction))
        + (rest > 0 ? conjunction + rest + " more" : "");
  }
}
