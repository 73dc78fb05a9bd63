package dev.weir.processor.invariant;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/** What an {@code @Invariant} says for one size, and for one value of each of its indices. */
public final class Claim {
  /** What the names in a claim stand for. Each method throws if it does not know the name. */
  public interface Scope {
    /** Returns the value of a parameter or an index, or none if only the form is checked. */
    OptionalInt value(String name);

    /** Returns the nodes that are written as one node or a slice. */
    List<String> nodes(String pattern);
  }

  /** Says what is wrong with the text of a claim, and what to do. */
  public static final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Malformed(String message) {
      super(message, null, false, false);
    }
  }

  final String text;
  final Formula formula;

  /** The nodes of each count, by its name in a message. */
  final Map<String, List<String>> counts;

  Claim(String text, Formula formula, Map<String, List<String>> counts) {
    this.text = text;
    this.formula = formula;
    this.counts = counts;
  }

  /**
   * Reads a claim.
   *
   * @throws Malformed if it is none
   */
  public static Claim parse(String text, Scope scope) {
    return new ClaimParser(text, scope).parse();
  }

  Set<String> nodes() {
    Set<String> nodes = new HashSet<>();
    counts.values().forEach(nodes::addAll);
    return nodes;
  }
}
