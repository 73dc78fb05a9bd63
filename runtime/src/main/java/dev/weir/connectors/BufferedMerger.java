package dev.weir.connectors;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Invariant;
import dev.weir.annotations.Size;
import java.util.List;

/**
 * Merges {@code n} streams fairly, each through a buffer of its own. A writer waits only when its
 * buffer is full. Each holds 16 items, unless the builder's {@code bufferCapacity} or the parameter
 * {@code capacity} says otherwise.
 *
 * <p>End of stream: {@link #out} ends once all inputs are closed and the buffers are empty. After
 * {@link #out} is closed, an input ends when its buffer is full.
 *
 * @param <T> the type of the items
 */
@Connector(params = {"n in 1..", "capacity = 16"})
@Fifo(from = "in[i]", to = "out", capacityOf = "capacity", name = "buffer", each = "i in 0..n-1")
@Invariant("count(out) <= count(in[0..n-1])")
@Invariant("count(in[0..n-1]) - count(out) <= n * capacity")
public interface BufferedMerger<T> {
  /**
   * Returns the inputs.
   *
   * @return {@code n} ports
   */
  @Size("n")
  List<WritePort<T>> in();

  /**
   * Returns the output.
   *
   * @return the port that gives the items of each input in their order
   */
  TakePort<T> out();
}
