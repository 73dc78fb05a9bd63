package dev.weir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A connector's state at about one moment. Its {@link #toString} is a report for people.
 *
 * @param connector the connector's name
 * @param waiters the threads that are parked at a port
 * @param buffers every fifo; a chain of fifos that the compiler fused counts as one
 * @param regions the synchronous regions
 * @param losses how many items lossy channels have lost, channel by channel
 * @param endedPorts the ports that are closed, or are known to have no live step
 * @param failure the first cause, if the connector has failed
 */
public record Snapshot(
    String connector,
    List<Waiter> waiters,
    List<Buffer> buffers,
    List<Region> regions,
    long losses,
    List<String> endedPorts,
    @Nullable Throwable failure) {

  /**
   * Creates a snapshot, with copies of the lists.
   *
   * @param connector the connector's name
   * @param waiters the threads that are parked at a port
   * @param buffers every fifo
   * @param regions the synchronous regions
   * @param losses how many items were lost
   * @param endedPorts the ports that have ended
   * @param failure the first cause, if the connector has failed
   */
  public Snapshot {
    waiters = List.copyOf(waiters);
    buffers = List.copyOf(buffers);
    regions = List.copyOf(regions);
    endedPorts = List.copyOf(endedPorts);
  }

  /**
   * Counts the steps.
   *
   * @return how many steps have happened, in all regions
   */
  public long steps() {
    return regions.stream().mapToLong(Region::steps).sum();
  }

  /**
   * A synchronous region: a part of the connector that steps on its own.
   *
   * @param nodes its nodes
   * @param steps how many steps it has done
   */
  public record Region(List<String> nodes, long steps) {}

  /**
   * A thread that is parked at a port.
   *
   * @param thread the thread
   * @param port the port's name, as in {@code in[2]} or {@code counter.lines}
   * @param waitsFor what would let the operation complete, in words
   */
  public record Waiter(Thread thread, String port, String waitsFor) {}

  /**
   * A fifo.
   *
   * @param name the nodes at its ends, as in {@code a->b}
   * @param size how many items it holds
   * @param capacity how many it can hold
   */
  public record Buffer(String name, int size, int capacity) {}

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(connector);
    text.append(": ").append(steps()).append(steps() == 1 ? " step, " : " steps, ");
    text.append(losses).append(losses == 1 ? " loss" : " losses");
    if (failure != null) {
      text.append("\n  failed with ").append(failure);
    }
    if (!endedPorts.isEmpty()) {
      text.append("\n  ended: ").append(String.join(", ", endedPorts));
    }
    for (Waiter waiter : waiters) {
      String name = waiter.thread().getName();
      text.append("\n  thread \"").append(name.isEmpty() ? waiter.thread().toString() : name);
      text.append("\" waits at ").append(waiter.port()).append(" for ").append(waiter.waitsFor());
    }
    for (Buffer buffer : buffers) {
      text.append("\n  fifo ").append(buffer.name()).append(" holds ").append(buffer.size());
      text.append(" of ").append(buffer.capacity());
    }
    return text.toString();
  }
}
