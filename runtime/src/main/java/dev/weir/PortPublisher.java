package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.runtime.threads.Adaptable;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A take port as a publisher. Rule numbers are those of the Reactive Streams specification.
 *
 * <p>A subscription that stops withdraws its pending take. A take is all or nothing, so it then
 * either has no item, or has one and delivers it, as rule 2.8 allows.
 */
final class PortPublisher<T> implements Flow.Publisher<T> {
  private static final int SPENT = -1;

  /** The counts belong to the ports, since a retry may make a new publisher of the same one. */
  private static final Map<TakePort<?>, AtomicInteger> COUNTS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final TakePort<? extends T> port;
  private final Executor executor;

  /** How many subscriptions the port has, or {@link #SPENT} once the last has ended. */
  private final AtomicInteger count;

  private final Set<Subscription> subscriptions = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean listening = new AtomicBoolean();

  /** What a take would throw, once that is known. */
  private volatile @Nullable Throwable end;

  PortPublisher(TakePort<? extends T> port, Executor executor) {
    this.port = port;
    this.executor = executor;
    count = COUNTS.computeIfAbsent(port, unused -> new AtomicInteger());
  }

  @Override
  public void subscribe(Flow.Subscriber<? super T> subscriber) {
    Subscription subscription = new Subscription(requireNonNull(subscriber, "subscriber"));
    if (count.getAndUpdate(now -> now == SPENT ? SPENT : now + 1) != SPENT) {
      subscriptions.add(subscription);
    } else {
      subscription.error =
          new IllegalStateException(
              "the items of "
                  + port
                  + " went to an earlier subscriber, and can't be sent again; to retry, publish a"
                  + " new connector's port");
    }
    subscription.tell(() -> subscriber.onSubscribe(subscription));
    subscription.start();
  }

  private void listen() {
    if (!listening.get() && listening.compareAndSet(false, true)) {
      Adapters.whenOver(
          port,
          cause -> {
            end = cause;
            subscriptions.forEach(Subscription::signal);
          });
    }
  }

  private final class Subscription extends SerialTask implements Flow.Subscription {
    private final Flow.Subscriber<? super T> subscriber;
    private final AtomicLong demand = new AtomicLong();
    private volatile boolean cancelled;

    /** Why this subscription must end, though the port need not. */
    volatile @Nullable Throwable error;

    /** The take that is pending, or has yet to be delivered. Only the task writes it. */
    private volatile @Nullable CompletableFuture<? extends T> take;

    Subscription(Flow.Subscriber<? super T> subscriber) {
      super(executor);
      this.subscriber = subscriber;
    }

    @Override
    public void request(long n) {
      if (n > 0) {
        demand.accumulateAndGet(n, (a, b) -> a + b < 0 ? Long.MAX_VALUE : a + b);
      } else if (error == null) {
        error =
            new IllegalArgumentException(
                "the request is for " + n + " items, but must be for at least 1 (rule 3.9)");
      }
      signal();
    }

    @Override
    public void cancel() {
      cancelled = true;
      if (subscriptions.remove(this)) {
        boolean last = count.updateAndGet(now -> now == 1 ? SPENT : now - 1) == SPENT;
        Adapters.withoutWaiting(
            port,
            () -> {
              withdraw();
              if (last) {
                port.close();
              }
            });
      }
    }

    private void withdraw() {
      CompletableFuture<? extends T> pending = take;
      if (pending != null) {
        pending.cancel(false);
      }
    }

    private boolean isStopping() {
      return cancelled || error != null;
    }

    @Override
    Next work() {
      T item;
      try {
        item = next();
      } catch (Throwable e) {
        return finish(e);
      }
      if (item != null) {
        demand.decrementAndGet();
        tell(() -> subscriber.onNext(item));
        return Next.MORE;
      }
      // A take that is still out may bring an item, which must come before the end.
      return take == null && (isStopping() || end != null) ? finish(end) : Next.AWAIT_SIGNAL;
    }

    /** Returns an item for the subscriber, or null if there is none to give now. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task reads the outcome.
    private @Nullable T next() throws Throwable {
      CompletableFuture<? extends T> pending = take;
      if (pending == null) {
        if (isStopping()) {
          return null;
        }
        listen();
        if (demand.get() == 0) {
          return null;
        }
        T item = port.tryTake();
        if (item != null) {
          return item;
        }
        pending = port.takeAsync();
        take = pending;
        pending.whenComplete((result, cause) -> signal());
      }
      // Checked after the take is known: either this sees the stop, or the stop sees the take.
      if (isStopping()) {
        pending.cancel(false);
      }
      if (!pending.isDone()) {
        return null;
      }
      take = null;
      return pending.isCancelled() && isStopping() ? null : Adapters.outcome(pending);
    }

    /** With no thread to go to, this one delivers an item that has been taken, and the error. */
    @Override
    void rejected(Throwable cause) {
      if (error == null) {
        error = cause;
      }
      if (work() == Next.MORE) {
        finish(cause);
      }
    }

    private Next finish(@Nullable Throwable portsEnd) {
      if (!cancelled) {
        Throwable cause = error != null ? error : errorOf(portsEnd);
        cancel();
        if (cause == null) {
          subscriber.onComplete();
        } else {
          subscriber.onError(cause);
        }
      }
      return Next.FINISHED;
    }

    /** Returns null for the end of a stream that is whole. */
    private @Nullable Throwable errorOf(@Nullable Throwable portsEnd) {
      try {
        boolean whole =
            portsEnd instanceof PortClosedException
                && !(port instanceof Adaptable own && own.isCutShort());
        return whole ? null : portsEnd;
      } catch (Throwable e) {
        return e;
      }
    }

    /** A subscriber that throws has cancelled, and its exception passes through (rule 2.13). */
    void tell(Runnable signal) {
      try {
        signal.run();
      } catch (Throwable e) {
        cancel();
        throw e;
      }
    }
  }
}
