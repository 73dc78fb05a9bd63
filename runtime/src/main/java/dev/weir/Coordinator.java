package dev.weir;

import java.time.Duration;
import java.util.List;

/** Waits for, fails and inspects a running connector. */
public interface Coordinator {
  /**
   * Waits until all components have ended.
   *
   * @throws InterruptedException if the thread is interrupted while it waits
   * @throws ConnectorFailedException if the connector failed
   * @throws IllegalStateException if called by one of the components
   */
  void join() throws InterruptedException;

  /**
   * Waits until all components have ended, or the time is up.
   *
   * @param timeout how long to wait; zero or less means not at all
   * @return whether all have ended
   * @throws InterruptedException if the thread is interrupted while it waits
   * @throws ConnectorFailedException if the connector failed
   * @throws IllegalStateException if called by one of the components
   */
  boolean join(Duration timeout) throws InterruptedException;

  /**
   * Fails the connector: interrupts its components, and makes every pending and later operation
   * throw {@link ConnectorFailedException}. The first cause stands. This does not wait.
   *
   * @param cause why
   */
  void fail(Throwable cause);

  /**
   * Describes the connector now. This waits for no step, so it also works on a stalled connector.
   * While threads are active, its parts may be from slightly different moments.
   *
   * @return who waits where, how full each buffer is, and the steps and losses so far
   */
  Snapshot snapshot();

  /**
   * Returns the items that were accepted and are still held, buffer by buffer and oldest first. An
   * item that was copied into two buffers appears twice. {@link Token}s are left out.
   *
   * @return the items left
   * @throws IllegalStateException if the connector still runs: it has not been closed, has not
   *     failed, and has a port that can move
   */
  List<Object> undelivered();
}
