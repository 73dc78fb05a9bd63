package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.runtime.threads.Deadlines;
import dev.weir.runtime.threads.Waiting;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One call into a connector: its operation, if it has one, and the work that follows from it. */
public final class Caller {
  /** What an operation does if it has no step at once. */
  enum Patience {
    PROBE,
    SPIN_THEN_PARK,
    PARK
  }

  /** The nanoseconds between two looks at whether helpers have finished. */
  private static final long NAP = 100_000;

  final CallStack stack;
  private final Operation operation = new Operation(Thread.currentThread(), null);
  private final Outcomes outcomes = new Outcomes();
  private final Shift shift = new Shift();
  private Agenda agenda = new Agenda();

  private @Nullable Network network;
  private @Nullable PortGate probed;

  /** The region that it holds, or is about to. */
  @Nullable Region held;

  @Nullable Caller nextWreck;

  Caller(CallStack stack) {
    this.stack = stack;
  }

  /** Does a write or a take, and returns the item that moved, or null if none did. */
  static @Nullable Object perform(PortGate port, Object item, long deadline, Patience patience) {
    Caller caller = CallStack.current().outside(port.network).next();
    caller.shift.start(deadline, false);
    return caller.call(port.network, port, item, patience);
  }

  /**
   * Runs a task, and then the steps that it enables. Helpers do those that outlast the deadline.
   */
  public static void run(Network network, long deadline, Consumer<Caller> task) {
    CallStack.current().outside(network).next().runTask(network, deadline, false, task);
  }

  /** Runs a task, and then all the steps that it enables, however long they take. */
  public static void runToEnd(Network network, Consumer<Caller> task) {
    CallStack.current().outside(network).next().runTask(network, Deadlines.NEVER, true, task);
  }

  /** Runs a task that waits for no lock and enables no step, and so may come from inside a step. */
  static void runAnywhere(Network network, Consumer<Caller> task) {
    CallStack.current().next().runTask(network, Deadlines.NEVER, false, task);
  }

  private void runTask(Network connector, long deadline, boolean endless, Consumer<Caller> task) {
    shift.start(deadline, endless);
    call(connector, null, task, Patience.PARK);
  }

  /**
   * Does an operation with an item at a port, or with no port runs a task.
   *
   * <p>It is one long method so that HotSpot does not inline it, which it does up to 325 bytes.
   * Each fast path would else be compiled with a copy of all the stepping, and while the threads
   * keep the cores busy, that takes seconds.
   */
  @SuppressWarnings("unchecked") // The callers pass a task exactly if they pass no port.
  private @Nullable Object call(
      Network connector, @Nullable PortGate port, Object subject, Patience patience) {
    int depth = stack.depth++;
    Agenda callbackLoop = stack.callbackLoop;
    network = connector;
    try {
      Object moved = null;
      if (connector.leftOver != null) {
        connector.adoptLeftOver(agenda);
      }
      if (port == null) {
        ((Consumer<Caller>) subject).accept(this);
      } else if (!port.isOver()) { // Whoever holds the lock may be in a slow function.
        probed = patience == Patience.PROBE ? port : null;
        operation.start(subject);
        port.region.acquire(this);
        port.enqueue(operation);
        port.region.release();
        boolean staying = operation.isPending() && work();
        if (staying && patience == Patience.SPIN_THEN_PARK) {
          spin(port.waiting());
        }
        while (operation.isPending()) {
          if (staying && patience != Patience.PROBE) {
            staying = park(port) && (!operation.isPending() || work());
          } else {
            staying = retry(port, staying);
          }
        }
        probed = null;
        moved = operation.finish();
      }
      if (work()) {
        awaitHelpers(false);
      }
      network = null;
      stack.depth = depth;
      return moved;
    } catch (Throwable e) {
      // No method may be called before all this is done.
      stack.callers[depth] = null;
      stack.depth = depth;
      stack.callbackLoop = callbackLoop;
      synchronized (connector) {
        nextWreck = connector.wrecks;
        connector.wrecks = this;
        if (connector.error == null) {
          connector.error = e;
        }
      }
      boolean stopping = connector.stopped;
      connector.stopped = true;
      if (!stopping) {
        connector.stop();
      }
      throw e;
    }
  }

  /**
   * Lets go of what this caller held when it met an error. It may be tried again, by any thread.
   */
  void salvage() {
    Region region = held;
    if (region != null) {
      region.abandon(this);
    }
    outcomes.wakeAgain();
    outcomes.publish(network(), agenda);
    operation.wakeSuccessor();
    agenda.givePromisesToHelper(network());
  }

  private Network network() {
    return requireNonNull(network);
  }

  /**
   * Has the region look at the operation again, or withdraws it if the caller must leave, and then
   * returns false. A probe stays queued for as long as steps run, since one of them may enable it.
   */
  private boolean retry(PortGate port, boolean willing) {
    boolean staying = willing && awaitHelpers(true);
    port.region.acquire(this);
    if (!staying) {
      port.withdraw(operation);
    }
    port.region.release();
    staying = staying && work();
    operation.awaitPublication(network());
    return staying;
  }

  private void spin(Waiting waiting) {
    int round = 0;
    while (operation.isPending()) {
      if (Deadlines.mustLeave(shift.deadline) || (round = waiting.pause(round)) < 0) {
        return;
      }
    }
    waiting.ended(round);
  }

  /**
   * Parks until there is an outcome, unless there is work; returns false if the caller must leave.
   */
  private boolean park(PortGate port) {
    Network connector = network();
    if (connector.closing) {
      port.review(this);
    }
    if (connector.error != null) {
      connector.stop();
    }
    if (stack.callbackLoop != null) {
      stack.callbackLoop.givePromisesToHelper(connector); // This call may be waiting for them.
    }
    return !agenda.isEmpty() || operation.park(port, shift.deadline);
  }

