package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Guard;
import dev.weir.planner.table.Shape;
import dev.weir.planner.table.Value;
import dev.weir.runtime.threads.Deadlines;
import dev.weir.runtime.threads.Handles;
import dev.weir.runtime.threads.Waiting;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A synchronous region at run time: its gates, and the loop that fires its steps. A subclass finds
 * and commits the steps. The lock guards every field that does not say otherwise.
 */
public abstract class Region extends RegionLock implements LongSupplier {

  private static final VarHandle COMMITS =
      Handles.field(MethodHandles.lookup(), "commits", long.class);

  private static final VarHandle SIGNALS =
      Handles.field(MethodHandles.lookup(), "signals", long.class);
  private static final VarHandle MORE_SIGNALS = MethodHandles.arrayElementVarHandle(long[].class);

  /** The most steps in one hold of the lock, so that endless inner steps lock nobody out. */
  static final int STEPS_PER_HOLD = 64;

  /** A thread does not spin for a queue of more operations than this to clear. */
  private static final int LONG_QUEUE = 8;

  /** Which gates are ready, unless the region is factored. */
  long ready;

  /** Twice the number of steps, plus one while a step commits. Read by any thread. */
  private long commits;

  /** Whether a signal, or a step that a holder left, awaits a visit. Written by any thread. */
  public volatile boolean signalled;

  /** How many ports have an operation pending. */
  int busyPorts;

  /**
   * Numbers the operations as they are queued. It may wrap round. Any thread reads it, as a hint.
   */
  int arrivals;

  /** A bit for each of the first 64 gates that must be refreshed. Written by any thread. */
  private volatile long signals;

  /** The first of the gates to poll. */
  private @Nullable SharedGate polled;

  private boolean factored;
  private boolean eager;

  /** Whether it has a function, or has called the loss handler. Read by any thread, as a hint. */
  boolean callsFunctions;

  /** Null unless the region has a guard and a dead gate. */
  private @Nullable Jams jams;

  /**
   * Makes a region, whose gates are yet to be set.
   *
   * @param generated makes a region of a generated class, given its number
   */
  public static Region of(
      Network network, Outline outline, @Nullable IntFunction<? extends ListedRegion> generated) {
    Shape shape = outline.shape;
    Object region; // As a Region, it would make a cold JVM load every form to verify that.
    if (shape.form() == Shape.Form.DIRECT) {
      region = new DirectRegion();
    } else if (shape.form() == Shape.Form.RENDEZVOUS) {
      region = new RendezvousRegion();
    } else if (shape.form() == Shape.Form.FACTORED) {
      region = HubRegion.fits(outline) ? new HubRegion(outline) : new FactoredRegion(outline);
    } else if (shape.code() == Shape.NO_CODE) {
      region = new TabledRegion(shape);
    } else {
      region = requireNonNull(generated).apply(shape.code());
    }
    return ((Region) region).attach(network, outline);
  }

  private Region attach(Network owner, Outline plan) {
    network = owner;
    outline = plan;
    Shape shape = plan.shape;
    factored = shape.form() == Shape.Form.FACTORED;
    eager = shape.eager();
    gates = new Gate[shape.gates().size()];
    moreSignals = gates.length > Long.SIZE ? new long[(gates.length - 1) / Long.SIZE] : null;
    callsFunctions = !shape.sites().isEmpty();
    userCode = callsFunctions ? new UserCode(this) : null;
    return this;
  }

  /** Returns a use of a function. */
  public final CallSite site(int index) {
    return requireNonNull(userCode).sites[index];
  }

  /**
   * Looks at the gates for the first time, before any other thread knows the connector.
   *
   * @return whether the region needs a visit, as it may step with no port
   */
  public boolean prepare() {
    for (Gate gate : gates) {
      gate.refresh();
    }
    releasing();
    signalled = eager;
    return eager;
  }

  /** Returns how the threads at one of the ports should wait. */
  Waiting newWaiting() {
    return network.newWaiting(this, false, 1);
  }

  /** Does an operation if it has a step at once; returns the item that moved, or null. */
  @Nullable Object probe(PortGate port, Object item, long deadline) {
    return Caller.perform(port, item, deadline, Caller.Patience.PROBE);
  }

  /** Does an operation that may wait; returns the item that moved, or null. */
  @Nullable Object await(PortGate port, Object item, long deadline) {
    if (outline.ports > 1 || eager) {
      return Caller.perform(port, item, deadline, Caller.Patience.SPIN_THEN_PARK);
    }
    Operation oldest = port.peek();
    if (Waiting.parksAtOnce() || (oldest != null && arrivals - oldest.arrival > LONG_QUEUE)) {
      return park(port, item, deadline);
    }
    // Every step needs this port, so nobody can tell that the operation spins without being queued.
    // That spares the regions at the other ends of the buffers a visit for each item.
    Waiting waiting = port.waiting();
    int round = 0;
    Object moved = port.direct == null ? probe(port, item, deadline) : null;
    while (moved == null) {
      if (port.isOver() || Deadlines.mustLeave(deadline) || (round = waiting.pause(round)) < 0) {
        return park(port, item, deadline);
      }
      moved = retry(port, item, deadline);
    }
    waiting.ended(round);
    return moved;
  }

