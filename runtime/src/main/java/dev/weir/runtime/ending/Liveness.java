package dev.weir.runtime.ending;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.table.Effect;
import dev.weir.runtime.ending.Need.Status;
import dev.weir.runtime.search.Index.Choice;
import dev.weir.runtime.step.BufferEnd;
import dev.weir.runtime.step.Caller;
import dev.weir.runtime.step.Gate;
import dev.weir.runtime.step.Network;
import dev.weir.runtime.step.PortGate;
import dev.weir.runtime.step.Region;
import dev.weir.runtime.step.StateGate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a proof for each gate that somebody depends on, and ends the gate when there is none.
 *
 * <p>Those are the gates that are watched when the first port closes, and each port that is asked
 * about later. A region with a guard also hears of each of its gates that dies, since an item may
 * then be stuck. The lock is taken with no region's lock held, and takes none.
 */
public final class Liveness {
  private final Network network;
  private final IdentityHashMap<Region, StepFinder> finders = new IdentityHashMap<>();

  /** The gates that have died, or that were leaned on and are used up. */
  private final Queue<Gate> reports = new ConcurrentLinkedQueue<>();

  private final ReentrantLock lock = new ReentrantLock();

  // The lock guards the rest.
  private boolean begun;
  private final ArrayDeque<Need> dying = new ArrayDeque<>();
  private final ArrayDeque<Witness> falling = new ArrayDeque<>();
  private final ArrayDeque<Need> toProveLive = new ArrayDeque<>();
  private final ArrayDeque<Need> toProveSupplied = new ArrayDeque<>();
  private final Prover prover = new Prover(dying::add);
  private long falls;

  public Liveness(Network network) {
    this.network = network;
    for (Region region : network.regions) {
      finders.put(region, new StepFinder(region));
    }
    for (Region region : network.regions) {
      link(region);
    }
  }

  private void link(Region region) {
    StepFinder steps = requireNonNull(finders.get(region));
    for (Need need : steps.needs) {
      if (need.gate instanceof BufferEnd end) {
        need.opposite = needOf(end.other);
      } else if (need.gate instanceof PortGate) {
        need.status = Status.SUPPLIED;
      }
    }
    for (Choice move : region.outline.index().moves) {
      Effect enters = move.enters;
      if (enters == null) {
        continue;
      }
      StateGate left = (StateGate) region.gates[enters.gate()];
      StateGate entered = left.behavior.gates[enters.number()];
      if (entered != null) {
        Need need = needOf(entered);
        if (need.entries.isEmpty()) {
          need.entries = new ArrayList<>();
          need.opposite = left.behavior.gates.length == 2 ? needOf(left) : null;
        }
        need.entries.add(new Need.Entry(steps, move));
      }
    }
  }

  private Need needOf(Gate gate) {
    return requireNonNull(finders.get(gate.region)).needs[gate.index];
  }

  /** Notes, under any lock, that a gate has died or is used up. A review must follow. */
  public void report(Gate gate) {
    reports.add(gate);
  }

  /** Ends a port if it has no live step. */
  public void review(PortGate port, Caller caller) {
    Need need = needOf(port);
    // In this order, since a report is in the queue until the lock is taken to see to it.
    if (!reports.isEmpty() || lock.isLocked() || !need.live) {
      settle(need, caller);
      if (need.ended) {
        port.end(caller); // The thread that found it out may not have told it yet.
      }
    }
  }

  /** Sees to the reports, and leaves it to the caller to visit the regions that they concern. */
  public void review(Caller caller) {
    settle(null, caller);
  }

  /** Counts the gates and witnesses that have been looked at, for tests of how that grows. */
  public long work() {
    lock.lock();
    try {
      return prover.work + falls;
    } finally {
      lock.unlock();
    }
  }

  private void settle(@Nullable Need asked, Caller caller) {
    List<Gate> ended = new ArrayList<>(0);
    lock.lock();
    try {
      if (network.stopped) {
        return; // An error may have left the proofs in any state.
      }
      if (!begun) {
        begun = true;
        begin();
      }
      if (asked != null) {
        toProveLive.add(asked);
      }
      // Later reports are their senders' to see to, or they could keep this caller for ever.
      for (int left = reports.size(); left > 0; left--) {
        hear(needOf(reports.remove()));
      }
      mend(ended, caller);
    } finally {
      lock.unlock();
    }
    for (Gate gate : ended) {
      gate.end(caller);
    }
  }

  private void begin() {
    for (Region region : network.regions) {
      for (Gate gate : region.gates) {
        if (gate.isWatched()) {
          toProveLive.add(needOf(gate));
        }
        if (region.isGuarded()) {
          toProveSupplied.add(needOf(gate));
        }
      }
    }
  }

  private void hear(Need need) {
    if (need.gate.dead) {
      kill(need);
    } else if (need.leaned) {
      need.leaned = false;
      retract(need);
    }
  }

  private void kill(Need need) {
    if (need.status != Status.DEAD) {
      need.status = Status.DEAD;
      need.leaned = false;
      need.steps.bar(need);
      dying.add(need);
    }
  }

  private void retract(Need need) {
    need.status = Status.UNKNOWN;
    need.removeUsers(falling);
    if (need.gate.region.isGuarded()) {
      toProveSupplied.add(need);
    }
  }

  /** Takes down all that has lost its support before it proves anything, as proofs are shared. */
  private void mend(List<Gate> ended, Caller caller) {
    while (true) {
      if (!dying.isEmpty()) {
        Need need = dying.remove();
        need.removeUsers(falling);
        need.gate.die(caller);
      } else if (!falling.isEmpty()) {
        fell(falling.remove(), caller);
      } else if (!toProveLive.isEmpty()) {
        Need need = toProveLive.remove();
        if (!need.live && !need.ended && !prover.proveLive(need, caller)) {
          need.ended = true;
          ended.add(need.gate);
          kill(need);
        }
      } else if (!toProveSupplied.isEmpty()) {
        Need need = toProveSupplied.remove();
        if (need.status == Status.UNKNOWN) {
          prover.proveSupplied(need, caller);
        }
      } else {
        return;
      }
    }
  }

  private void fell(Witness witness, Caller caller) {
    falls++;
    if (witness.fallen) {
      return;
    }
    witness.fallen = true;
    if (witness.whole != null) {
      falling.add(witness.whole);
    }
    for (Need need : witness.enlivens) {
      need.live = false;
      toProveLive.add(need);
    }
    for (Need need : witness.supplies) {
      // Leaning stops the fall here, so a token that goes round disturbs only its neighbours.
      if (need.status == Status.SUPPLIED && !Prover.leanIfUsable(need, caller)) {
        retract(need);
      }
    }
  }
}
