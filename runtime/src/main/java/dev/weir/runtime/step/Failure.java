package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.ConnectorFailedException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileLockInterruptionException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/** What failed a connector, and where. It also carries a function's exception out of its step. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Failure(String where, Throwable cause) {
    super(where, cause, false, false);
  }

  public ConnectorFailedException report(String connector) {
    Throwable cause = requireNonNull(getCause());
    return new ConnectorFailedException(
        connector + " failed in " + getMessage() + ": " + cause, cause);
  }

  /** Tells whether the cause is how code reports that its thread was interrupted. */
  public boolean isInterruption() {
    return Stream.iterate(getCause(), Objects::nonNull, Throwable::getCause)
        .limit(100) // Causes can form a cycle.
        .anyMatch(
            e ->
                e instanceof InterruptedException
                    || e instanceof CancellationException
                    || e instanceof InterruptedIOException
                    || e instanceof ClosedByInterruptException
                    || e instanceof FileLockInterruptionException);
  }
}
