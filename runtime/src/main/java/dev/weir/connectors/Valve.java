package dev.weir.connectors;

import dev.weir.TakePort;
import dev.weir.Token;
import dev.weir.WritePort;
import dev.weir.annotations.Behavior;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Invariant;

/**
 * Passes items from a writer to a taker, except while it is paused. It starts flowing and holds
 * nothing, so no item passes after a write to {@link #pause} has completed. Pausing and resuming
 * never wait, and doing either twice is the same as once.
 *
 * <p>End of stream: closing {@link #in} or {@link #out} ends the other. Both end if the valve is
 * paused and {@link #resume} is closed. The two control ports end only by being closed.
 *
 * @param <T> the type of the items
 */
@Connector
@Behavior(
    value =
        "Flowing = in|out . Flowing + resume . Flowing + pause . Paused;"
            + "Paused = resume . Flowing + pause . Paused",
    flows = "in -> out")
@Invariant("count(in) == count(out)")
public interface Valve<T> {
  /**
   * Returns the input.
   *
   * @return the port whose writes wait while the valve is paused
   */
  WritePort<T> in();

  /**
   * Returns the output.
   *
   * @return the port that gives the items
   */
  TakePort<T> out();

  /**
   * Returns the control that stops the flow.
   *
   * @return a port that accepts every token at once
   */
  WritePort<Token> pause();

  /**
   * Returns the control that starts the flow again.
   *
   * @return a port that accepts every token at once
   */
  WritePort<Token> resume();
}
