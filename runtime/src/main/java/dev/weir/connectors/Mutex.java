package dev.weir.connectors;

import dev.weir.TakePort;
import dev.weir.Token;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Invariant;

/**
 * One token, held by one thread at a time. It has no owner and is not reentrant. The holder's
 * {@code release().tryWrite(token)} always succeeds, even on an interrupted thread, which suits a
 * {@code finally} block.
 *
 * <p>End of stream: after {@link #release} is closed, {@link #acquire} ends once the token is out.
 * After {@link #acquire} is closed, {@link #release} ends once it is back.
 */
@Connector
@Fifo(from = "release", to = "acquire", tokens = 1)
@Invariant("count(release) <= count(acquire) && count(acquire) - count(release) <= 1")
public interface Mutex {
  /**
   * Returns where to take the token.
   *
   * @return the port that gives it when nobody holds it
   */
  TakePort<Token> acquire();

  /**
   * Returns where to put the token back.
   *
   * @return the port that accepts it only while it is out
   */
  WritePort<Token> release();
}
