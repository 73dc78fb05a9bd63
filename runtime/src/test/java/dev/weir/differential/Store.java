package dev.weir.differential;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a channel remembers between steps.
 *
 * @param entries what fills a buffer's places, in the order in which it can leave
 * @param state a behaviour's state
 * @param last the item that each of a behaviour's ends accepted last
 * @param ungiven the ends whose last item has not been given out
 */
record Store(List<Entry> entries, int state, Map<Integer, Object> last, Set<Integer> ungiven) {
  /**
   * One place of a buffer.
   *
   * @param items an item; or what a stage has made of one, which may be nothing or several
   * @param ticks how long it must yet wait
   * @param ripe whether the buffer has noticed that the wait, or the work, is over
   */
  record Entry(List<Object> items, int ticks, boolean ripe) {
    @Override
    public String toString() {
      return items + (ripe ? "" : " in " + ticks);
    }
  }

  static Store holding(List<Entry> entries) {
    return new Store(entries, 0, Map.of(), Set.of());
  }

  int size() {
    return entries.size();
  }

  List<Object> items() {
    return entries.stream().flatMap(entry -> entry.items().stream()).toList();
  }
}