  /** Does an operation that has no patience left for spinning. */
  @Nullable Object park(PortGate port, Object item, long deadline) {
    return Caller.perform(port, item, deadline, Caller.Patience.PARK);
  }

  /** Tries an operation once, as cheaply as can be. It may fail for no reason. */
  @Nullable Object retry(PortGate port, Object item, long deadline) {
    return probe(port, item, deadline);
  }

  /** Tells cheaply whether a step may be enabled. */
  abstract boolean mayStep();

  /** Fires a step if one is enabled. */
  abstract boolean step();

  /** Tells a factored region about a gate. */
  void changed(int gate, boolean isReady) {}

  /** Called before each unlock. */
  void releasing() {}

  /** Tells any thread whether an item can decide which step it takes part in. */
  public final boolean isGuarded() {
    return outline.index().guarded;
  }

  /** Notes that a gate may have a new oldest item. */
  final void suspect(int gate) {
    if (jams != null) {
      jams.suspect(gate);
    }
  }

  final void becameReady(int gate) {
    suspect(gate);
    if (factored) {
      changed(gate, true);
    } else {
      ready |= 1L << gate;
    }
  }

  final void becameUnready(int gate) {
    if (factored) {
      changed(gate, false);
    } else {
      ready &= ~(1L << gate);
    }
  }

  /** Asks, from any thread, that a gate be refreshed. The sender must then see to a visit. */
  final void signal(Gate gate) {
    if (gate.index < Long.SIZE) {
      SIGNALS.getAndBitwiseOr(this, 1L << gate.index);
    } else {
      MORE_SIGNALS.getAndBitwiseOr(moreSignals, gate.index / Long.SIZE - 1, 1L << gate.index);
    }
    signalled = true;
  }

  /** Acts on the signals, unless another thread is bound to. */
  final void visit(Caller caller) {
    if (signalled && !isWanted()) {
      caller.held = this;
      if (tryLock(caller)) {
        release();
      } else {
        caller.held = null;
      }
    }
  }

  /** Locks. Every hold ends with {@link #release}, as visitors leave their work to the holder. */
  public final void acquire(Caller caller) {
    caller.held = this;
    lock(caller);
  }

  /** Fires steps, unlocks, and then tells those whom the steps concern. */
  public final void release() {
    Caller caller = holder();
    boolean failed = false;
    try {
      if (signalled) {
        readSignals();
      }
      reportLosses();
      if (!advance(caller)) {
        signalled = true;
      }
    } catch (Failure e) {
      forgetResults();
      network.halt(e);
      failed = true;
    }
    releasing();
    unlock();
    caller.held = null;
    caller.publish();
    if (signalled) {
      caller.schedule(this);
    }
    if (failed) {
      network.stop();
    }
  }

  /** Ends the hold of a caller that has met an error, if it got the lock. */
  final void abandon(Caller wreck) {
    if (holder == wreck) {
      COMMITS.setRelease(this, commits + (commits & 1));
      for (int port = 0; port < outline.ports; port++) {
        gates[port].refresh();
      }
      unlock();
    }
  }

  private void readSignals() {
    signalled = false;
    if (signals != 0) {
      refresh(0, (long) SIGNALS.getAndSet(this, 0L));
    }
    for (int word = 0; moreSignals != null && word < moreSignals.length; word++) {
      if ((long) MORE_SIGNALS.getVolatile(moreSignals, word) != 0) {
        refresh((word + 1) * Long.SIZE, (long) MORE_SIGNALS.getAndSet(moreSignals, word, 0L));
      }
    }
  }

  private void refresh(int firstGate, long bits) {
    for (long rest = bits; rest != 0; rest &= rest - 1) {
      hear(gates[firstGate + Long.numberOfTrailingZeros(rest)]);
    }
  }

  private void hear(Gate gate) {
    gate.refresh();
    suspect(gate.index);
    if (gate.dead && isGuarded()) {
      if (jams == null) {
        jams = new Jams(this);
        eager = true; // An item can get stuck while no operation is pending here.
      }
      jams.bury(gate.index);
    }
  }

