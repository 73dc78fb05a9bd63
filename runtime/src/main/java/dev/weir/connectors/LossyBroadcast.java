package dev.weir.connectors;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Invariant;
import dev.weir.annotations.LossySync;
import dev.weir.annotations.Size;
import java.util.List;

/**
 * Gives every item to each of {@code n} outputs whose buffer has room. The writer never waits, and
 * each copy that finds a buffer full goes to the builder's {@code onLoss}. Each buffer holds 16
 * items, unless the builder's {@code bufferCapacity} or the parameter {@code capacity} says
 * otherwise.
 *
 * <p>End of stream: after {@link #in} is closed, an output ends when its buffer is empty. Closing
 * an output ends no other port.
 *
 * @param <T> the type of the items
 */
@Connector(params = {"n in 1..", "capacity = 16"})
@LossySync(from = "in", to = "kept[i]", each = "i in 0..n-1")
@Fifo(
    from = "kept[i]",
    to = "out[i]",
    capacityOf = "capacity",
    name = "buffer",
    each = "i in 0..n-1")
@Invariant(
    value = "count(out[i]) <= count(in) && count(kept[i]) - count(out[i]) <= capacity",
    each = "i in 0..n-1")
public interface LossyBroadcast<T> {
  /**
   * Returns the input.
   *
   * @return the port that accepts every item at once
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
