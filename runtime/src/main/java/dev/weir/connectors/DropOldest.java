package dev.weir.connectors;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Invariant;
import dev.weir.annotations.LossySync;
import dev.weir.annotations.Priority;
import dev.weir.annotations.Router;
import dev.weir.annotations.Sync;
import dev.weir.annotations.SyncDrain;

/**
 * A buffer that drops its oldest item to make room for a new one, so the writer never waits.
 * Dropped items go to the builder's {@code onLoss}. It holds 16 items, unless the builder's {@code
 * bufferCapacity} or the parameter {@code capacity} says otherwise.
 *
 * <p>A snapshot shows the items in the fifo named {@code buffer}. A second fifo holds a new item
 * for the moment between an eviction and its entry.
 *
 * <p>End of stream: after {@link #in} is closed, {@link #out} ends when the buffer is empty.
 * Closing {@link #out} does not end {@link #in}.
 *
 * @param <T> the type of the items
 */
@Connector(params = "capacity = 16")
@Fifo(from = "newest", to = "oldest", capacityOf = "capacity", name = "buffer")
// A write enters the buffer if there is room, and otherwise evicts.
@Router(
    from = "in",
    to = {"admit", "evict"})
@Priority(
    from = "in",
    to = {"admit", "evict"})
@Sync(from = "admit", to = "newest")
// A full fifo can't accept and give in one step, so an item that evicts enters in the next.
@Fifo(from = "evict", to = "newest")
@Priority(
    from = {"evict", "admit"},
    to = "newest")
// The oldest item leaves for a take, or is lost for an eviction.
@LossySync(from = "oldest", to = "out")
@Sync(from = "out", to = "removal")
@Sync(from = "evict", to = "removal")
@SyncDrain({"oldest", "removal"})
@Invariant("count(out) + count(evict) <= count(in)")
@Invariant("count(in) - count(out) - count(evict) <= capacity")
public interface DropOldest<T> {
  /**
   * Returns the input.
   *
   * @return the port that accepts every item at once
   */
  WritePort<T> in();

  /**
   * Returns the output.
   *
   * @return the port that gives the kept items in order
   */
  TakePort<T> out();
}