  /** Fires steps until none is enabled, or returns false if this hold has had its share. */
  private boolean advance(Caller caller) {
    // A function may be slow, so one step's outcome is published before the next one starts.
    int steps = 0;
    while (!network.stopped && !network.drained) {
      if (watchesGates()) {
        pollGates();
      }
      if (mayStep()) {
        if (steps >= (callsFunctions ? 1 : STEPS_PER_HOLD)) {
          return false;
        }
        boolean fired = step();
        forgetResults();
        if (fired) {
          steps++;
          continue;
        }
      }
      if (jams != null) {
        boolean cleared = jams.clearOne();
        forgetResults();
        if (cleared) {
          steps++;
          continue;
        }
      }
      if (!caller.withdrawProbe(this) && !(watchesGates() && arm())) {
        break;
      }
    }
    return true;
  }

  /** Tells whether there are polled gates, and one that became ready could enable a step. */
  private boolean watchesGates() {
    return polled != null && (eager || busyPorts > 0);
  }

  private void pollGates() {
    SharedGate before = null;
    for (SharedGate gate = polled; gate != null; gate = gate.nextPolled) {
      gate.refresh();
      if (!gate.isKnownReady()) {
        before = gate;
        continue;
      }
      gate.polled = false;
      if (before == null) {
        polled = gate.nextPolled;
      } else {
        before.nextPolled = gate.nextPolled;
      }
    }
  }

  /** Arms the bells of the polled gates, and tells whether one has become ready meanwhile. */
  private boolean arm() {
    boolean any = false;
    for (SharedGate gate = polled; gate != null; gate = polled) {
      polled = gate.nextPolled;
      gate.polled = false;
      if (!gate.isKnownReady()) {
        gate.arm();
        gate.refresh();
        any |= gate.isKnownReady();
      }
    }
    return any;
  }

  final void poll(SharedGate gate) {
    gate.polled = true;
    gate.nextPolled = polled;
    polled = gate;
  }

  public final Caller holder() {
    return requireNonNull(holder);
  }

  final void ringLater(Bell bell) {
    holder().ringLater(bell);
  }

  private void forgetResults() {
    UserCode code = userCode;
    if (code != null) {
      code.forgetResults();
    }
  }

  /** Starts a step's effects, once all its items have been computed. */
  final void beginCommit() {
    COMMITS.setOpaque(this, commits + 1);
  }

  /** Counts an item that a gate lost. The loss handler gets it before the lock is released. */
  public final void countLoss(Gate gate, Object item) {
    countLoss(outline.shape.rules().size() + gate.index, item);
  }

  /** Counts a lost item. The loss handler gets it after the step. */
  final void countLoss(int loser, Object item) {
    UserCode code = userCode;
    if (code == null) {
      code = new UserCode(this);
      userCode = code;
    }
    code.countLoss(loser, item);
  }

  final void endCommit() {
    COMMITS.setRelease(this, commits + 1);
    reportLosses();
  }

  private void reportLosses() {
    UserCode code = userCode;
    if (code != null) {
      code.reportLosses();
    }
  }

  /** Does one effect of the step that is committing. One with no item ignores the argument. */
  final void apply(Effect effect, Object item) {
    switch (effect.kind()) {
      case CONSUME -> gates[effect.gate()].consume();
      case GIVE -> gates[effect.gate()].give(item);
      case COMPUTE -> {}
      case LOSE -> countLoss(effect.number(), item);
      case KEEP -> stateGate(effect.gate()).keep(effect.number(), item);
      case GIVEN -> stateGate(effect.gate()).given(effect.number());
      case CLEAR -> stateGate(effect.gate()).clear(effect.number());
      case ENTER -> stateGate(effect.gate()).enter(effect.number());
    }
  }

  final StateGate stateGate(int gate) {
    return (StateGate) gates[gate];
  }

  /** Tells whether a guard holds for its item. */
  final boolean holds(Guard guard, Object item) {
    int picked =
        guard.site() == Effect.NONE
            ? ((BufferEnd) gates[((Value.OfGate) guard.item()).gate()]).outlet()
            : site(guard.site()).pick(item, guard.choices());
    return picked == guard.choice();
  }

  /** Waits, from any thread, until the step that is committing now has had all its effects. */
  public final void awaitCommit() {
    long seen = (long) COMMITS.getAcquire(this);
    for (int round = 0;
        (seen & 1) != 0 && !network.stopped && (long) COMMITS.getAcquire(this) == seen;
        round++) {
      Waiting.briefly(round);
    }
  }

  @Override
  public final long getAsLong() {
    return steps();
  }

  public long steps() {
    return (long) COMMITS.getAcquire(this) / 2;
  }

  /** Counts, from any thread, what the lossy channel with a rule has lost. */
  public final long losses(int rule) {
    UserCode code = userCode;
    return code == null ? 0 : code.losses[rule];
  }

  /** Counts, from any thread, what a gate has lost. */
  public final long losses(Gate gate) {
    return losses(outline.shape.rules().size() + gate.index);
  }
}
