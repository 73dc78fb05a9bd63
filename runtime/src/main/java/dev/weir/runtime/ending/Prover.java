package dev.weir.runtime.ending;

import dev.weir.runtime.ending.Need.Status;
import dev.weir.runtime.step.Caller;
import dev.weir.runtime.step.SharedGate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Searches backwards, depth first, for a proof that a gate is supplied or is in a live step.
 *
 * <p>It tries steps before it leans on a gate, as their proofs last. A step that needs a goal that
 * is on the stack would prove that by itself, so the goal is barred and the search goes on. What
 * fails meanwhile is only doubted. If the goal is proved after all, the doubts are dropped. If it
 * fails too, these gates wait for nothing but each other, and are dead.
 */
final class Prover {
  private static final int NO_CYCLE = Integer.MAX_VALUE;

  private static final class Goal {
    final Need need;

    /** Whether the goal is a live step with the gate, and not one that supplies it. */
    final boolean usesGate;

    /** How many gates were doubted before it. */
    final int earlierDoubts;

    /** The gates of the step being tried, and how many of them have been proved. */
    @Nullable List<Need> step;

    int proved;

    /** The witness for the rest of that step, if only the gate that it spared is being proved. */
    @Nullable Witness part;

    boolean begun;
    int entry;

    Goal(Need need, boolean usesGate, int earlierDoubts) {
      this.need = need;
      this.usesGate = usesGate;
      this.earlierDoubts = earlierDoubts;
    }

    @Nullable Need spared() {
      return usesGate ? null : need.opposite;
    }
  }

  private final Consumer<Need> onDeath;
  private final ArrayDeque<Goal> stack = new ArrayDeque<>();
  private final List<Need> doubted = new ArrayList<>();

  /** The least depth of a goal that is barred. */
  private int cycleAt = NO_CYCLE;

  /** Whether this search has met a cycle. It then leans where it can, which keeps it short. */
  private boolean metCycle;

  /** How many goals, and gates of their steps, it has looked at. */
  long work;

  /** Makes a prover that reports each gate that it finds dead, and leaves it the consequences. */
  Prover(Consumer<Need> onDeath) {
    this.onDeath = onDeath;
  }

  /** Finds out whether a gate is in a live step. */
  boolean proveLive(Need need, Caller caller) {
    run(new Goal(need, true, 0), caller);
    return need.live;
  }

  /** Finds out whether a gate of unknown status is supplied or dead. */
  void proveSupplied(Need need, Caller caller) {
    run(new Goal(need, false, 0), caller);
  }

  private void run(Goal first, Caller caller) {
    metCycle = false;
    push(first);
    for (Goal goal = first; goal != null; goal = stack.peek()) {
      work++;
      List<Need> step = goal.step;
      if (step == null) {
        choose(goal, caller);
      } else if (goal.proved == step.size()) {
        succeed(goal, testify(goal, step));
      } else {
        advance(goal, step.get(goal.proved), caller);
      }
    }
  }

  private void push(Goal goal) {
    if (!goal.usesGate) {
      goal.need.status = Status.PROVING;
      goal.need.depth = stack.size();
    }
    stack.push(goal);
  }

  /** Gives a goal the next step to try, or settles it. */
  private void choose(Goal goal, Caller caller) {
    goal.proved = 0;
    goal.part = null;
    if (!goal.begun) {
      goal.begun = true;
      if (reuse(goal)) {
        return;
      }
    }
    Need need = goal.need;
    Need used = usedBy(goal);
    List<Need> step = used == null ? null : used.steps.using(used);
    while (used == null && step == null && goal.entry < need.entries.size()) {
      Need.Entry entry = need.entries.get(goal.entry);
      step = entry.steps().making(entry.move());
      goal.entry += step == null ? 1 : 0;
    }
    if (step != null) {
      work += step.size();
      goal.step = step;
    } else if (goal.usesGate) {
      stack.pop();
    } else if (leanIfUsable(need, caller)) {
      leave(goal);
    } else {
      fail(goal, caller);
    }
  }

  /** Returns the gate that a step must use to meet a goal, or null if it must enter a state. */
  private static @Nullable Need usedBy(Goal goal) {
    return goal.usesGate ? goal.need : goal.need.entries.isEmpty() ? goal.need.opposite : null;
  }

  /** Shares a step that has been proved, since one with n gates may serve n goals. */
  private boolean reuse(Goal goal) {
    Need used = usedBy(goal);
    Witness known = used == null ? null : used.witness;
    if (known == null || known.fallen) {
      return false;
    }
    if (known.spared == null || known.spared == goal.spared()) {
      succeed(goal, known);
    } else if (known.whole != null && !known.whole.fallen) {
      succeed(goal, known.whole);
    } else {
      goal.part = known;
      goal.step = List.of(known.spared);
    }
    return true;
  }

