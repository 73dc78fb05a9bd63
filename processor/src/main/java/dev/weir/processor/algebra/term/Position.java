package dev.weir.processor.algebra.term;

/** A place in a text, counted from 1. */
public record Position(int line, int column) {
  /** The place of whatever was not read from a text. */
  public static final Position NONE = new Position(0, 0);

  public SpecificationException error(String reason) {
    return new SpecificationException(line, column, reason);
  }
}
