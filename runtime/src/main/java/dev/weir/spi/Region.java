package dev.weir.spi;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A synchronous region at run time: its gates, and the loop that fires its steps. A subclass finds
 * and commits the steps. The lock guards every field that does not say otherwise.
 */
@SuppressWarnings("NullAway.Init") // Generated subclasses take no arguments; see attach.
abstract class Region extends RegionLock {
  private static final VarHandle COMMITS =
      Handles.field(MethodHandles.lookup(), "commits", long.class);
  private static final VarHandle LOSSES =
      Handles.field(MethodHandles.lookup(), "losses", long.class);
  private static final VarHandle SIGNALS = MethodHandles.arrayElementVarHandle(long[].class);

  /** The most steps in one hold of the lock, so that endless inner steps lock nobody out. */
  private static final int STEPS_PER_HOLD = 64;

  /** Which gates are ready, unless the region is factored. */
  long ready;

  /** Twice the number of steps, plus one while a step commits. Read by any thread. */
  private long commits;

  /** Whether a signal, or a step that a holder left, awaits a visit. Written by any thread. */
  volatile boolean signalled;

  /** How many ports have an operation pending. */
  int busyPorts;

  /** Numbers the operations as they are queued. It may wrap round. */
  int arrivals;

  private int pollCount;
  private int usedSiteCount;
  private @Nullable Caller holder;

  /** Read by any thread. */
  private long losses;

  Engine engine;
  Shape shape;
  Gate[] gates;
  Site[] sites;
  private boolean factored;
  private boolean eager;

  /** Whether it has a function, or has called the loss handler. Read by any thread, as a hint. */
  private boolean callsFunctions;

  private long[] signals;
  private SharedGate[] polled;
  private Site[] usedSites;
  private final List<Object> lost = new ArrayList<>(0);

  final Region attach(Engine owner, Shape plan) {
    engine = owner;
    shape = plan;
    factored = plan.form == Shape.Form.FACTORED;
    eager = plan.eager;
    gates = new Gate[plan.gates.size()];
    signals = new long[(gates.length + 63) / 64];
    polled = new SharedGate[gates.length];
    sites = plan.sites.stream().map(site -> new Site(this, site)).toArray(Site[]::new);
    usedSites = new Site[sites.length];
    callsFunctions = sites.length > 0;
    return this;
  }

  /** Tells cheaply whether a step may be enabled. */
  abstract boolean mayStep();

  /** Fires a step if one is enabled. */
  abstract boolean step();

  /** Tells a {@link TableRegion} about a gate. */
  void changed(int gate, boolean isReady) {}

  /** Called before each unlock. */
  void releasing() {}

  final boolean callsFunctions() {
    return callsFunctions;
  }

  final void becameReady(int gate) {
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
    SIGNALS.getAndBitwiseOr(signals, gate.index >>> 6, 1L << gate.index);
    signalled = true;
  }

  /** Acts on the signals, unless another thread is bound to. */
  final void visit(Caller caller) {
    if (signalled && !isWanted() && tryLock()) {
      holder = caller;
      release();
    }
  }

  /** Locks. Every hold ends with {@link #release}, as visitors leave their work to the holder. */
  final void acquire(Caller caller) {
    lock();
    holder = caller;
  }

  /** Fires steps, unlocks, and then tells those whom the steps concern. */
  final void release() {
    Caller caller = holder();
    try {
      if (signalled) {
        readSignals();
      }
      if (!advance(caller)) {
        signalled = true;
      }
      releasing();
    } catch (Throwable e) {
      if ((commits & 1) != 0) {
        COMMITS.setRelease(this, commits + 1);
      }
      forgetSites();
      engine.fail(e instanceof Failure failure ? failure : new Failure("region " + shape.name, e));
    }
    holder = null;
    unlock();
    caller.publish();
    if (signalled) {
      caller.schedule(this);
    }
  }

  private void readSignals() {
    signalled = false;
    for (int word = 0; word < signals.length; word++) {
      if ((long) SIGNALS.getVolatile(signals, word) != 0) {
        for (long bits = (long) SIGNALS.getAndSet(signals, word, 0L); bits != 0; bits &= bits - 1) {
          gates[word * 64 + Long.numberOfTrailingZeros(bits)].refresh();
        }
      }
    }
  }

  /** Fires steps until none is enabled, or returns false if this hold has had its share. */
  private boolean advance(Caller caller) {
    // A function may be slow, so one step's outcome is published before the next one starts.
    int share = callsFunctions ? 1 : STEPS_PER_HOLD;
    while (!engine.stopped && !engine.drained) {
      if (watchesGates()) {
        pollGates();
      }
      if (mayStep()) {
        if (share-- == 0) {
          return false;
        }
        boolean fired = step();
        if (usedSiteCount > 0) {
          forgetSites();
        }
        if (fired) {
          continue;
        }
        share++;
      }
      if (!caller.withdrawProbe(this) && !(watchesGates() && arm())) {
        break;
      }
    }
    return true;
  }

  /** Tells whether there are polled gates, and one that became ready could enable a step. */
  private boolean watchesGates() {
    return pollCount > 0 && (eager || busyPorts > 0);
  }

  private void pollGates() {
    int kept = 0;
    for (int i = 0; i < pollCount; i++) {
      SharedGate gate = polled[i];
      gate.refresh();
      if (gate.isKnownReady()) {
        gate.polled = false;
      } else {
        polled[kept++] = gate;
      }
    }
    pollCount = kept;
  }

  /** Arms the bells of the polled gates, and tells whether one has become ready meanwhile. */
  private boolean arm() {
    boolean any = false;
    while (pollCount > 0) {
      SharedGate gate = polled[--pollCount];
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
    polled[pollCount++] = gate;
  }

  final Caller holder() {
    return requireNonNull(holder);
  }

  final void ringLater(Bell bell) {
    holder().ringLater(bell);
  }

  final void changedState() {
    holder().changedState();
  }

  final void forgetLater(Site site) {
    usedSites[usedSiteCount++] = site;
  }

  private void forgetSites() {
    while (usedSiteCount > 0) {
      usedSites[--usedSiteCount].forget();
    }
  }

  /** Starts a step's effects, once all its items have been computed. */
  final void beginCommit() {
    COMMITS.setOpaque(this, commits + 1);
  }

  final void countLoss(Object item) {
    LOSSES.setOpaque(this, losses + 1);
    if (engine.onLoss != null) {
      lost.add(item);
    }
  }

  final void endCommit() {
    COMMITS.setRelease(this, commits + 1);
    if (engine.onLoss != null && !lost.isEmpty()) {
      callsFunctions = true;
      try {
        lost.forEach(engine.onLoss);
      } catch (Throwable e) {
        throw new Failure("the loss handler", e);
      } finally {
        lost.clear();
      }
    }
  }

  /** Waits, from any thread, until the step that is committing now has had all its effects. */
  final void awaitCommit() {
    long seen = (long) COMMITS.getAcquire(this);
    for (int round = 0; (seen & 1) != 0 && (long) COMMITS.getAcquire(this) == seen; round++) {
      Waiting.briefly(round);
    }
  }

  long steps() {
    return (long) COMMITS.getAcquire(this) / 2;
  }

  final long losses() {
    return (long) LOSSES.getOpaque(this);
  }
}
