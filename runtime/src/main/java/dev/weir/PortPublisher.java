package dev.weir;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A take port as a publisher. Rule numbers are those of the Reactive Streams specification.
 *
 * <p>A subscription that stops withdraws its pending take by interrupting it. A take is all or
 * nothing, so it then either has no item, or has one and delivers it, as rule 2.8 allows.
 */
final class PortPublisher<T> implements Flow.Publisher<T> {
  private final TakePort<? extends T> port;
  private final Executor executor;
  private final AtomicInteger subscriptions = new AtomicInteger();

  PortPublisher(TakePort<? extends T> port, Executor executor) {
    this.port = port;
    this.executor = executor;
  }

  @Override
  public void subscribe(Flow.Subscriber<? super T> subscriber) {
    Subscription subscription = new Subscription(requireNonNull(subscriber, "subscriber"));
    subscriptions.incrementAndGet();
    subscription.tell(() -> subscriber.onSubscribe(subscription));
    subscription.start();
  }

  private final class Subscription extends SerialTask implements Flow.Subscription {
    private final Flow.Subscriber<? super T> subscriber;
    private final AtomicLong demand = new AtomicLong();
    private final AtomicBoolean cancelled = new AtomicBoolean();
    private volatile @Nullable IllegalArgumentException badRequest;

    /** Guards the next two fields, so that an interrupt reaches a take and nothing else. */
    private final ReentrantLock lock = new ReentrantLock();

    private @Nullable Thread taker;
    private boolean withdrawn;

    Subscription(Flow.Subscriber<? super T> subscriber) {
      super(executor);
      this.subscriber = subscriber;
    }

    @Override
    public void request(long n) {
      if (n > 0) {
        demand.accumulateAndGet(n, (a, b) -> a + b < 0 ? Long.MAX_VALUE : a + b);
      } else {
        badRequest =
            new IllegalArgumentException(
                "the request is for " + n + " items, but must be for at least 1 (rule 3.9)");
        withdrawTake();
      }
      signal();
    }

    @Override
    public void cancel() {
      if (cancelled.compareAndSet(false, true)) {
        withdrawTake();
        if (subscriptions.decrementAndGet() == 0) {
          port.close();
        }
      }
    }

    @Override
    boolean work() {
      while (!isStopping() && demand.get() > 0) {
        T item;
        try {
          item = take();
        } catch (PortClosedException e) {
          finish(subscriber::onComplete);
          return false;
        } catch (InterruptedException e) {
          finish(() -> subscriber.onError(e));
          Thread.currentThread().interrupt();
          return false;
        } catch (RuntimeException e) {
          finish(() -> subscriber.onError(e));
          return false;
        }
        if (item != null) {
          demand.decrementAndGet();
          tell(() -> subscriber.onNext(item));
        }
      }
      IllegalArgumentException error = badRequest;
      if (error != null) {
        finish(() -> subscriber.onError(error));
      }
      return !cancelled.get();
    }

    @Override
    void rejected(RejectedExecutionException cause) {
      finish(() -> subscriber.onError(cause));
    }

    private boolean isStopping() {
      return cancelled.get() || badRequest != null;
    }

    /** Returns the next item, or null if the subscription stops first. */
    private @Nullable T take() throws InterruptedException {
      setTaker(Thread.currentThread());
      try {
        // Checked after the taker is known: either this sees the stop, or the stop sees the taker.
        return isStopping() ? null : port.take();
      } catch (InterruptedException e) {
        if (isStopping()) {
          return null;
        }
        throw e;
      } finally {
        setTaker(null);
      }
    }

    private void setTaker(@Nullable Thread thread) {
      lock.lock();
      try {
        taker = thread;
        if (withdrawn) {
          withdrawn = false;
          Thread.interrupted(); // Our interrupt may have lost the race, and left the flag set.
        }
      } finally {
        lock.unlock();
      }
    }

    private void withdrawTake() {
      lock.lock();
      try {
        if (taker != null) {
          withdrawn = true;
          taker.interrupt();
        }
      } finally {
        lock.unlock();
      }
    }

    private void finish(Runnable lastSignal) {
      if (!cancelled.get()) {
        cancel();
        lastSignal.run();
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
