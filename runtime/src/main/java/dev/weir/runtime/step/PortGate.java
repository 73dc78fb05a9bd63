package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.PortClosedException;
import dev.weir.runtime.threads.Adaptable;
import dev.weir.runtime.threads.Deadlines;
import dev.weir.runtime.threads.Waiting;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A port: a call's way in. Its region picks the path. */
public abstract class PortGate extends OperationQueue implements Adaptable {
  /**
   * How many futures one callback gets complete. The next is completed by the loop that runs it.
   */
  private static final int COMPLETED_AT_ONCE = 32;

  public final String name;
  private volatile boolean closed;

  /** What waits for the end alone, and is in no queue. Written under the region's lock. */
  private volatile @Nullable Promise<?> ending;

  /** How many queued operations have had their step. Any thread reads it, as a statistic. */
  long moved;

  /** The region, if it has a fast path. Set before the connector starts. */
  @Nullable DirectRegion direct;

  /** Made by the first thread that waits. Two may race, and then one's experience is lost. */
  private @Nullable Waiting waiting;

  /** What follows its close, if it is one of the {@link AddedPorts}. */
  @Nullable Consumer<Caller> departure;

  PortGate(String name, Region region, int index) {
    super(region, index);
    this.name = name;
  }

  /** Returns what a future gives for an item that has moved. */
  abstract @Nullable Object resultOf(Object item);

  final Waiting waiting() {
    Waiting known = waiting;
    if (known == null) {
      known = region.newWaiting();
      waiting = known;
    }
    return known;
  }

  /** Starts every call. */
  final void enter() {
    if (network.runsUserCode) {
      CallStack.requireOutside(network);
    }
    network.noteUser();
  }

  /** Does an operation, or returns null once so many nanoseconds are up. */
  final @Nullable Object transfer(Object item, long nanos) throws InterruptedException {
    if (Thread.currentThread().isInterrupted()) {
      throw interruption();
    }
    enter();
    long deadline;
    try {
      Object moved = direct == null ? null : direct.transfer(item, nanos);
      if (moved != null) {
        return moved;
      }
      deadline = Deadlines.after(nanos);
      moved = nanos == 0 ? region.probe(this, item, deadline) : region.await(this, item, deadline);
      if (moved != null) {
        return unlessStuck(moved);
      }
    } catch (Error e) {
      network.error = network.error == null ? e : network.error;
      network.stopped = true;
      network.stop();
      throw e;
    }
    requireLive();
    if (Thread.currentThread().isInterrupted() || !Deadlines.hasPassed(deadline)) {
      throw interruption();
    }
    return null;
  }

  /** Does an operation if it has a step at once. */
  final @Nullable Object transferNow(Object item) {
    enter();
    try {
      Object moved = direct == null ? null : direct.transfer(item, Deadlines.NEVER);
      if (moved != null || (moved = region.probe(this, item, Deadlines.NEVER)) != null) {
        return unlessStuck(moved);
      }
    } catch (Error e) {
      network.error = network.error == null ? e : network.error;
      network.stopped = true;
      network.stop();
      throw e;
    }
    requireLive();
    return null;
  }

  private Object unlessStuck(Object moved) {
    if (moved == Operation.STUCK_ITEM) {
      throw refusal(stuck());
    }
    return moved;
  }

  /** Starts an operation that holds no thread. */
  final <R> CompletableFuture<R> transferAsync(Object item) {
    enter();
    Promise<R> promise = new Promise<>(this, item);
    Caller.run(
        network,
        Deadlines.NEVER,
        caller -> {
          region.acquire(caller);
          enqueue(promise.operation);
          region.release();
          if (network.closing && promise.operation.isPending()) {
            review(caller);
          }
        });
    // A callback that goes on from a complete future does so on its own stack, so that must end.
    CallStack stack = CallStack.current();
    if (stack.callbackLoop == null || stack.completedAtOnce++ < COMPLETED_AT_ONCE) {
      promise.settle();
    }
    return promise;
  }

  /** Parks for an operation that a quick hold has queued, until it is decided or withdrawn. */
  final void awaitOutcome(Operation operation, long deadline) {
    if (network.closing) {
      Caller.run(network, deadline, this::review);
    }
    if (network.error != null) {
      network.stop();
    }
    if (!operation.park(this, deadline)) {
      takeBack(operation);
      operation.awaitPublication(network);
    }
  }

