package dev.weir;

/**
 * An output of a node at which subscribers come and go while the connector runs. With no
 * subscriber, items are drained. Any number of threads may share it.
 *
 * @param <T> the type of the items
 */
public interface BroadcastPort<T> extends AutoCloseable {
  /**
   * Adds a subscriber, which gets, in order, each item that passes the node after this returns.
   *
   * <p>Closing the returned port leaves, and frees all that the subscriber held. Once the node can
   * never move again, the port ends after its buffer, and a later one has ended from the start.
   *
   * @param capacity the most items that wait for the subscriber
   * @param policy what happens to an item while that many wait
   * @return where the subscriber takes its items
   * @throws IllegalArgumentException if the capacity is less than 1
   */
  TakePort<T> subscribe(int capacity, WhenFull policy);

  /**
   * Closes this port for all threads. As when a take port closes, its node never moves again.
   * Subscribers end after their buffers. Closing again does nothing.
   */
  @Override
  void close();
}
