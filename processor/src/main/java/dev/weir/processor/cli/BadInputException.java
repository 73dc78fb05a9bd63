package dev.weir.processor.cli;

import dev.weir.processor.algebra.term.SpecificationException;
import java.nio.file.Path;

/** A fault in a file, with the message that the user sees. */
final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BadInputException(Path file, String reason) {
    super(file + ": error: " + reason);
  }

  BadInputException(Path file, SpecificationException fault) {
    super(
        file
            + (fault.line() == 0 ? "" : ":" + fault.line() + ":" + fault.column())
            + ": error: "
            + fault.reason(),
        fault);
  }
}
