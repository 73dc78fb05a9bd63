package dev.weir.processor.algebra.term;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects the rules of one {@code comm}, whose result must not depend on their order. */
final class CommRules {
  private final Map<MultiAction, String> rules = new LinkedHashMap<>();
  private final Map<String, MultiAction> consumers = new HashMap<>();
  private final Map<String, MultiAction> producers = new HashMap<>();

  void add(MultiAction left, String right, Position at) {
    if (left.isTau()) {
      throw at.error("the left side of a comm rule cannot be tau");
    }
    for (String action : left.actions()) {
      refuse(consumers.get(action), left, right, at, "both use \"" + action + "\"");
      refuse(producers.get(action), left, right, at, feeds(action));
    }
    refuse(consumers.get(right), left, right, at, feeds(right));
    left.actions().forEach(action -> consumers.put(action, left));
    producers.put(right, left);
    rules.put(left, right);
  }

  Map<MultiAction, String> rules() {
    return rules;
  }

  private static String feeds(String action) {
    return "one makes \"" + action + "\" and the other uses it";
  }

  private void refuse(
      @Nullable MultiAction earlier, MultiAction left, String right, Position at, String why) {
    if (earlier != null) {
      throw at.error(
          "the comm rules %s -> %s and %s -> %s overlap: %s; nest two comm operators to fix their order"
              .formatted(earlier, rules.get(earlier), left, right, why));
    }
  }
}
