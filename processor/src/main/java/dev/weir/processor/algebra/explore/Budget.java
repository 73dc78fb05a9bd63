package dev.weir.processor.algebra.explore;

import dev.weir.processor.algebra.term.Limits;
import dev.weir.processor.algebra.term.Position;
import dev.weir.processor.algebra.term.Specification;
import dev.weir.processor.algebra.term.SpecificationException;

/** Counts what one exploration uses, and refuses it before the heap or the user's patience ends. */
final class Budget {
  private static final long BYTES = 256L << 20;
  private static final long OPERATIONS = 1_000_000_000L;

  private static final long OPERATIONS_PER_STATE = 100_000_000L;

  private final Position at;
  private final int tallest;
  private long bytes;
  private long operations;
  private long stateDeadline = OPERATIONS_PER_STATE;
  private int depth;

  Budget(Specification spec) {
    this.at = spec.positionOf(spec.init());
    // Only a recursion that does not return can make a state taller than its specification is long.
    this.tallest = spec.reachableTerms().size() + Limits.NESTING;
  }

  void startState() {
    stateDeadline = operations + OPERATIONS_PER_STATE;
  }

  void checkHeight(int height) {
    if (height > tallest) {
      throw exceeded("grows by more than " + Limits.format(Limits.NESTING) + " levels");
    }
  }

  /** Records an estimate of memory that is kept, or given back if negative. */
  void keep(long size) {
    bytes += size;
    if (bytes > BYTES) {
      throw exceeded("needs more than " + (BYTES >> 20) + " MB to explore");
    }
  }

  void work(long amount) {
    operations += amount;
    if (operations > OPERATIONS) {
      throw exceeded("needs more than " + Limits.format(OPERATIONS) + " operations to explore");
    } else if (operations > stateDeadline) {
      throw exceeded(
          "needs more than " + Limits.format(OPERATIONS_PER_STATE) + " operations for one state");
    }
  }

  /** Goes one level down a term, or through a reference. */
  void descend() {
    if (depth++ > Limits.NESTING + 1) {
      throw Limits.tooDeep(at);
    }
  }

  void ascend() {
    depth--;
  }

  void checkWidth(int operands) {
    if (operands > Limits.PARALLEL) {
      throw exceeded(Limits.PARALLEL, "operands in one parallel composition");
    }
  }

  SpecificationException exceeded(int limit, String things) {
    return exceeded("has more than " + Limits.format(limit) + " " + things);
  }

  private SpecificationException exceeded(String how) {
    return at.error(
        "the process "
            + how
            + "; it may have infinitely many states, as when a recursion runs"
            + " through \"||\" or stands to the left of \".\"");
  }
}
