package dev.weir;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Where threads put items into a connector.
 *
 * <p>Any number of threads may share a port, and each thread's items keep their order. A write
 * happens-before the take that gets its item. An operation is all or nothing: the connector has the
 * item exactly if the call says so by returning.
 *
 * <p>Every operation throws {@link PortClosedException} once the port can never move again, {@link
 * ConnectorFailedException} once the connector has failed, and {@link NullPointerException} for a
 * {@code null} item.
 *
 * @param <T> the type of the items
 */
public interface WritePort<T> extends AutoCloseable {
  /**
   * Writes an item, and waits until the connector accepts it.
   *
   * @param item the item
   * @throws InterruptedException if the thread is interrupted before the item is accepted
   */
  void write(T item) throws InterruptedException;

  /**
   * Writes an item if the connector accepts it at once.
   *
   * @param item the item
   * @return whether it was accepted
   */
  boolean tryWrite(T item);

  /**
   * Writes an item if the connector accepts it in time.
   *
   * @param item the item
   * @param timeout how long to wait; zero or less means not at all
   * @return whether it was accepted
   * @throws InterruptedException if the thread is interrupted before the item is accepted
   */
  boolean tryWrite(T item, Duration timeout) throws InterruptedException;

  /**
   * Starts a write that holds no thread. It is pending like any other, and a thread's operations at
   * this port keep their order.
   *
   * <p>Completing the future from outside, as by {@code cancel} or {@code orTimeout}, withdraws the
   * write, or else has no effect because the item was accepted first. The end of the stream and a
   * failure complete it exceptionally. Callbacks run under no lock, and may call the connector.
   *
   * <p>Weir's ports hold no thread for it. For any other port, a helper thread repeats a short
   * {@link #tryWrite(Object, Duration)}, and only the asynchronous operations keep their order.
   *
   * @param item the item
   * @return a future that completes when the connector accepts the item
   */
  default CompletableFuture<Void> writeAsync(T item) {
    requireNonNull(item, "an item must not be null");
    return BlockingCall.start(
        this, timeout -> tryWrite(item, timeout) ? item : null, moved -> null);
  }

  /**
   * Writes items in order, and waits for each as {@link #write} does. Other threads' items may come
   * between them.
   *
   * <p><b>Check the count.</b> An interrupt or the end of the stream after the first item makes
   * this return a short one, with the interrupt flag kept, and the next operation then throws. A
   * failure of the connector is always thrown.
   *
   * @param items the items, which are read once, at the start; if one is {@code null}, none is
   *     written
   * @return how many items, from the start of the list, were accepted
   * @throws InterruptedException if the thread is interrupted before the first item is accepted
   */
  default int writeAll(List<? extends T> items) throws InterruptedException {
    List<T> batch = new ArrayList<>(items);
    batch.forEach(item -> requireNonNull(item, "an item must not be null"));
    int written = 0;
    try {
      for (T item : batch) {
        write(item);
        written++;
      }
    } catch (InterruptedException e) {
      if (written == 0) {
        throw e;
      }
      Thread.currentThread().interrupt();
    } catch (PortClosedException e) {
      if (written == 0) {
        throw e;
      }
    }
    return written;
  }

  /**
   * Closes this port for all threads. Items that it accepted are still delivered; after them, the
   * ports that depend on this one end. Closing again does nothing.
   */
  @Override
  void close();
}
