package dev.weir.runtime.step;

import dev.weir.Coordinator;
import dev.weir.runtime.threads.Crowding;
import dev.weir.runtime.threads.Helpers;
import dev.weir.runtime.threads.Waiting;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The regions of one running connector, and whether it still runs. A subclass adds the rest of its
 * life: components, and the end of the stream.
 */
@SuppressWarnings("NullAway.Init") // The regions need the network, and so are set later.
public abstract class Network implements LongSupplier {
  private static final long NOBODY = 0;
  private static final long SEVERAL = -1;

  /** The nanoseconds for which work that nobody waits for is kept for the next call. */
  private static final long KEPT = 200_000_000;

  public final String name;
  public final @Nullable Consumer<Object> onLoss;

  /** Whether a step can run the user's code, which might call a port. */
  final boolean runsUserCode;

  public Region[] regions;

  /** Whether the connector is closed or has failed. No step starts after this is seen. */
  public volatile boolean stopped;

  /** Whether the buffers have been emptied. Inner steps may outlast all ports, but not this. */
  public volatile boolean drained;

  /** Whether any port has been closed. */
  public volatile boolean closing;

  /** What the one thread that uses the connector has left to its next call. */
  volatile @Nullable Agenda leftOver;

  /** The id of the one thread that has called so far. */
  private volatile long user = NOBODY;

  /**
   * How many agendas are with helpers. Written under this object's monitor, as are the next four.
   */
  volatile int errands;

  private volatile @Nullable Failure failure;

  /** What a call met inside Weir, such as a {@link StackOverflowError}. */
  volatile @Nullable Throwable error;

  /** The callers that met an error, and have yet to be salvaged. */
  @Nullable Caller wrecks;

  /** The operations that a quick hold had decided when it met an error. Guarded like the wrecks. */
  @Nullable Operation stranded;

  private volatile @Nullable Watch watch;

  /** Whether every operation has been told that the connector has stopped. */
  private volatile boolean swept;

  private volatile boolean sweeping;

  /** Made by the first thread that waits. Two may race, and then one's experience is lost. */
  private @Nullable Crowding crowding;

  /** The round at which to park at the latest. Race tests lower it, to get at the parking. */
  private final int lastRound = Integer.getInteger("weir.internal.pauses", Integer.MAX_VALUE);

  /** Race tests set this, to get at the chains without busy strangers. */
  private final boolean alwaysChains = Boolean.getBoolean("weir.internal.chains");

  protected Network(String name, @Nullable Consumer<Object> onLoss, boolean hasFunctions) {
    this.name = name;
    this.onLoss = onLoss;
    runsUserCode = hasFunctions || onLoss != null;
  }

  /** Returns the connector as its user controls it. */
  public abstract Coordinator coordinator();

  /** Returns the ports of the table, and those that have been added and not closed. */
  public abstract List<PortGate> allPorts();

  /** Notes, under any lock, that a gate has died, or was leaned on and is used up. */
  protected abstract void report(Gate gate);

  /**
   * Ends a port if it has no live step. Called while closing, by one who waits or has failed there.
   */
  protected abstract void review(PortGate port, Caller caller);

  /** Ends the gates that reports have left with no live step. Called with no lock held. */
  protected abstract void review(Caller caller);

  /** Interrupts the connector's own threads and cancels its timers. It may be called again. */
  protected abstract void stopping();

  /** Notes that a failure is about to be thrown to the present thread. */
  protected abstract void reporting();

  /** Notes that the present thread uses the connector. */
  @SuppressWarnings("deprecation") // Java 17 has no threadId.
  final void noteUser() {
    long known = user;
    if (known != SEVERAL && known != Thread.currentThread().getId()) {
      synchronized (this) {
        user = user == NOBODY ? Thread.currentThread().getId() : SEVERAL;
      }
    }
  }

  /** Notes that the connector has threads of its own. */
  public final void share() {
    user = SEVERAL;
  }

  /** Tells whether more than one thread has used the connector, so that work may be another's. */
  final boolean isShared() {
    return user == SEVERAL;
  }

