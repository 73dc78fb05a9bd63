package dev.weir;

import static java.util.Objects.requireNonNull;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A write port as a subscriber. The signals only leave word for the task, so they never block the
 * publisher, and all calls of the subscription are serial.
 */
final class PortSubscriber<T> extends SerialTask implements Flow.Subscriber<T> {
  private final WritePort<? super T> port;
  private final Consumer<? super Throwable> errorHandler;
  private final AtomicReference<Flow.@Nullable Subscription> subscription = new AtomicReference<>();

  /** Holds one item at most, unless the publisher sends more than it was asked for. */
  private final Queue<T> items = new ConcurrentLinkedQueue<>();

  private volatile @Nullable Throwable error;

  /** Whether the publisher has sent its last signal. Written after the items and the error. */
  private volatile boolean ended;

  /** Whether an item has been requested and not yet written. Only the task uses it. */
  private boolean requested;

  PortSubscriber(
      WritePort<? super T> port, Consumer<? super Throwable> errorHandler, Executor executor) {
    super(executor);
    this.port = port;
    this.errorHandler = errorHandler;
  }

  @Override
  public void onSubscribe(Flow.Subscription offered) {
    if (subscription.compareAndSet(null, requireNonNull(offered, "subscription"))) {
      start();
    } else {
      offered.cancel();
    }
  }

  @Override
  public void onNext(T item) {
    items.add(requireNonNull(item, "item"));
    signal();
  }

  @Override
  public void onError(Throwable cause) {
    error = requireNonNull(cause, "cause");
    onComplete();
  }

  @Override
  public void onComplete() {
    ended = true;
    signal();
  }

  @Override
  boolean work() {
    try {
      if (writeAndRequest()) {
        return true;
      }
    } catch (PortClosedException e) {
      finish(null);
      return false;
    } catch (InterruptedException e) {
      finish(e);
      Thread.currentThread().interrupt();
      return false;
    } catch (RuntimeException e) {
      finish(e);
      return false;
    }
    finish(null);
    return false;
  }

  /** Tells whether more items may come. */
  private boolean writeAndRequest() throws InterruptedException {
    boolean last = ended; // Read first, so that no item can arrive unseen before the end.
    for (T item = items.poll(); item != null; item = items.poll()) {
      port.write(item);
      requested = false;
    }
    if (!ended && !requested) {
      requested = true;
      requireNonNull(subscription.get()).request(1);
    }
    return !last;
  }

  @Override
  void rejected(RejectedExecutionException cause) {
    // A stream that is complete needs no thread to end.
    finish(ended && items.isEmpty() ? null : cause);
  }

  private void finish(@Nullable Throwable ownError) {
    Throwable cause = error != null ? error : ownError;
    // The port closes last, or its takers could mistake a failure for the end of the stream.
    try (port) {
      if (cause != null) {
        errorHandler.accept(cause);
      }
    } finally {
      if (!ended) {
        requireNonNull(subscription.get()).cancel();
      }
    }
  }
}
