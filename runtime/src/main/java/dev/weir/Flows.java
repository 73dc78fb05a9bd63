package dev.weir;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.function.Consumer;

/**
 * Joins ports to {@link Flow}, and so to any library that speaks Reactive Streams.
 *
 * <p>An adapter waits at its port on a thread of the executor, and holds that thread only while it
 * has demand or an item. So the executor must allow blocking, and have a thread for each adapter
 * that may wait at once. If it rejects a task or interrupts one, that is the stream's error.
 */
public final class Flows {
  private Flows() {}

  /**
   * Publishes the items of a port. An item is taken only for a subscriber that has requested it,
   * and is always delivered, even if a cancellation races with the take.
   *
   * <p>The end of the stream arrives as {@code onComplete}, and a failure as {@code onError} with
   * the {@link ConnectorFailedException}. A port shows either only to a take, so a subscriber hears
   * of them when it has demand.
   *
   * <p>Several subscribers share the items as threads at one port do: each item goes to one of
   * them. When the last subscription ends, as by {@code cancel}, the port is closed.
   *
   * @param <T> the type of the items
   * @param port where the items come from
   * @param executor where to wait for items and to call the subscribers
   * @return the publisher
   */
  public static <T> Flow.Publisher<T> publisher(TakePort<? extends T> port, Executor executor) {
    return new PortPublisher<>(requireNonNull(port, "port"), requireNonNull(executor, "executor"));
  }

  /**
   * Returns a subscriber, good for one subscription, that writes its items to a port. It requests
   * an item only once the connector has accepted the one before.
   *
   * <p>After the last item, {@code onComplete} closes the port. So does {@code onError}, but it
   * first calls the handler: pass {@code connector.coordinator()::fail} to fail the connector.
   *
   * <p>If the port ends or the connector fails, the next write finds out: the subscription is
   * cancelled, and that one item is dropped. A failure goes to the handler, as a {@link
   * ConnectorFailedException}.
   *
   * @param <T> the type of the items
   * @param port where the items go
   * @param onError what to do with the stream's error
   * @param executor where to wait until the connector accepts an item
   * @return the subscriber
   */
  public static <T> Flow.Subscriber<T> subscriber(
      WritePort<? super T> port, Consumer<? super Throwable> onError, Executor executor) {
    return new PortSubscriber<>(
        requireNonNull(port, "port"),
        requireNonNull(onError, "onError"),
        requireNonNull(executor, "executor"));
  }
}
