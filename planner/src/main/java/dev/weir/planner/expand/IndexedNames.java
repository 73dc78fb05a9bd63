package dev.weir.planner.expand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes names such as {@code in[3]}, most of them only once. A large graph mentions each several
 * times, and one string is hashed once and compared at a glance.
 */
final class IndexedNames {
  /** How far beyond the known indices a new one is still remembered. */
  private static final int GAP = 8;

  private final Map<String, List<@Nullable String>> known = new HashMap<>();

  String of(String name, int index) {
    List<@Nullable String> names = known.get(name);
    if (names == null) {
      names = new ArrayList<>();
      known.put(name, names);
    }
    if (index - GAP > names.size()) {
      return spell(name, index);
    }
    while (names.size() <= index) {
      names.add(null);
    }
    String indexed = names.get(index);
    if (indexed == null) {
      indexed = spell(name, index);
      names.set(index, indexed);
    }
    return indexed;
  }

  /** Returns a member of a family, whose indices may be negative. */
  static String spell(String name, List<Integer> indices) {
    String indexed = name;
    for (int index : indices) {
      indexed = spell(indexed, index);
    }
    return indexed;
  }

  private static String spell(String name, int index) {
    return name + "[" + index + "]";
  }
}
