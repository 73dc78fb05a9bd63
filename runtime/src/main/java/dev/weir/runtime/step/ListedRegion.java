package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.runtime.search.Arbiter;
import dev.weir.runtime.search.Index;
import dev.weir.runtime.search.Index.Choice;
import org.jspecify.annotations.Nullable;

/**
 * A region with at most 64 gates and 64 steps. It exists because a mask for each step tells what is
 * enabled with no search. A generated subclass has a method for each step, made of the methods
 * here.
 */
public abstract class ListedRegion extends Region {
  long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7;

  /** Made when two steps are first enabled at once. */
  private @Nullable Contest contest;

  /** Returns a bit for each step whose gates are ready, given a bit for each gate that is. */
  protected abstract long enabled(long ready);

  /** Tells whether the guards of a step whose gates are ready all hold. */
  protected boolean admits(int step) {
    return true;
  }

  /** Fires an enabled step. */
  protected abstract void fire(int step);

  @Override
  final boolean mayStep() {
    return enabled(ready) != 0;
  }

  @Override
  final boolean step() {
    long enabled = enabled(ready);
    int step = Long.numberOfTrailingZeros(enabled);
    if ((enabled & (enabled - 1)) != 0) {
      if (contest == null) {
        contest = new Contest();
      }
      step = contest.winner(enabled);
    } else if (!admits(step)) {
      step = -1;
    }
    if (step >= 0) {
      fire(step);
      endCommit();
    }
    return step >= 0;
  }

  /** The steps whose gates are ready, each a contender. */
  private final class Contest implements Arbiter.Steps {
    private final @Nullable Index index = outline.hasPreferences ? outline.index() : null;
    private final Arbiter arbiter = new Arbiter(this, Long.SIZE, index);
    private final int[] contenders = new int[Long.SIZE];
    private long enabled;
    private int present;

    /** Returns the step to fire, or -1 if guards rule all out. */
    int winner(long steps) {
      enabled = steps;
      int count = 0;
      for (long rest = steps; rest != 0; rest &= rest - 1) {
        contenders[count++] = Long.numberOfTrailingZeros(rest);
      }
      if (!arbiter.choose(contenders, count, false)) {
        return -1;
      }
      arbiter.served(present);
      return present;
    }

    @Override
    public boolean find(int step) {
      present = step;
      return admits(step);
    }

    @Override
    public boolean find(Choice[] moves, int count, int kept) {
      long steps = enabled;
      for (int i = 0; i < kept; i++) {
        long making = requireNonNull(index).stepsOfMove[moves[i].id];
        steps &= i < count ? making : making | ~index.stepsOfRule[moves[i].rule];
      }
      for (; steps != 0; steps &= steps - 1) {
        if (find(Long.numberOfTrailingZeros(steps))) {
          return true;
        }
      }
      return false;
    }

    @Override
    public boolean mayMake(Choice move) {
      return (requireNonNull(index).stepsOfMove[move.id] & enabled) != 0;
    }

    @Override
    public boolean has(int step) {
      return step == present;
    }

    @Override
    public int moves(Choice[] into) {
      Choice[] moves = requireNonNull(index).movesOfStep[present];
      System.arraycopy(moves, 0, into, 0, moves.length);
      return moves.length;
    }
  }

  /** Returns the item of the oldest write at a port. */
  protected final Object written(int port) {
    return ((WritePortGate<?>) gates[port]).item();
  }

  /** Returns the oldest item of a buffer. */
  protected final Object oldest(int end) {
    return gates[end].item();
  }

  /** Tells which giving end a buffer's oldest item is for. */
  protected final int outlet(int end) {
    return ((BufferEnd) gates[end]).outlet();
  }

  /** Returns the item in a behaviour's register. */
  protected final Object held(int state, int register) {
    return stateGate(state).held(register);
  }

  /** Returns the choice that a filter or a partition picks for an item. */
  protected final int pick(int site, Object item, int choices) {
    return site(site).pick(item, choices);
  }

  /** Sets one of a transform's arguments before the last. */
  protected final void argument(int site, int position, Object item) {
    site(site).set(position, item);
  }

  /** Calls a transform. */
  protected final Object call(int site, Object lastArgument) {
    return site(site).apply(lastArgument);
  }

  /** Marks the point after which the step is certain: its items are known, and no function runs. */
  protected final void commit() {
    beginCommit();
  }

  /** Completes the oldest write at a port. */
  protected final void completeWrite(int port) {
    ((WritePortGate<?>) gates[port]).consume();
  }

  /** Completes the oldest take at a port. */
  protected final void completeTake(int port, Object item) {
    ((TakePortGate<?>) gates[port]).give(item);
  }

  /** Puts an item into a buffer. */
  protected final void put(int end, Object item) {
    ((BufferEnd) gates[end]).give(item);
  }

  /** Removes the oldest item of a buffer. */
  protected final void remove(int end) {
    ((BufferEnd) gates[end]).consume();
  }

  /** Counts an item that the lossy channel with a rule lost. */
  protected final void lose(int rule, Object item) {
    countLoss(rule, item);
  }

  /** Stores an item in a behaviour's register, for a later step to give out. */
  protected final void keep(int state, int register, Object item) {
    stateGate(state).keep(register, item);
  }

  /** Notes that a register's item has been given out, and may be again. */
  protected final void given(int state, int register) {
    stateGate(state).given(register);
  }

  /** Drops an item that no later step can give out. */
  protected final void clear(int state, int register) {
    stateGate(state).clear(register);
  }

  /** Moves a behaviour on. This comes last, as it may hand the registers to another region. */
  protected final void enter(int state, int next) {
    stateGate(state).enter(next);
  }
}
