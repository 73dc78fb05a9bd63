package dev.weir.connectors;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Invariant;
import dev.weir.annotations.Size;
import dev.weir.annotations.Sync;
import dev.weir.annotations.SyncDrain;
import dev.weir.annotations.SyncSpout;
import java.util.List;

/**
 * Accepts one item from each of {@code n} writers at once, and gives them out in the order of the
 * ports. A round starts when every writer and a taker are there, and the last round is out.
 *
 * <p>End of stream: once any input is closed, the other inputs end, and {@link #out} ends after the
 * rest of the round. Closing {@link #out} ends all inputs.
 *
 * @param <T> the type of the items
 */
@Connector(params = "n in 1..")
@SyncDrain(
    value = {"in[i-1]", "in[i]"},
    each = "i in 1..n-1")
@Sync(from = "in[0]", to = "out")
@Fifo(from = "in[i]", to = "held[i]", each = "i in 1..n-1")
@Sync(from = "held[i]", to = "out", each = "i in 1..n-1")
// Each held item that leaves hands a token to the next, so an item costs one step for any n.
@SyncSpout(
    value = {"left[i]", "next[i]"},
    each = "i in 1..n-2")
@SyncDrain(
    value = {"held[i]", "left[i]"},
    each = "i in 1..n-2")
@Fifo(from = "next[i-1]", to = "turn[i]", each = "i in 2..n-1")
@SyncDrain(
    value = {"held[i]", "turn[i]"},
    each = "i in 2..n-1")
@Invariant(value = "count(in[i]) == count(in[0])", each = "i in 1..n-1")
@Invariant("count(out) <= count(in[0..n-1]) && count(in[0..n-1]) - count(out) < n")
public interface Alternator<T> {
  /**
   * Returns the inputs, whose writes complete together.
   *
   * @return {@code n} ports
   */
  @Size("n")
  List<WritePort<T>> in();

  /**
   * Returns the output.
   *
   * @return the port that gives each round in order
   */
  TakePort<T> out();
}
