package dev.weir.connectors;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Invariant;
import dev.weir.annotations.Size;
import dev.weir.annotations.Sync;
import dev.weir.annotations.SyncDrain;
import java.util.List;

/**
 * Keeps {@code n} streams in step: an item passes from each input to the output of the same index,
 * all at once, when all writers and all takers are there. It holds nothing.
 *
 * <p>End of stream: closing any port ends all ports.
 *
 * @param <T> the type of the items
 */
@Connector(params = "n in 1..")
@Sync(from = "in[i]", to = "out[i]", each = "i in 0..n-1")
@SyncDrain(
    value = {"in[i-1]", "in[i]"},
    each = "i in 1..n-1")
@Invariant(
    value = "count(in[i]) == count(in[0]) && count(out[i]) == count(in[0])",
    each = "i in 0..n-1")
public interface Barrier<T> {
  /**
   * Returns the inputs.
   *
   * @return {@code n} ports
   */
  @Size("n")
  List<WritePort<T>> in();

  /**
   * Returns the outputs.
   *
   * @return {@code n} ports
   */
  @Size("n")
  List<TakePort<T>> out();
}
