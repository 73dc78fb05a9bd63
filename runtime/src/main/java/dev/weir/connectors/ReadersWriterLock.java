package dev.weir.connectors;

import dev.weir.TakePort;
import dev.weir.Token;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Invariant;
import dev.weir.annotations.Router;
import dev.weir.annotations.Sync;
import dev.weir.annotations.SyncDrain;

/**
 * A lock held by up to {@code n} readers, or by one writer. Any number of threads may share the
 * ports. It has no owner and is not reentrant, and a holder's {@code tryWrite} on its release port
 * always succeeds.
 *
 * <p>A reader that comes while a writer waits stays behind it, until that writer has left or given
 * up. So a thread that is in must not acquire again. This holds for the lock's own ports: as a part
 * of another connector it lets readers in whenever no writer is in.
 *
 * <p>End of stream: after an acquire port is closed, its release port ends once the holders have
 * left. After a release port is closed, its holders hold for ever, and each acquire port that they
 * shut out ends.
 */
@Connector(params = "n in 1..")
// There are n tokens. A reader takes any one, and a writer takes all in one step.
@Fifo(from = "home[i]", to = "free[i]", tokens = 1, each = "i in 0..n-1")
@Router(
    from = "free[i]",
    to = {"acquireRead", "all[i]"},
    each = "i in 0..n-1")
@SyncDrain(
    value = {"all[i-1]", "all[i]"},
    each = "i in 1..n-1")
@Sync(from = "all[0]", to = "acquireWrite")
@Router(from = "releaseRead", to = "home[0..n-1]")
@Sync(from = "releaseWrite", to = "home[i]", each = "i in 0..n-1")
// A release needs an acquire of its own kind before it.
@Fifo(from = "acquireRead", to = "reading", capacityOf = "n")
@SyncDrain({"reading", "releaseRead"})
@Fifo(from = "acquireWrite", to = "writing")
@SyncDrain({"writing", "releaseWrite"})
@Precedes(first = "acquireWrite", second = "acquireRead")
@Invariant("count(releaseRead) <= count(acquireRead) && count(releaseWrite) <= count(acquireWrite)")
@Invariant("count(acquireRead) - count(releaseRead) <= n")
@Invariant("count(acquireWrite) - count(releaseWrite) <= 1")
@Invariant("count(acquireWrite) == count(releaseWrite) || count(acquireRead) == count(releaseRead)")
public interface ReadersWriterLock {
  /**
   * Returns where a reader enters.
   *
   * @return the port that gives a token while fewer than {@code n} readers are in, and no writer is
   *     in or has waited longer
   */
  TakePort<Token> acquireRead();

  /**
   * Returns where a reader leaves.
   *
   * @return the port that accepts a token only while a reader is in
   */
  WritePort<Token> releaseRead();

  /**
   * Returns where a writer enters.
   *
   * @return the port that gives a token while nobody is in
   */
  TakePort<Token> acquireWrite();

  /**
   * Returns where a writer leaves.
   *
   * @return the port that accepts a token only while a writer is in
   */
  WritePort<Token> releaseWrite();
}
