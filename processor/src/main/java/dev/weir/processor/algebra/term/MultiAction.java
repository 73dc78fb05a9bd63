package dev.weir.processor.algebra.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Actions that happen together: a multiset, in which the empty one is {@code tau}.
 *
 * @param actions the actions with their repetitions, which the constructor sorts
 */
public record MultiAction(List<String> actions) {
  /** The hidden step. */
  public static final MultiAction TAU = new MultiAction(List.of());

  /** Sorts a copy of the actions. */
  public MultiAction {
    String[] sorted = actions.toArray(String[]::new);
    Arrays.sort(sorted);
    actions = List.of(sorted);
  }

  /**
   * {@return the multi-action of these actions}
   *
   * @param actions in any order
   */
  public static MultiAction of(String... actions) {
    return new MultiAction(List.of(actions));
  }

  /** {@return whether this is the empty multi-action} */
  public boolean isTau() {
    return actions.isEmpty();
  }

  /**
   * {@return the multiset sum}
   *
   * @param other the actions to add
   */
  public MultiAction join(MultiAction other) {
    List<String> all = new ArrayList<>(actions);
    all.addAll(other.actions);
    return new MultiAction(all);
  }

  /** The multiset difference. */
  public MultiAction minus(MultiAction other) {
    List<String> rest = new ArrayList<>();
    int next = 0;
    for (String action : actions) {
      while (next < other.actions.size() && other.actions.get(next).compareTo(action) < 0) {
        next++;
      }
      if (next < other.actions.size() && other.actions.get(next).equals(action)) {
        next++;
      } else {
        rest.add(action);
      }
    }
    return new MultiAction(rest);
  }

  /** Multiset inclusion. */
  public boolean isPartOf(MultiAction other) {
    return actions.size() <= other.actions.size() && minus(other).isTau();
  }

  /** How often each action occurs, in the order of the actions. */
  public Map<String, Integer> counts() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    actions.forEach(action -> counts.merge(action, 1, Integer::sum));
    return counts;
  }

  @Override
  public String toString() {
    return isTau() ? "tau" : String.join("|", actions);
  }
}
