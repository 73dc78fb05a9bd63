package dev.weir.connectors;

import dev.weir.TakePort;
import dev.weir.Token;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Invariant;
import dev.weir.annotations.SyncDrain;
import dev.weir.annotations.SyncSpout;

/**
 * A fixed number of permits: one, unless the builder's {@code permitCapacity} or the parameter
 * {@code permits} says otherwise. Releasing never adds to that number. A holder's {@code
 * release().tryWrite(token)} always succeeds.
 *
 * <p>End of stream: after {@link #release} is closed, {@link #acquire} ends once all permits are
 * out. After {@link #acquire} is closed, {@link #release} ends once all are back.
 */
@Connector(params = "permits = 1")
// The fifo counts the permits that are out, so that its capacity alone sets their number.
@SyncSpout({"acquire", "granted"})
@Fifo(from = "granted", to = "held", capacityOf = "permits", name = "permit")
@SyncDrain({"held", "release"})
@Invariant("count(release) <= count(acquire) && count(acquire) - count(release) <= permits")
public interface Semaphore {
  /**
   * Returns where to take a permit.
   *
   * @return the port that gives one when one is free
   */
  TakePort<Token> acquire();

  /**
   * Returns where to put a permit back.
   *
   * @return the port that accepts one only while one is out
   */
  WritePort<Token> release();
}
