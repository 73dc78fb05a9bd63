package dev.weir.processor.emit.report;

import dev.weir.processor.algebra.term.MultiAction;
import dev.weir.processor.algebra.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;

/**
 * Puts processes in parallel, one neighbour at a time, and closes each link as soon as all its
 * parties are in. With one flat {@code ||}, a tool would first have to form every set of steps.
 */
final class Composition {
  /** The hidden action that the actions of a link become. No port can have this name. */
  static final String MET = "met'";

  /** The most processes in one nest of brackets. */
  private static final int DEPTH = 100;

  /**
   * A process, and the links that it has yet to close.
   *
   * @param links each link's actions, one for each party, and how many of the parties are in here
   */
  record Piece(Term term, Map<MultiAction, Integer> links) {}

  private Composition() {}

  static Piece of(List<Piece> pieces) {
    if (pieces.isEmpty()) {
      return new Piece(new Term.Deadlock(), Map.of());
    }
    List<Piece> level = neighboursFirst(pieces);
    do {
      List<Piece> joined = new ArrayList<>();
      for (int from = 0; from < level.size(); from += DEPTH) {
        Piece sum = close(level.get(from).term(), level.get(from).links());
        for (Piece next : level.subList(from + 1, Math.min(level.size(), from + DEPTH))) {
          Map<MultiAction, Integer> links = new LinkedHashMap<>(sum.links());
          next.links().forEach((link, parties) -> links.merge(link, parties, Integer::sum));
          sum = close(new Term.Parallel(List.of(next.term(), sum.term())), links);
        }
        joined.add(sum);
      }
      level = joined;
    } while (level.size() > 1);
    return level.get(0);
  }

  /** Orders pieces so that each shares a link with an earlier one, if it can. */
  private static List<Piece> neighboursFirst(List<Piece> pieces) {
    Map<MultiAction, List<Integer>> parties = new HashMap<>();
    for (int i = 0; i < pieces.size(); i++) {
      for (MultiAction link : pieces.get(i).links().keySet()) {
        parties.computeIfAbsent(link, l -> new ArrayList<>()).add(i);
      }
    }
    Set<Integer> order = new LinkedHashSet<>();
    Queue<Integer> open = new PriorityQueue<>();
    for (int root = 0; root < pieces.size(); root++) {
      for (open.add(root); !open.isEmpty(); ) {
        int next = open.remove();
        if (order.add(next)) {
          for (MultiAction link : pieces.get(next).links().keySet()) {
            open.addAll(parties.getOrDefault(link, List.of()));
            parties.remove(link);
          }
        }
      }
    }
    return order.stream().map(pieces::get).toList();
  }

  private static Piece close(Term body, Map<MultiAction, Integer> links) {
    Map<MultiAction, Integer> open = new LinkedHashMap<>();
    Map<MultiAction, String> rules = new LinkedHashMap<>();
    Set<String> blocked = new LinkedHashSet<>();
    Set<String> hidden = new LinkedHashSet<>();
    links.forEach(
        (link, parties) -> {
          if (parties < link.actions().size()) {
            open.put(link, parties);
          } else if (parties == 1) {
            hidden.addAll(link.actions());
          } else {
            rules.put(link, MET);
            blocked.addAll(link.actions());
            hidden.add(MET);
          }
        });
    Term term = rules.isEmpty() ? body : new Term.Block(blocked, new Term.Comm(rules, body));
    return new Piece(hidden.isEmpty() ? term : new Term.Hide(hidden, term), open);
  }
}
