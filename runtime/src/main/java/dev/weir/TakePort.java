package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.runtime.threads.Deadlines;
import java.time.Duration;
import java.util.Collection;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where threads get items from a connector.
 *
 * <p>Any number of threads may share a port. An operation is all or nothing: one that throws or
 * times out has removed no item.
 *
 * <p>Every operation throws {@link ConnectorFailedException} once the connector has failed. Once
 * the port can never move again, {@link #forEach} and {@link #stream} end, and the others throw
 * {@link PortClosedException}.
 *
 * @param <T> the type of the items
 */
public interface TakePort<T> extends AutoCloseable {
  /**
   * Takes an item, and waits until there is one.
   *
   * @return the item
   * @throws InterruptedException if the thread is interrupted before it gets an item
   */
  T take() throws InterruptedException;

  /**
   * Takes an item if the connector gives one at once.
   *
   * @return the item, or {@code null}
   */
  @Nullable T tryTake();

  /**
   * Takes an item if the connector gives one in time.
   *
   * @param timeout how long to wait; zero or less means not at all
   * @return the item, or {@code null}
   * @throws InterruptedException if the thread is interrupted before it gets an item
   */
  @Nullable T tryTake(Duration timeout) throws InterruptedException;

  /**
   * Starts a take that holds no thread. It is pending like any other, and a thread's operations at
   * this port keep their order.
   *
   * <p>Completing the future from outside, as by {@code cancel} or {@code orTimeout}, withdraws the
   * take, or else has no effect because its item came first. The end of the stream and a failure
   * complete it exceptionally. Callbacks run under no lock, and may call the connector.
   *
   * <p>Weir's ports hold no thread for it. For any other port, a helper thread repeats a short
   * {@link #tryTake(Duration)}, and only the asynchronous operations keep their order.
   *
   * @return a future that completes with the item
   */
  @SuppressWarnings("unchecked") // The item is the one that tryTake gave.
  default CompletableFuture<T> takeAsync() {
    return BlockingCall.start(this, this::tryTake, item -> (T) item);
  }

  /**
   * Takes the items that the connector gives at once, without waiting.
   *
   * <p>The end of the stream is thrown only if no item was taken; otherwise the next operation
   * throws it. A failure of the connector is always thrown, and the items taken before it stay in
   * the target.
   *
   * @param target where to add the items. A take can't be undone, so an item for which it throws
   *     goes to the builder's {@code onLoss}
   * @param max the most items to take
   * @return how many items were added
   * @throws IllegalArgumentException if {@code max} is negative
   */
  default int drainTo(Collection<? super T> target, int max) {
    requireNonNull(target, "target");
    if (max < 0) {
      throw new IllegalArgumentException("max is " + max + ", but must be at least 0");
    }
    int taken = 0;
    for (; taken < max; taken++) {
      T item;
      try {
        item = tryTake();
      } catch (PortClosedException e) {
        if (taken == 0) {
          throw e;
        }
        break;
      }
      if (item == null) {
        break;
      }
      target.add(item);
    }
    return taken;
  }

  /**
   * Takes items until it has {@code max}, the time is up or the stream ends.
   *
   * <p>An interrupt or the end of the stream is thrown only if no item was taken; otherwise the
   * count is short, the interrupt flag is kept, and the next operation throws. A failure of the
   * connector is always thrown, and the items taken before it stay in the target.
   *
   * @param target where to add the items. A take can't be undone, so an item for which it throws
   *     goes to the builder's {@code onLoss}
   * @param max the most items to take
   * @param timeout how long to wait in all; zero or less means not at all
   * @return how many items were added
   * @throws IllegalArgumentException if {@code max} is negative
   * @throws InterruptedException if the thread is interrupted before it gets an item
   */
  default int drainTo(Collection<? super T> target, int max, Duration timeout)
      throws InterruptedException {
    requireNonNull(target, "target");
    if (max < 0) {
      throw new IllegalArgumentException("max is " + max + ", but must be at least 0");
    }
    long deadline = Deadlines.after(Deadlines.nanos(timeout));
    int taken = 0;
    for (; taken < max; taken++) {
      T item;
      try {
        item = tryTake(Duration.ofNanos(Deadlines.remaining(deadline)));
      } catch (InterruptedException | PortClosedException e) {
        if (taken == 0) {
          throw e;
        }
        if (e instanceof InterruptedException) {
          Thread.currentThread().interrupt();
        }
        break;
      }
      if (item == null) {
        break;
      }
      target.add(item);
    }
    return taken;
  }

  /**
   * Takes items and hands each to an action, until the stream ends.
   *
   * @param <E> the checked exception that the action may throw
   * @param action what to do with each item
   * @throws E if the action throws it; whatever else it throws passes through too
   * @throws InterruptedException if the thread is interrupted
   */
  <E extends Exception> void forEach(ItemConsumer<? super T, E> action)
      throws E, InterruptedException;

  /**
   * Does what {@link #forEach(ItemConsumer)} does, for languages that have no checked exceptions
   * and so can't infer which one the action throws. Kotlin picks this form, and Java the other.
   *
   * @param action what to do with each item
   * @throws Exception if the action throws it, or the thread is interrupted
   */
  @SuppressWarnings("overloads") // The other is the more specific, so no call is ambiguous.
  default void forEach(ItemAction<? super T> action) throws Exception {
    ItemConsumer<T, Exception> consumer = requireNonNull(action, "action")::accept;
    forEach(consumer);
  }

  /**
   * Returns the items as a lazy stream, which takes one only when it needs one. If the thread is
   * interrupted, the stream keeps the flag set and throws {@link CancellationException}.
   *
   * @return a stream that ends when this port does; closing it leaves the port open
   */
  Stream<T> stream();

  /**
   * Closes this port for all threads. The ports that depend on it end once the buffers between are
   * full. Closing again does nothing.
   */
  @Override
  void close();
}
