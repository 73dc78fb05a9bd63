package dev.weir.connectors;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Invariant;
import dev.weir.annotations.Size;
import dev.weir.annotations.Sync;
import dev.weir.annotations.SyncDrain;
import dev.weir.annotations.Use;
import java.util.List;

/**
 * Collects items from {@code n} inputs in strict turn, starting at input 0. It holds nothing, so a
 * write waits for its turn and a taker. Unlike {@link Alternator}, it needs no full round.
 *
 * <p>End of stream: all ports end when {@link #out} is closed, or the turn comes to a closed input.
 *
 * @param <T> the type of the items
 */
@Connector(params = "n in 1..")
@Sync(from = "in[i]", to = "out", each = "i in 0..n-1")
@Use(value = Sequencer.class, params = "n = n")
@SyncDrain(
    value = {"in[i]", "turn[i]"},
    each = "i in 0..n-1")
@Invariant("count(out) == count(in[0..n-1])")
@Invariant(value = "count(in[i]) <= count(in[i-1])", each = "i in 1..n-1")
@Invariant("count(in[0]) - count(in[n-1]) <= 1")
public interface RoundRobinGather<T> {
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
   * @return the port whose item number {@code k} comes from input {@code k % n}
   */
  TakePort<T> out();
}
