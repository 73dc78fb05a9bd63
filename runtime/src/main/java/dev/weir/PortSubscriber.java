package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.runtime.threads.Adaptable;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A write port as a subscriber. The signals only leave word for the task, so they never block the
 * publisher, and all calls of the subscription are serial.
 */
final class PortSubscriber<T> extends SerialTask implements Flow.Subscriber<T> {
  /** The most items that are requested and not yet written. Half of them are requested at once. */
  private static final int WINDOW = 64;

  private final WritePort<? super T> port;
  private final Consumer<? super Throwable> errorHandler;
  private final AtomicReference<Flow.@Nullable Subscription> subscription = new AtomicReference<>();

  /** The items that the port has yet to accept. */
  private final Queue<T> items = new ConcurrentLinkedQueue<>();

  private volatile @Nullable Throwable error;

  /** Whether the publisher has sent its last signal. Written after the items and the error. */
  private volatile boolean ended;

  /** What a write would throw, once that is known. */
  private volatile @Nullable Throwable portsEnd;

  /** Whether the task has finished, so that items which still come are lost. */
  private volatile boolean finished;

  // Only the task uses these.
  private boolean listening;
  private int unrequested = WINDOW;

  /** The write of the first item, while that has to wait. */
  private @Nullable CompletableFuture<Void> write;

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
    if (finished) {
      Adapters.withoutWaiting(port, this::loseItems);
    } else {
      signal();
    }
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
  Next work() {
    Throwable cause = null;
    try {
      Next next = writeOrRequest();
      if (next != Next.FINISHED) {
        return next;
      }
    } catch (Throwable e) {
      cause = e;
    }
    finish(cause);
    return Next.FINISHED;
  }

  private Next writeOrRequest() throws Throwable {
    if (!listening) {
      listening = true;
      Adapters.whenOver(
          port,
          cause -> {
            portsEnd = cause;
            signal();
          });
    }
    boolean last = ended; // Read first, so that no item can arrive unseen before the end.
    Throwable over = portsEnd;
    if (unrequested >= WINDOW / 2 && !last && over == null) {
      int more = unrequested;
      unrequested = 0;
      requireNonNull(subscription.get()).request(more);
    }
    T item = items.peek();
    if (item == null) {
      if (over != null && !last && !(over instanceof PortClosedException)) {
        throw over;
      }
      return last || over != null ? Next.FINISHED : Next.AWAIT_SIGNAL;
    }
    try {
      if (!offer(item)) {
        return Next.AWAIT_SIGNAL;
      }
    } catch (PortClosedException e) {
      return Next.FINISHED;
    }
    items.remove();
    unrequested++;
    return Next.MORE;
  }

  /** Starts or goes on with the write of an item, and tells whether the port has accepted it. */
  @SuppressWarnings("FutureReturnValueIgnored") // The task reads the outcome.
  private boolean offer(T item) throws Throwable {
    CompletableFuture<Void> pending = write;
    if (pending == null) {
      if (port.tryWrite(item)) {
        return true;
      }
      pending = port.writeAsync(item);
      write = pending;
      pending.whenComplete((none, cause) -> signal());
    }
    if (!pending.isDone()) {
      return false;
    }
    write = null;
    Adapters.outcome(pending);
    return true;
  }

  @Override
  void rejected(Throwable cause) {
    if (write != null && !write.cancel(false) && !write.isCompletedExceptionally()) {
      items.remove();
    }
    // A stream that is complete needs no thread to end.
    finish(ended && items.isEmpty() ? null : cause);
  }

  private void finish(@Nullable Throwable ownError) {
    finished = true;
    Throwable cause = error != null ? error : ownError;
    // The port closes last, or its takers could mistake a failure for the end of the stream.
    try (port) {
      try {
        loseItems();
      } finally {
        if (cause != null) {
          errorHandler.accept(cause);
        }
      }
    } finally {
      if (!ended) {
        requireNonNull(subscription.get()).cancel();
      }
    }
  }

  private void loseItems() {
    for (T item = items.poll(); item != null; item = items.poll()) {
      if (port instanceof Adaptable own) {
        own.lose(item);
      }
    }
  }
}
