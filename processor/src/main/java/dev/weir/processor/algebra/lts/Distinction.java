package dev.weir.processor.algebra.lts;

import dev.weir.processor.algebra.term.MultiAction;
import java.util.List;
import java.util.stream.Collectors;

/** Why two transition systems, the left and the right, are not equivalent. */
public sealed interface Distinction {
  /**
   * A shortest trace that only one system has. Under branching bisimilarity it leaves out hidden
   * steps.
   *
   * @param inLeft whether the left system is the one that has it
   * @param steps its labels
   */
  record Trace(boolean inLeft, List<MultiAction> steps) implements Distinction {
    /** Copies the list. */
    public Trace {
      steps = List.copyOf(steps);
    }

    /** {@return the labels as an Aldebaran file spells them, joined by dots} */
    public String text() {
      return steps.stream().map(Aldebaran::spell).collect(Collectors.joining(" . "));
    }
  }

  /**
   * A modal formula that holds for the left system and not for the right.
   *
   * @param text the formula, in mCRL2's notation
   */
  record Formula(String text) implements Distinction {}

  /** The systems differ, but each explanation that was tried grew beyond any use. */
  record TooLarge() implements Distinction {}
}