  /** Tells whether a program with one thread would see inexact results if this call ended now. */
  private boolean mustAwaitHelpers() {
    Network connector = network();
    return connector.errands > 0
        && !connector.isShared()
        && !connector.stopped
        && !shift.isEndless();
  }

  /** Returns false if the caller must leave first. */
  private boolean awaitHelpers(boolean whilePending) {
    while (mustAwaitHelpers() && (!whilePending || operation.isPending())) {
      if (Deadlines.mustLeave(shift.deadline)) {
        return false;
      }
      LockSupport.parkNanos(NAP);
    }
    return true;
  }

  /** Sees to the agenda; returns false if it hands the rest over. */
  private boolean work() {
    Network connector = network();
    while (true) {
      if (agenda.reported && (agenda.peekRegion() == null || shift.isReviewDue())) {
        agenda.reported = false;
        connector.review(this);
      }
      Region region = agenda.peekRegion();
      if (region == null && agenda.peekPromise() == null) {
        return true;
      }
      boolean othersWork = !operation.isPending() && connector.isShared();
      if (region != null ? !visit(region, othersWork) : !runCallbacks(othersWork)) {
        Agenda rest = agenda;
        agenda = new Agenda();
        connector.handOver(rest);
        return false;
      }
    }
  }

  private boolean visit(Region region, boolean othersWork) {
    UserCode code = region.callsFunctions ? region.userCode : null;
    // Closing must depend on no other thread, and runs no function.
    if (!region.network.stopped
        && !shift.takesOn(code != null, code != null && code.slow, othersWork)) {
      return false;
    }
    agenda.removeRegion();
    if (code != null && region.network.isShared()) {
      code.visitAndTime(this);
    } else {
      region.visit(this);
    }
    return true;
  }

  /** Completes the next future, or leaves all to a thread or a loop that may. */
  private boolean runCallbacks(boolean othersWork) {
    // A callback may wait for a stage, so it must not take up one of its workers.
    if (stack.holdsLockOf(null) || OwnThread.isWorkerOf(network())) {
      agenda.givePromisesToHelper(network());
    } else if (stack.callbackLoop != null) {
      agenda.givePromisesTo(stack.callbackLoop);
    } else {
      Promise<?> promise = requireNonNull(agenda.peekPromise());
      if (!shift.takesOn(promise.getNumberOfDependents() > 0, false, othersWork)) {
        return false;
      }
      agenda.removePromise();
      boolean interrupted = Thread.interrupted();
      try {
        callBack(promise::settle);
      } catch (Throwable e) {
        agenda.add(promise);
        throw e;
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    return true;
  }

  /** Runs callbacks. The futures that their calls decide join this caller's agenda. */
  void callBack(Runnable callbacks) {
    stack.beginCallbacks(agenda);
    callbacks.run();
    stack.callbackLoop = null;
  }

  /**
   * Runs the user's code under the lock of a region. The code sees no interrupt that was meant for
   * the call, and a helper takes the agenda over if the code is slow.
   */
  @Nullable Object callUser(Region region, Code code, Object[] arguments) throws Throwable {
    OwnThread own = stack.own;
    if (own != null) {
      own.countFunction(region.network, 1);
    }
    outcomes.ring(this);
    boolean offers = !agenda.isEmpty() || agenda.reported;
    if (offers) {
      requireNonNull(region.userCode).offer(agenda);
    }
    boolean interrupted = Thread.interrupted();
    try {
      // Stopping interrupts the connector's own threads so that none stays in a function for ever.
      // The code still runs, since the loss handler must hear of a step that came just before.
      if (interrupted && region.network.stopped) {
        Thread.currentThread().interrupt();
      }
      return code.invoke(arguments);
    } catch (InterruptedException e) {
      interrupted = true;
      throw e;
    } finally {
      if (offers && requireNonNull(region.userCode).takeOffer() == null) {
        agenda = new Agenda();
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      if (own != null) {
        own.countFunction(region.network, -1);
      }
    }
  }

  /** Takes on another's agenda. */
  void adopt(Agenda other) {
    other.giveAllTo(agenda);
  }

  void schedule(Region region) {
    agenda.add(region);
  }

  /** Has a gate refreshed under its region's lock, and the steps that this enables run. */
  public void signal(Gate gate) {
    gate.region.signal(gate);
    schedule(gate.region);
  }

  /** Tells a gate's region, if that listens, that the gate has been made ready from outside. */
  public void ring(SharedGate gate) {
    outcomes.ringLater(gate.bell);
    outcomes.ring(this);
  }

  /** Notes that a gate has died or is used up, which may leave others with no live step. */
  void report(Gate gate) {
    network().report(gate);
    agenda.reported = true;
  }

  /** Withdraws this caller's probe from a region in which no step is enabled, if it is there. */
  boolean withdrawProbe(Region region) {
    return probed != null
        && probed.region == region
        && agenda.peekRegion() == null
        && !(agenda.reported && region.isGuarded())
        && !mustAwaitHelpers()
        && probed.withdraw(operation);
  }

  void ringLater(Bell bell) {
    outcomes.ringLater(bell);
  }

  /** Takes charge of an operation that is about to leave its queue. */
  void decide(Operation other, int outcome) {
    if (other == operation) {
      other.outcome = outcome;
      other.publishToSelf();
    } else {
      outcomes.add(other, outcome);
    }
  }

  /** Tells others what the last hold of a lock did. */
  void publish() {
    outcomes.ring(this);
    outcomes.publish(network(), agenda);
  }
}
