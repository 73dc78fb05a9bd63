package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.runtime.threads.Deadlines;
import dev.weir.runtime.threads.Withdrawable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A future whose callbacks run in a caller's loop: that of an operation, or one derived from it.
 *
 * <p>A callback that is added to a complete future runs at once. If it starts the next operation,
 * and that is complete too, the stack would grow with each item. So such a callback runs as part of
 * a loop as well, to which {@link PortGate#transferAsync} can leave the next.
 */
class LoopedFuture<T> extends Withdrawable<T> {
  private final Network network;

  LoopedFuture(Network network) {
    this.network = network;
  }

  /** A derived future has no operation of its own. */
  @Override
  protected void settle() {}

  @Override
  protected boolean withdraw() {
    return true;
  }

  @Override
  public <U> CompletableFuture<U> newIncompleteFuture() {
    return new LoopedFuture<>(network);
  }

  private <U> CompletableFuture<U> add(Object callback, Supplier<CompletableFuture<U>> adding) {
    requireNonNull(callback, "callback");
    if (!isSettled()) {
      return adding.get();
    }
    CallStack stack = CallStack.current();
    if (stack.callbackLoop != null || stack.holdsLockOf(null)) {
      return adding.get();
    }
    AtomicReference<CompletableFuture<U>> derived = new AtomicReference<>();
    Caller.run(
        network, Deadlines.NEVER, caller -> caller.callBack(() -> derived.set(adding.get())));
    return requireNonNull(derived.get());
  }

  @Override
  public <U> CompletableFuture<U> thenApply(Function<? super T, ? extends U> callback) {
    return add(callback, () -> super.thenApply(callback));
  }

  @Override
  public CompletableFuture<Void> thenAccept(Consumer<? super T> callback) {
    return add(callback, () -> super.thenAccept(callback));
  }

  @Override
  public CompletableFuture<Void> thenRun(Runnable callback) {
    return add(callback, () -> super.thenRun(callback));
  }

  @Override
  public <U> CompletableFuture<U> thenCompose(
      Function<? super T, ? extends CompletionStage<U>> callback) {
    return add(callback, () -> super.thenCompose(callback));
  }

  @Override
  public <U> CompletableFuture<U> handle(BiFunction<? super T, Throwable, ? extends U> callback) {
    return add(callback, () -> super.handle(callback));
  }

  @Override
  public CompletableFuture<T> whenComplete(BiConsumer<? super T, ? super Throwable> callback) {
    return add(callback, () -> super.whenComplete(callback));
  }

  @Override
  public CompletableFuture<T> exceptionally(Function<Throwable, ? extends T> callback) {
    return add(callback, () -> super.exceptionally(callback));
  }

  @Override
  public CompletableFuture<T> exceptionallyCompose(
      Function<Throwable, ? extends CompletionStage<T>> callback) {
    return add(callback, () -> super.exceptionallyCompose(callback));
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
      loop.givePromisesToHelper(network);
    }
  }
}
