package dev.weir;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.function.Consumer;

/**
 * Joins ports to {@link Flow}, and so to any library that speaks Reactive Streams.
 *
 * <p>An adapter uses its executor only to move items and signals, and holds no thread while it
 * waits. So any executor will do, and one thread can serve many adapters. If it rejects a task,
 * that is the stream's error.
 */
public final class Flows {
  private Flows() {}

  /**
   * Publishes the items of a port. An item is taken only for a subscriber that has requested it,
   * and is always delivered, even if a cancellation races with the take.
   *
   * <p>The end of the stream arrives as {@code onComplete}, and a failure as {@code onError} with
   * the {@link ConnectorFailedException}. Neither needs demand. If the connector is closed with
   * items inside, the stream is short, and ends in {@code onError} with a {@link
   * PortClosedException}.
   *
   * <p>Several subscribers share the items as threads at one port do: each item goes to one of
   * them. When the port's last subscription ends, as by {@code cancel}, the port is closed. Whoever
   * subscribes after that gets {@code onError} with an {@link IllegalStateException}.
   *
   * @param <T> the type of the items
   * @param port where the items come from
   * @param executor where to take items and to call the subscribers
   * @return the publisher
   */
  public static <T> Flow.Publisher<T> publisher(TakePort<? extends T> port, Executor executor) {
    return new PortPublisher<>(requireNonNull(port, "port"), requireNonNull(executor, "executor"));
  }

  /**
   * Returns a subscriber, good for one subscription, that writes its items to a port. It requests
   * items in batches, and holds at most 64 that the connector has yet to accept.
   *
   * <p>After the last item, {@code onComplete} closes the port. So does {@code onError}, but it
   * first calls the handler: pass {@code connector.coordinator()::fail} to fail the connector.
   *
   * <p>If the port ends or the connector fails, the subscription is cancelled, and the items that
   * the port has not accepted go to the builder's {@code onLoss}. A failure goes to the handler, as
   * a {@link ConnectorFailedException}.
   *
   * @param <T> the type of the items
   * @param port where the items go
   * @param onError what to do with the stream's error
   * @param executor where to write items and to call the subscription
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