  /**
   * Takes an agenda that a caller can't stay for. In a program with one thread, the next call
   * usually sees to it, so that functions stay on that thread. Otherwise a helper does.
   */
  final void handOver(Agenda agenda) {
    if (isShared()
        || agenda.peekPromise() != null
        || allPorts().stream().anyMatch(Gate::isWatched)) {
      agenda.giveToHelper(this);
      return;
    }
    synchronized (this) {
      adoptLeftOver(agenda);
      leftOver = agenda;
    }
    Helpers.executeLater(
        KEPT,
        () -> {
          synchronized (this) {
            if (leftOver == agenda) {
              agenda.giveToHelper(this);
              leftOver = null;
            }
          }
        });
  }

  final synchronized void adoptLeftOver(Agenda adopter) {
    Agenda left = leftOver;
    if (left != null) {
      left.giveAllTo(adopter);
      leftOver = null;
    }
  }

  final synchronized void countErrands(int change) {
    int now = errands + change;
    errands = now;
  }

  final Watch watch() {
    Watch known = watch;
    if (known == null) {
      synchronized (this) {
        known = watch == null ? new Watch(this) : watch;
        watch = known;
      }
    }
    return known;
  }

  /** Returns a new way for threads to wait for a region's steps. See {@link Waiting}. */
  public final Waiting newWaiting(Region region, boolean pair, int capacity) {
    return new Waiting(region, crowding(), pair, capacity, lastRound);
  }

  private Crowding crowding() {
    Crowding known = crowding;
    if (known == null) {
      known = new Crowding(this);
      crowding = known;
    }
    return known;
  }

  /** Tells whether threads that a step frees should wake each other. See {@link Outcomes}. */
  final boolean wakesInChains() {
    return alwaysChains || crowding().isCrowded();
  }

  /** Counts the steps of all regions. */
  @Override
  public final long getAsLong() {
    long steps = 0;
    for (Region region : regions) {
      steps += region.steps();
    }
    return steps;
  }

  /** Fails the connector, unless the cause is just an interrupt that its stopping sent. */
  public final void fail(Failure cause) {
    halt(cause);
    stop();
  }

  /** Records a failure, and lets no more steps start. {@link #stop} must follow. */
  final void halt(Failure cause) {
    if (!(stopped && cause.isInterruption())) {
      synchronized (this) {
        if (failure == null && error == null) {
          failure = cause;
        }
      }
    }
    stopped = true;
  }

  /** Ends every operation. It waits for no lock, so it also works from inside a step. */
  public final void stop() {
    stopped = true;
    try {
      sweep();
    } catch (Error e) {
      error = error == null ? e : error; // So that whoever comes next sweeps again.
      throw e;
    }
  }

  private void sweep() {
    if (error != null) {
      salvage();
    }
    // Threads that fail together leave it to the first, unless that may have met an error.
    if (!swept && (error != null || isFirstToStop())) {
      stopping();
      Caller.runAnywhere(
          this,
          caller -> {
            for (PortGate port : allPorts()) {
              caller.signal(port);
            }
          });
      swept = true;
    }
  }

  private synchronized boolean isFirstToStop() {
    boolean first = !sweeping;
    sweeping = true;
    return first;
  }

  /** A wreck stays listed until it is salvaged, as this thread's stack may overflow too. */
  private synchronized void salvage() {
    for (; wrecks != null; wrecks = wrecks.nextWreck) {
      swept = false;
      wrecks.salvage();
    }
    for (; stranded != null; stranded = stranded.nextDecided) {
      stranded.publish(null);
      LockSupport.unpark(stranded.thread);
    }
  }

  /** Returns the first failure, after finishing what an error has kept a caller from. */
  public final @Nullable Failure failure() {
    Throwable met = error;
    if (met == null) {
      return failure;
    }
    stop();
    return failure != null ? failure : new Failure("a call", met);
  }

  public final void requireNoFailure() {
    Failure cause = failure();
    if (cause != null) {
      reporting();
      throw cause.report(name);
    }
  }
}
