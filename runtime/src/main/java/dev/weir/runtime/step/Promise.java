package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.runtime.threads.Waiting;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The future of an asynchronous operation. Only the operation's outcome decides it: to complete it
 * from outside, one must first withdraw the operation.
 *
 * <p>A caller that has decided the operation completes the future later, when it holds no lock and
 * runs no other callback. Whoever asks for the result before that completes it in its place.
 */
final class Promise<T> extends CompletableFuture<T> {
  private final PortGate port;
  final Operation operation = new Operation(null, this);

  /** The next on an {@link Agenda}. */
  @Nullable Promise<?> next;

  Promise(PortGate port, Object item) {
    this.port = port;
    operation.start(item);
  }

  /** Completes the future if a step or the end of the stream has decided the operation. */
  @SuppressWarnings({"unchecked", "NullAway"}) // A take gives its port's type, and a write null.
  void settle() {
    int state = operation.state();
    if (state == Operation.DONE) {
      super.complete((T) port.resultOf(requireNonNull(operation.item)));
    } else if (state == Operation.ENDED && !super.isDone()) {
      super.completeExceptionally(port.endOfStream());
    }
  }

  /** Tells whether the operation is withdrawn; if not, the future is complete. */
  private boolean withdraw() {
    if (operation.isPending()) {
      port.withdraw(this);
      // Another thread may have decided it, and be about to say so.
      for (int round = 0; operation.isPending(); round++) {
        Waiting.briefly(round);
        port.network.failure();
      }
    }
    settle();
    return operation.state() == Operation.WITHDRAWN;
  }

  @Override
  public boolean complete(T value) {
    return withdraw() && super.complete(value);
  }

  @Override
  public boolean completeExceptionally(Throwable cause) {
    requireNonNull(cause, "cause");
    return withdraw() && super.completeExceptionally(cause);
  }

  @Override
  public boolean cancel(boolean mayInterruptIfRunning) {
    return withdraw() && super.cancel(mayInterruptIfRunning);
  }

  @Override
  public CompletableFuture<T> completeAsync(Supplier<? extends T> supplier, Executor executor) {
    requireNonNull(supplier, "supplier");
    executor.execute(
        () -> {
          try {
            complete(supplier.get());
          } catch (Throwable e) {
            completeExceptionally(new CompletionException(e));
          }
        });
    return this;
  }

  @Override
  public void obtrudeValue(T value) {
    withdraw();
    super.obtrudeValue(value);
  }

  @Override
  public void obtrudeException(Throwable cause) {
    requireNonNull(cause, "cause");
    withdraw();
    super.obtrudeException(cause);
  }

  @Override
  public boolean isDone() {
    settle();
    return super.isDone();
  }

  @Override
  public boolean isCompletedExceptionally() {
    settle();
    return super.isCompletedExceptionally();
  }

  @Override
  public T getNow(T valueIfAbsent) {
    settle();
    return super.getNow(valueIfAbsent);
  }

  @Override
  public T join() {
    beforeWaiting();
    return super.join();
  }

  @Override
  public T get() throws InterruptedException, ExecutionException {
    beforeWaiting();
    return super.get();
  }

  @Override
  public T get(long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    beforeWaiting();
    return super.get(timeout, unit);
  }

  /** A callback that waits for this may be waiting for a callback that is queued behind it. */
  private void beforeWaiting() {
    Agenda loop = isDone() ? null : CallStack.current().callbackLoop;
    if (loop != null) {
      loop.givePromisesToHelper(port.network);
    }
  }
}