  /** Locks the region and withdraws an operation, unless its outcome has been decided. */
  final void takeBack(Operation operation) {
    Caller.run(
        network,
        Deadlines.NEVER,
        caller -> {
          region.acquire(caller);
          withdraw(operation);
          region.release();
        });
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The listener is all that waits.
  public final void whenOver(Consumer<Throwable> listener) {
    enter();
    Caller.run(
        network,
        Deadlines.NEVER,
        caller -> {
          region.acquire(caller);
          if (ending == null) {
            ending = new Promise<>(this, this);
          }
          refresh();
          region.release();
          if (network.closing) {
            review(caller);
          }
        });
    requireNonNull(ending).whenComplete((none, end) -> listener.accept(end));
  }

  /** Tells whether something waits for the end with no operation. */
  final boolean hasListener() {
    Promise<?> known = ending;
    return known != null && known.operation.isPending();
  }

  @Override
  public final boolean isPrompt() {
    return !network.runsUserCode
        || !(CallStack.isInside(network)
            || region.isHeld()
            || region.isWanted()
            || region.signalled);
  }

  @Override
  public final boolean isCutShort() {
    return network.stopped && !ended && !network.coordinator().undelivered().isEmpty();
  }

  @Override
  public final void lose(Object item) {
    Caller.run(
        network,
        Deadlines.NEVER,
        caller -> {
          region.acquire(caller);
          region.countLoss(this, item);
          region.release();
        });
  }

  /** Tells whether the port can never move again. */
  public final boolean hasEnded() {
    if (network.closing && !isOver()) {
      Caller.run(network, Deadlines.after(0), this::review);
    }
    return isOver();
  }

  /** Ends the port if it has no live step. Some port has closed. */
  final void review(Caller caller) {
    if (departure == null) {
      if (direct != null) {
        direct.end.reportIfUsedUp(caller); // The fast path leaves this to its port.
      }
      network.review(this, caller);
    }
  }

  private void requireLive() {
    if (hasEnded()) {
      throw refusal(endOfStream());
    }
  }

  private InterruptedException interruption() {
    // A connector that stops interrupts its components, and they should learn the real cause.
    if (network.stopped) {
      throw refusal(endOfStream());
    }
    Thread.interrupted();
    return new InterruptedException("interrupted at " + this);
  }

  /** Notes what is about to be thrown to the present thread, and returns it. */
  RuntimeException refusal(RuntimeException refusal) {
    return refusal;
  }

  final PortClosedException stuck() {
    return new PortClosedException(
        this + " can never pass this item on, as ports that it depends on are closed");
  }

  /** Returns the connector's failure, or else the end of the stream. */
  final RuntimeException endOfStream() {
    Failure failure = network.failure();
    if (failure != null) {
      network.reporting();
      return failure.report(network.name);
    }
    String why =
        network.stopped ? "its connector is closed" : "ports that it depends on are closed";
    return new PortClosedException(this + (closed ? " is closed" : " has ended, as " + why));
  }

  /** Closes the port for all threads. */
  public final void close() {
    enter();
    // Even if it is closed: the thread that is closing it may not have told the others yet.
    if (network.stopped) {
      network.failure();
      return;
    }
    Caller.run(
        network,
        Deadlines.NEVER,
        caller -> {
          region.acquire(caller);
          closed = true;
          // Set first, so that a thread that finds this port ended knows to review the others.
          if (departure == null) {
            retire();
          }
          ended = true;
          refresh();
          region.release();
          if (departure == null) {
            network.review(caller);
          } else {
            departure.accept(caller);
          }
        });
  }

  /** Ends the port, which has no live step. */
  @Override
  public final void end(Caller caller) {
    if (!ended) {
      ended = true;
      caller.signal(this);
    }
  }

  /** A port is watched while an operation is pending, or a listener waits for its end. */
  @Override
  public final boolean isWatched() {
    return peek() != null || hasListener();
  }

  @Override
  protected final void refresh() {
    endOperations();
    Promise<?> known = ending;
    if (known != null && known.operation.outcome == Operation.PENDING && isOver()) {
      region.holder().decide(known.operation, Operation.ENDED);
    }
  }

  /** Counts, from any thread, the items that have passed. The fast paths count only steps. */
  public final long items() {
    long steps = region.steps();
    return region instanceof PairRegion ? steps : moved;
  }

  /** Tells whether items enter the connector here. */
  public final boolean writes() {
    return this instanceof WritePortGate<?>;
  }

  @Override
  public final boolean seemsReady() {
    return peek() != null;
  }

  @Override
  public final long mark() {
    return ended ? 1 : 0;
  }

  @Override
  public final boolean usableSince(long mark) {
    return mark == 0;
  }

  @Override
  public final String toString() {
    return "port " + name + " of " + network.name;
  }
}
