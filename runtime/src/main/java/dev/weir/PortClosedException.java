package dev.weir;

/** The end of a stream: the port is closed, or closed ports have left it with no step to take. */
public final class PortClosedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message which port ended, and why
   */
  public PortClosedException(String message) {
    super(message);
  }
}
