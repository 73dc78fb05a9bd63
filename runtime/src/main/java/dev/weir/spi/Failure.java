package dev.weir.spi;

import static java.util.Objects.requireNonNull;

import dev.weir.ConnectorFailedException;

/** What failed a connector, and where. It also carries a function's exception out of its step. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  Failure(String where, Throwable cause) {
    super(where, cause, false, false);
  }

  ConnectorFailedException report(String connector) {
    Throwable cause = requireNonNull(getCause());
    return new ConnectorFailedException(
        connector + " failed in " + getMessage() + ": " + cause, cause);
  }
}
