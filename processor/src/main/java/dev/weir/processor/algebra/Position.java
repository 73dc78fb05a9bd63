package dev.weir.processor.algebra;

/** A place in a text, counted from 1. */
record Position(int line, int column) {
  /** The place of whatever was not read from a text. */
  static final Position NONE = new Position(0, 0);

  SpecificationException error(String reason) {
    return new SpecificationException(line, column, reason);
  }
}
