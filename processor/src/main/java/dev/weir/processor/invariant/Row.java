package dev.weir.processor.invariant;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** A sum of numbered variables, each with a weight that is not zero. */
final class Row {
  private final Map<Integer, Ratio> weights = new HashMap<>();

  Row add(int variable, long weight) {
    return add(variable, Ratio.of(weight));
  }

  Row add(int variable, Ratio weight) {
    Ratio before = weights.get(variable);
    Ratio sum = before == null ? weight : before.plus(weight);
    if (sum.signum() == 0) {
      weights.remove(variable);
    } else {
      weights.put(variable, sum);
    }
    return this;
  }

  Row add(Row other, Ratio factor) {
    for (Map.Entry<Integer, Ratio> term : other.terms()) {
      add(term.getKey(), term.getValue().times(factor));
    }
    return this;
  }

  /** Puts a sum in the place of a variable. */
  void substitute(int variable, Row sum) {
    Ratio weight = weights.remove(variable);
    if (weight != null) {
      add(sum, weight);
    }
  }

  /** Returns what a variable equals, given that this row is zero. */
  Row solveFor(int variable) {
    Row rest = new Row().add(this, Ratio.of(-1).over(weight(variable)));
    rest.weights.remove(variable);
    return rest;
  }

  Ratio weight(int variable) {
    return weights.getOrDefault(variable, Ratio.ZERO);
  }

  Set<Integer> variables() {
    return weights.keySet();
  }

  Set<Map.Entry<Integer, Ratio>> terms() {
    return weights.entrySet();
  }

  int size() {
    return weights.size();
  }

  /** Returns the sum, where a variable without a value is zero. */
  Ratio valueAt(Map<Integer, Ratio> values) {
    Ratio sum = Ratio.ZERO;
    for (Map.Entry<Integer, Ratio> term : terms()) {
      Ratio value = values.get(term.getKey());
      sum = value == null ? sum : sum.plus(value.times(term.getValue()));
    }
    return sum;
  }
}
