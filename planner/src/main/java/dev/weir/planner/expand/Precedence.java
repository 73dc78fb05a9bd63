package dev.weir.planner.expand;

import dev.weir.planner.declare.Mistake;
import dev.weir.planner.declare.Names;
import dev.weir.planner.declare.Site;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The joint order that several priorities give the options of one choice. */
final class Precedence<K> {
  private static final class Option {
    final String name;
    final List<Edge> better = new ArrayList<>();
    final List<Option> worse = new ArrayList<>();

    /** How many of the better ones have no level yet. */
    int waiting;

    int level;

    Option(String name) {
      this.name = name;
    }
  }

  /** A claim that an option is better; the later ones have higher numbers. */
  private record Edge(Option option, Site site, int number) {}

  private final Map<K, Option> options = new LinkedHashMap<>();
  private int edges;

  /** Notes that an option comes after some that are known already. */
  void add(K key, String name, List<K> better, Site site) {
    Option option = options.computeIfAbsent(key, unused -> new Option(name));
    for (K other : better) {
      Option before = Objects.requireNonNull(options.get(other));
      before.worse.add(option);
      option.better.add(new Edge(before, site, edges++));
      option.waiting++;
    }
  }

  /** Returns for each option the length of the longest chain of better ones. Call it once. */
  Map<K, Integer> levels() {
    Deque<Option> settled = new ArrayDeque<>();
    options.values().stream().filter(option -> option.waiting == 0).forEach(settled::add);
    while (!settled.isEmpty()) {
      Option option = settled.remove();
      for (Option worse : option.worse) {
        worse.level = Math.max(worse.level, option.level + 1);
        if (--worse.waiting == 0) {
          settled.add(worse);
        }
      }
    }
    Map<K, Integer> levels = new LinkedHashMap<>();
    options.forEach(
        (key, option) -> {
          if (option.waiting > 0) {
            throw contradiction(option);
          }
          levels.put(key, option.level);
        });
    return levels;
  }

  /** Every option without a level has a better one without a level, so that way lies a cycle. */
  private static Mistake contradiction(Option start) {
    Map<Option, Integer> positions = new HashMap<>();
    List<Edge> path = new ArrayList<>();
    Option at = start;
    while (positions.putIfAbsent(at, path.size()) == null) {
      Edge edge = at.better.stream().filter(e -> e.option().waiting > 0).findFirst().orElseThrow();
      path.add(edge);
      at = edge.option();
    }
    List<Edge> cycle = path.subList(Objects.requireNonNull(positions.get(at)), path.size());
    Collections.reverse(cycle);
    Edge last = Collections.max(cycle, Comparator.comparingInt(Edge::number));
    Collections.rotate(cycle, -cycle.indexOf(last));
    List<String> names = new ArrayList<>(cycle.stream().map(edge -> edge.option().name).toList());
    names.add(last.option().name);
    return new Mistake(
        last.site(),
        "priority",
        "the ranks contradict each other, since %s would go before itself: %s; give each channel one place in the order"
            .formatted(Names.quote(last.option().name), Names.path(names)));
  }
}
