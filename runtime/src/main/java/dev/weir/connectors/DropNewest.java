package dev.weir.connectors;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Invariant;
import dev.weir.annotations.LossySync;

/**
 * A buffer that drops the item being written when it is full, so the writer never waits. Dropped
 * items go to the builder's {@code onLoss}. It holds 16 items, unless the builder's {@code
 * bufferCapacity} or the parameter {@code capacity} says otherwise.
 *
 * <p>End of stream: after {@link #in} is closed, {@link #out} ends when the buffer is empty.
 * Closing {@link #out} does not end {@link #in}.
 *
 * @param <T> the type of the items
 */
@Connector(params = "capacity = 16")
@LossySync(from = "in", to = "kept")
@Fifo(from = "kept", to = "out", capacityOf = "capacity", name = "buffer")
@Invariant("count(out) <= count(in) && count(kept) - count(out) <= capacity")
@Invariant("count(kept) == count(in) || count(kept) >= capacity")
public interface DropNewest<T> {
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
