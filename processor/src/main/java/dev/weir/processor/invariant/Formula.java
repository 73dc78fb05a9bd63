package dev.weir.processor.invariant;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A statement about counts. Negations are worked into the comparisons. */
sealed interface Formula {
  Formula negate();

  /** The counts of some nodes, each times its weight, add up to the bound or more. */
  record AtLeast(Map<String, Long> weights, long bound) implements Formula {
    @Override
    public AtLeast negate() {
      Map<String, Long> opposite = new LinkedHashMap<>();
      weights.forEach((node, weight) -> opposite.put(node, -weight));
      return new AtLeast(opposite, 1 - bound);
    }
  }

  record All(List<Formula> parts) implements Formula {
    @Override
    public Formula negate() {
      return new Any(parts.stream().map(Formula::negate).toList());
    }
  }

  record Any(List<Formula> parts) implements Formula {
    @Override
    public Formula negate() {
      return new All(parts.stream().map(Formula::negate).toList());
    }
  }
}
