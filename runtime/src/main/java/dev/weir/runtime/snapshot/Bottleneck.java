package dev.weir.runtime.snapshot;

import dev.weir.Snapshot;
import dev.weir.runtime.stage.Stage;
import dev.weir.runtime.step.BufferEnd;
import dev.weir.runtime.step.Gate;
import dev.weir.runtime.step.PortGate;
import dev.weir.runtime.step.Region;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the stage that holds a pipeline up. One whose result can't leave is only held up itself.
 */
final class Bottleneck {
  private Bottleneck() {}

  static @Nullable Stage among(Map<Stage, Snapshot.Stage> stages) {
    Set<Stage> suspects = new LinkedHashSet<>();
    Map<Region, Boolean> backlogs = new HashMap<>();
    stages.forEach(
        (stage, threads) -> {
          if (threads.busy() > 0
              && !stage.in.seemsReady()
              && !stage.out.seemsReady()
              && backlogs.computeIfAbsent(stage.in.region, Bottleneck::hasBacklog)) {
            suspects.add(stage);
          }
        });
    return suspects.isEmpty() ? null : furthestDownstream(suspects);
  }

  /** Tells whether an item waits to enter a region. */
  private static boolean hasBacklog(Region region) {
    for (Gate gate : region.gates) {
      boolean supplies =
          gate instanceof PortGate port
              ? port.writes()
              : gate instanceof BufferEnd end && end == end.buffer.out;
      if (supplies && gate.seemsReady()) {
        return true;
      }
    }
    return false;
  }

  /** Walks down from the first, and starts afresh at each other that it meets. */
  private static Stage furthestDownstream(Set<Stage> suspects) {
    Stage furthest = suspects.iterator().next();
    Set<Region> seen = new HashSet<>(Set.of(furthest.in.region));
    Queue<Region> ahead = new ArrayDeque<>(List.of(furthest.out.region));
    for (Region region = ahead.poll(); region != null; region = ahead.poll()) {
      if (!seen.add(region)) {
        continue;
      }
      for (Gate gate : region.gates) {
        if (gate instanceof BufferEnd end && end == end.buffer.in) {
          if (end.buffer instanceof Stage stage && suspects.contains(stage)) {
            furthest = stage;
            ahead.clear();
            ahead.add(stage.out.region);
            break;
          }
          ahead.add(end.buffer.out.region);
        }
      }
    }
    return furthest;
  }
}
