package dev.weir.connectors;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Invariant;
import dev.weir.annotations.Size;
import java.util.List;

/**
 * Gives every item to each of {@code n} outputs, through a buffer for each. The writer waits while
 * any buffer is full; see {@link LossyBroadcast} for one that never does. Each holds 16 items,
 * unless the builder's {@code bufferCapacity} or the parameter {@code capacity} says otherwise.
 *
 * <p>End of stream: after {@link #in} is closed, an output ends when its buffer is empty. After any
 * output is closed, {@link #in} ends when that buffer is full, and the other outputs follow.
 *
 * @param <T> the type of the items
 */
@Connector(params = {"n in 1..", "capacity = 16"})
@Fifo(from = "in", to = "out[i]", capacityOf = "capacity", name = "buffer", each = "i in 0..n-1")
@Invariant(
    value = "count(out[i]) <= count(in) && count(in) - count(out[i]) <= capacity",
    each = "i in 0..n-1")
public interface Broadcast<T> {
  /**
   * Returns the input.
   *
   * @return the port that accepts an item when all buffers have room
   */
  WritePort<T> in();

  /**
   * Returns the outputs.
   *
   * @return {@code n} ports
   */
  @Size("n")
  List<TakePort<T>> out();
}
