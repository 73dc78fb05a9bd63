package dev.weir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A connector's state at about one moment. It never changes, and its {@code toString} is a report
 * for people, whose wording may differ between releases.
 */
public interface Snapshot {
  /**
   * Names the connector.
   *
   * @return its name
   */
  String connector();

  /**
   * Tells who waits where.
   *
   * @return the threads that are parked at a port
   */
  List<Waiter> waiters();

  /**
   * Tells how full the buffers are.
   *
   * @return every fifo; a chain of fifos that the compiler fused counts as one
   */
  List<Buffer> buffers();

  /**
   * Tells where the steps happened.
   *
   * @return the synchronous regions
   */
  List<Region> regions();

  /**
   * Counts the steps.
   *
   * @return how many steps have happened, in all regions
   */
  long steps();

  /**
   * Counts the losses.
   *
   * @return how many items lossy channels have lost, channel by channel
   */
  long losses();

  /**
   * Tells how far the end of the stream has got.
   *
   * @return the ports that are closed, or are known to have no live step
   */
  List<String> endedPorts();

  /**
   * Tells whether the connector has failed.
   *
   * @return the first cause, or {@code null}
   */
  @Nullable Throwable failure();

  /**
   * A synchronous region: a part of the connector that steps on its own.
   *
   * @param nodes its nodes
   * @param steps how many steps it has done
   */
  record Region(List<String> nodes, long steps) {}

  /**
   * A thread that is parked at a port.
   *
   * @param thread the thread
   * @param port the port's name, as in {@code in[2]} or {@code counter.lines}
   * @param waitsFor what would let the operation complete, in words
   */
  record Waiter(Thread thread, String port, String waitsFor) {}

  /**
   * A fifo.
   *
   * @param name the nodes at its ends, as in {@code a->b}
   * @param size how many items it holds
   * @param capacity how many it can hold
   */
  record Buffer(String name, int size, int capacity) {}
}
