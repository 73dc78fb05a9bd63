package dev.weir.connectors;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Invariant;
import dev.weir.annotations.Router;
import dev.weir.annotations.Size;
import dev.weir.annotations.SyncDrain;
import dev.weir.annotations.Use;
import java.util.List;

/**
 * Deals items to {@code n} outputs in strict turn, starting at output 0. It holds nothing, so a
 * write waits for the taker whose turn it is. {@link RoundRobinGather} restores the order.
 *
 * <p>End of stream: all ports end when {@link #in} is closed, or the turn comes to a closed output.
 *
 * @param <T> the type of the items
 */
@Connector(params = "n in 1..")
@Router(from = "in", to = "out[0..n-1]")
@Use(value = Sequencer.class, params = "n = n")
@SyncDrain(
    value = {"out[i]", "turn[i]"},
    each = "i in 0..n-1")
@Invariant("count(in) == count(out[0..n-1])")
@Invariant(value = "count(out[i]) <= count(out[i-1])", each = "i in 1..n-1")
@Invariant("count(out[0]) - count(out[n-1]) <= 1")
public interface RoundRobinScatter<T> {
  /**
   * Returns the input.
   *
   * @return the port whose item number {@code k} goes to output {@code k % n}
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