  private void advance(Goal goal, Need next, Caller caller) {
    if (next.status == Status.SUPPLIED || next == goal.spared()) {
      goal.proved++;
    } else if (next.status == Status.UNKNOWN) {
      if (!metCycle || !leanIfUsable(next, caller)) {
        push(new Goal(next, false, doubted.size()));
      }
    } else {
      if (next.status == Status.PROVING) {
        next.steps.bar(next);
        cycleAt = Math.min(cycleAt, next.depth);
        metCycle = true;
      }
      goal.step = null;
    }
  }

  private static Witness testify(Goal goal, List<Need> step) {
    Witness part = goal.part;
    Witness witness = new Witness(part == null ? goal.spared() : null);
    for (Need need : step) {
      need.add(witness);
      need.witness = part == null ? witness : part;
    }
    if (part != null) {
      part.whole = witness;
    }
    return witness;
  }

  private void succeed(Goal goal, Witness witness) {
    if (goal.usesGate) {
      witness.enlivens.add(goal.need);
      goal.need.live = true;
      stack.pop();
    } else {
      witness.supplies.add(goal.need);
      goal.need.status = Status.SUPPLIED;
      leave(goal);
    }
  }

  /** Ends a goal whose gate is supplied, which may be what the doubted gates lacked. */
  private void leave(Goal goal) {
    stack.pop();
    goal.need.steps.admit(goal.need);
    dropDoubts(goal);
  }

  private void dropDoubts(Goal goal) {
    while (doubted.size() > goal.earlierDoubts) {
      Need need = doubted.remove(doubted.size() - 1);
      if (need.status == Status.DOUBTED) {
        need.status = Status.UNKNOWN;
      }
      if (need.status != Status.DEAD) {
        need.steps.admit(need);
      }
    }
    if (cycleAt >= goal.need.depth) {
      cycleAt = NO_CYCLE;
    }
  }

  private void fail(Goal goal, Caller caller) {
    Need need = goal.need;
    stack.pop();
    need.status = Status.DOUBTED;
    need.steps.bar(need);
    doubted.add(need);
    if (cycleAt < need.depth) {
      return;
    }
    List<Need> unfounded = doubted.subList(goal.earlierDoubts, doubted.size());
    Need rescuer = rescuerOf(unfounded, caller);
    if (rescuer != null) {
      lean(rescuer, caller);
    } else {
      for (Need dead : unfounded) {
        dead.status = Status.DEAD;
        onDeath.accept(dead);
      }
    }
    dropDoubts(goal);
    if (need.status == Status.UNKNOWN) {
      push(new Goal(need, false, doubted.size()));
    }
  }

  /**
   * Returns one of some gates that wait for each other that is usable after all, or can be made so.
   *
   * <p>The regions keep running, so gates that were each unusable may never have been so at once.
   * Hence three passes: it marks how far each has been used up, waits for the commits under way,
   * and then reads how far each has been supplied. Every step whose use was marked has thus had its
   * supply counted, and a gate that was usable between the passes is taken as usable.
   */
  private static @Nullable Need rescuerOf(List<Need> unfounded, Caller caller) {
    long[] marks = new long[unfounded.size()];
    for (int i = 0; i < marks.length; i++) {
      marks[i] = unfounded.get(i).gate.mark();
    }
    for (Need need : unfounded) {
      need.gate.region.awaitCommit();
    }
    Need lastResort = null;
    for (int i = 0; i < marks.length; i++) {
      Need need = unfounded.get(i);
      if (need.gate.usableSince(marks[i])) {
        if (!shared(need).awaitsMore()) {
          return need;
        }
        lastResort = need;
      }
    }
    if (lastResort != null) {
      shared(lastResort).hurry(caller);
    }
    return lastResort;
  }

  /** Takes a gate as supplied if it is usable now. */
  static boolean leanIfUsable(Need need, Caller caller) {
    boolean usable = shared(need).isUsable();
    if (usable) {
      lean(need, caller);
    }
    return usable;
  }

  private static void lean(Need need, Caller caller) {
    need.status = Status.SUPPLIED;
    need.leaned = true;
    shared(need).lean(caller);
  }

  /** A port is supplied or dead, and so is never a goal. */
  private static SharedGate shared(Need need) {
    return (SharedGate) need.gate;
  }
}
