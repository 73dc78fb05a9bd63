package dev.weir.processor.algebra.term;

/** Input that is malformed, not supported, or beyond one of the {@link Limits}. */
public final class SpecificationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The line of the fault. */
  private final int line;

  /** The column of the fault. */
  private final int column;

  /** The cause. */
  private final String reason;

  /**
   * Describes a fault.
   *
   * @param line its line, from 1, or 0 if the input was no text
   * @param column its column, likewise
   * @param reason what is wrong
   */
  public SpecificationException(int line, int column, String reason) {
    super(line == 0 ? reason : line + ":" + column + ": " + reason);
    this.line = line;
    this.column = column;
    this.reason = reason;
  }

  /** {@return the line of the fault, from 1, or 0 if the input was no text} */
  public int line() {
    return line;
  }

  /** {@return the column of the fault in code points, from 1, or 0 if the input was no text} */
  public int column() {
    return column;
  }

  /** {@return what is wrong, without the place} */
  public String reason() {
    return reason;
  }
}
