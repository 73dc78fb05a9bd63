package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.runtime.threads.Helpers;
import dev.weir.runtime.threads.Withdrawable;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An asynchronous operation at a port that has only blocking ones. A helper makes a port's calls in
 * turn. It waits in short spells, between which a call can be withdrawn: an interrupt would be
 * quicker, but could break whatever the port is made of.
 */
final class BlockingCall<V> extends Withdrawable<V> {
  private static final Duration SPELL = Duration.ofMillis(20);

  /** The calls that wait at each port that has a helper. Its monitor guards it. */
  private static final IdentityHashMap<Object, Deque<BlockingCall<?>>> LINES =
      new IdentityHashMap<>();

  /** A timed operation, which gives the item that moved, or null if its time is up. */
  interface Attempt {
    @Nullable Object run(Duration timeout) throws InterruptedException;
  }

  private final Attempt attempt;
  private final Function<Object, V> resultOf;

  /** Held during a spell. It is fair, so that a withdrawal comes before the next. */
  private final ReentrantLock lock = new ReentrantLock(true);

  private boolean withdrawn;
  private volatile @Nullable Runnable outcome;

  private BlockingCall(Attempt attempt, Function<Object, V> resultOf) {
    this.attempt = attempt;
    this.resultOf = resultOf;
  }

  static <V> CompletableFuture<V> start(
      Object port, Attempt attempt, Function<Object, V> resultOf) {
    BlockingCall<V> call = new BlockingCall<>(attempt, resultOf);
    synchronized (LINES) {
      Deque<BlockingCall<?>> line = LINES.get(port);
      if (line == null) {
        Helpers.execute(() -> serve(port));
        line = new ArrayDeque<>();
        LINES.put(port, line);
      }
      line.add(call);
    }
    return call;
  }

  private static void serve(Object port) {
    for (BlockingCall<?> call = next(port); call != null; call = next(port)) {
      while (call.waitOneSpell()) {
        Thread.onSpinWait();
      }
      Helpers.execute(call::settle); // A callback may wait for the next call.
    }
  }

  private static @Nullable BlockingCall<?> next(Object port) {
    synchronized (LINES) {
      BlockingCall<?> call = requireNonNull(LINES.get(port)).poll();
      if (call == null) {
        LINES.remove(port);
      }
      return call;
    }
  }

  /** Tells whether the call is still pending. */
  private boolean waitOneSpell() {
    lock.lock();
    try {
      Object moved = withdrawn ? null : attempt.run(SPELL);
      if (moved == null) {
        return !withdrawn;
      }
      outcome = () -> succeed(resultOf.apply(moved));
    } catch (Throwable e) {
      outcome = () -> fail(e);
    } finally {
      lock.unlock();
    }
    return false;
  }

  @Override
  protected void settle() {
    Runnable known = outcome;
    if (known != null) {
      known.run();
    }
  }

  @Override
  protected boolean withdraw() {
    lock.lock();
    try {
      withdrawn = outcome == null;
    } finally {
      lock.unlock();
    }
    settle();
    return outcome == null;
  }
}
