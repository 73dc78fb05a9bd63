package dev.weir.runtime.threads;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/**
 * The future of an operation that is all or nothing. Only the operation's outcome decides it: to
 * complete it from outside, one must first withdraw the operation.
 */
public abstract class Withdrawable<T> extends CompletableFuture<T> {
  /** Completes the future if the operation has an outcome. */
  protected abstract void settle();

  /** Tells whether the operation is withdrawn; if not, the future is complete. */
  protected abstract boolean withdraw();

  protected final void succeed(T result) {
    super.complete(result);
  }

  protected final void fail(Throwable cause) {
    super.completeExceptionally(cause);
  }

  protected final boolean isSettled() {
    return super.isDone();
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
}
