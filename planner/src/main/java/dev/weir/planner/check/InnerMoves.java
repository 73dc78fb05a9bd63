package dev.weir.planner.check;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.net.Buffer;
import dev.weir.planner.plan.Gate;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Region;
import dev.weir.planner.plan.Store;
import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Group;
import dev.weir.planner.table.Move;
import dev.weir.planner.table.Rule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Rules out a livelock in one pass over a plan, as it can for almost every connector.
 *
 * <p>It strikes out each group that can't be on a cycle of inner steps: one with a port or with a
 * buffer that takes time, one that a rule has no move left for, and one with an end of a buffer
 * whose other end is struck out. A move goes with any of its groups, or if it has a guard.
 */
final class InnerMoves {
  /** A group, a move or the like. It is struck out when it has lost all its support. */
  private static final class Vertex {
    final List<Vertex> supported = new ArrayList<>(2);
    int support = 1;
  }

  private final IdentityHashMap<Store, Vertex> buffers = new IdentityHashMap<>();
  private final Deque<Vertex> struck = new ArrayDeque<>();

  /** What changes a buffer or a state. A cycle needs one of these. */
  private final List<Vertex> changes = new ArrayList<>();

  private InnerMoves() {}

  /** Returns false if the plan certainly has no cycle of inner steps. */
  static boolean mayCycle(Plan plan) {
    if (plan.stores().isEmpty()) {
      return false;
    }
    InnerMoves moves = new InnerMoves();
    for (Region region : plan.regions()) {
      moves.add(region);
    }
    while (!moves.struck.isEmpty()) {
      for (Vertex vertex : moves.struck.pop().supported) {
        moves.weaken(vertex);
      }
    }
    for (Vertex change : moves.changes) {
      if (change.support > 0) {
        return true;
      }
    }
    return false;
  }

  private void weaken(Vertex vertex) {
    if (--vertex.support == 0) {
      struck.push(vertex);
    }
  }

  private void add(Region region) {
    List<Vertex> groups = new ArrayList<>();
    for (Group group : region.groups()) {
      Vertex vertex = new Vertex();
      groups.add(vertex);
      if (group.never()) {
        weaken(vertex);
      }
      for (int gate : group.gates()) {
        add(region.gates().get(gate), vertex);
      }
    }
    for (Rule rule : region.rules()) {
      Map<Integer, Vertex> uses = new HashMap<>();
      for (Move move : rule.moves()) {
        Vertex vertex = new Vertex();
        for (int group : move.groups()) {
          Vertex use = uses.get(group);
          if (use == null) {
            use = new Vertex();
            use.supported.add(groups.get(group));
            uses.put(group, use);
          } else {
            use.support++;
          }
          vertex.supported.add(use);
          groups.get(group).supported.add(vertex);
        }
        if (move.guard() != null) {
          weaken(vertex);
        }
        for (Effect effect : move.effects()) {
          if (effect.kind() == Effect.Kind.ENTER && region.isProgress(effect)) {
            changes.add(vertex);
          }
        }
      }
    }
  }

  private void add(Gate gate, Vertex group) {
    if (gate instanceof Gate.Pending) {
      weaken(group);
    } else if (gate instanceof Gate.Room room) {
      add(room.fifo(), group);
    } else if (gate instanceof Gate.Item item) {
      add(item.fifo(), group);
    }
  }

  private void add(Store store, Vertex end) {
    Vertex buffer = buffers.get(store);
    if (buffer == null) {
      buffer = new Vertex();
      buffers.put(store, buffer);
      changes.add(buffer);
      if (requireNonNull(Buffer.of(store)).takesTime()) {
        weaken(buffer);
      }
    }
    buffer.supported.add(end);
    end.supported.add(buffer);
  }
}
