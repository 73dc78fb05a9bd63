package dev.weir.connectors;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.LossySync;
import dev.weir.annotations.Router;
import dev.weir.annotations.Sync;
import dev.weir.annotations.SyncDrain;
import dev.weir.annotations.SyncSpout;

/**
 * A buffer that drops its oldest item to make room for a new one, so the writer never waits.
 * Dropped items go to the builder's {@code onLoss}. It holds 16 items, unless the builder's {@code
 * bufferCapacity} or the parameter {@code capacity} says otherwise.
 *
 * <p>A snapshot shows two fifos. The one named {@code slot->freed} has the buffer's capacity; the
 * other holds the items, and is never full.
 *
 * <p>End of stream: after {@link #in} is closed, {@link #out} ends when the buffer is empty.
 * Closing {@link #out} does not end {@link #in}.
 *
 * @param <T> the type of the items
 */
@Connector(params = "capacity = 16")
// A full fifo can't accept and give in one step. So the items' fifo is never full, and a second
// one, with a token for each item, sets the limit.
@Fifo(from = "in", to = "oldest", capacity = Integer.MAX_VALUE)
@Fifo(from = "slot", to = "freed", capacityOf = "capacity", name = "buffer")
@SyncDrain({"freed", "out"})
// Each write either fills a slot or evicts.
@SyncSpout({"arrival", "ticket"})
@SyncDrain({"in", "arrival"})
@Router(
    from = "ticket",
    to = {"admit", "evict"})
// This lossy channel always passes, which gives admitting priority over evicting, a losing step.
@LossySync(from = "admit", to = "slot")
@SyncDrain({"admit", "slot"})
// The oldest item leaves for a take, or is lost for an eviction.
@LossySync(from = "oldest", to = "out")
@Sync(from = "freed", to = "removal")
@Sync(from = "evict", to = "removal")
@SyncDrain({"oldest", "removal"})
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
