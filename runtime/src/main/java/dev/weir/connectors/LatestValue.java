package dev.weir.connectors;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Behavior;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Invariant;

/**
 * A variable: a write replaces the value and never waits, and a take reads it and leaves it there.
 * A take waits only for the first write. To get each value at most once, use a {@link DropOldest}
 * of capacity 1.
 *
 * <p>End of stream: after {@link #in} is closed, {@link #out} gives the last value for ever, and
 * ends only if there never was one. Closing {@link #out} does not end {@link #in}.
 *
 * @param <T> the type of the value
 */
@Connector
@Behavior("Empty = in . Full; Full = in . Full + out . Full")
@Invariant("count(in) > 0 || count(out) == 0")
public interface LatestValue<T> {
  /**
   * Returns the input.
   *
   * @return the port that sets the value
   */
  WritePort<T> in();

  /**
   * Returns the output.
   *
   * @return the port that reads the value
   */
  TakePort<T> out();
}
