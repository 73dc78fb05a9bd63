package dev.weir.differential;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a channel remembers between steps.
 *
 * @param items a fifo's items, oldest first
 * @param state a behaviour's state
 * @param last the item that each of a behaviour's ends accepted last
 * @param ungiven the ends whose last item has not been given out
 */
record Store(List<Object> items, int state, Map<Integer, Object> last, Set<Integer> ungiven) {
  static Store holding(List<Object> items) {
    return new Store(items, 0, Map.of(), Set.of());
  }
}
