package dev.weir;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A connector's state at about one moment. It never changes, and its {@code toString} is a report
 * for people, whose wording may differ between releases. All snapshots of one connector list its
 * ports, buffers and stages in the same order.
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
   * @return every fifo, batch, throttle and stage, and for each broadcast port the sum of its
   *     subscribers' buffers; a chain of fifos that the compiler fused counts as one
   */
  List<Buffer> buffers();

  /**
   * Tells where the steps happened.
   *
   * @return the synchronous regions that have nodes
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
   * Tells what has passed each port, and how much waits there.
   *
   * @return the ports of the interface and of the components
   */
  default List<Port> ports() {
    return List.of();
  }

  /**
   * Tells what the stages' threads do.
   *
   * @return every stage; how full it is stands in {@link #buffers}, under the same name
   */
  default List<Stage> stages() {
    return List.of();
  }

  /**
   * Tells where items were lost. The counts add up to {@link #losses}.
   *
   * @return the count for each lossy channel, named as in {@code a->b}, and for each broadcast
   *     port; and for a take port once a collection has refused an item in {@code drainTo}
   */
  default Map<String, Long> lossesByChannel() {
    return Map.of();
  }

  /**
   * Names the stage that holds the pipeline up: items wait for it, it can accept none, and no
   * result of it waits to leave. Of several such, it is the one furthest downstream.
   *
   * @return the stage, or {@code null} if there is none, as when a writer or a taker is the slowest
   */
  default @Nullable Stage bottleneck() {
    return null;
  }

  /**
   * Draws the connector, with how full its buffers are and who waits at its ports.
   *
   * @return the source of a Mermaid flowchart, whose look may differ between releases
   */
  default String toMermaid() {
    return "flowchart LR\n";
  }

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
   * A fifo, or anything else that holds items. A throttle holds the permits that are in use.
   *
   * @param name its declared name, or else the nodes at its ends, as in {@code a->b}
   * @param size how many items it holds
   * @param capacity how many it can hold; see {@link #isUnbounded}
   */
  record Buffer(String name, int size, int capacity) {
    /**
     * Tells whether it is never full.
     *
     * @return whether the capacity is {@code Fifo.UNBOUNDED}
     */
    public boolean isUnbounded() {
      return capacity == Integer.MAX_VALUE;
    }
  }

  /**
   * A port. A broadcast port counts each item once, and the waiters of all its subscribers.
   *
   * @param name its name, as in {@code in[2]} or {@code counter.lines}
   * @param items how many items have passed it
   * @param threads how many threads are parked at it
   * @param futures how many asynchronous operations are pending at it
   */
  record Port(String name, long items, int threads, int futures) {}

  /**
   * A stage's threads. One that has ended is in none of the counts.
   *
   * @param name the stage's name, which is its method's
   * @param busy how many are at work on an item
   * @param blocked how many can get no item, as the stage is full
   * @param idle how many wait for an item to come
   */
  record Stage(String name, int busy, int blocked, int idle) {}
}
