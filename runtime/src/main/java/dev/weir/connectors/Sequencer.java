package dev.weir.connectors;

import dev.weir.TakePort;
import dev.weir.Token;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Invariant;
import dev.weir.annotations.Size;
import java.util.List;

/**
 * Gives a token to each of {@code n} ports in turn, starting at port 0, round after round. It
 * orders the takes, and does not wait for what a thread does after its take.
 *
 * <p>End of stream: when the turn comes to a closed port, all ports end.
 */
@Connector(params = "n in 1..")
@Fifo(from = "turn[i-1]", to = "turn[i]", each = "i in 1..n-1")
// With n = 1 this fifo feeds itself, which takes a second place.
@Fifo(from = "turn[n-1]", to = "turn[0]", tokens = 1, capacityOf = "1 + 1/n")
@Invariant(value = "count(turn[i]) <= count(turn[i-1])", each = "i in 1..n-1")
@Invariant("count(turn[0]) - count(turn[n-1]) <= 1")
public interface Sequencer {
  /**
   * Returns the ports at which to wait for a turn.
   *
   * @return {@code n} ports
   */
  @Size("n")
  List<TakePort<Token>> turn();
}
