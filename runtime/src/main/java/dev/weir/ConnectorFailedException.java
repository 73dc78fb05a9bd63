package dev.weir;

/** A component, filter or transform threw, or {@link Coordinator#fail} was called. */
public final class ConnectorFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message which connector failed, and where
   * @param cause the first failure
   */
  public ConnectorFailedException(String message, Throwable cause) {
    super(message, cause);
  }
}
