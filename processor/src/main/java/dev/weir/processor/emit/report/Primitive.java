package dev.weir.processor.emit.report;

import dev.weir.processor.algebra.split.Splitter;
import dev.weir.processor.algebra.term.MultiAction;
import dev.weir.processor.algebra.term.Specification;
import dev.weir.processor.algebra.term.Term;
import dev.weir.processor.emit.report.Composition.Piece;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A channel or a node as a sequential process.
 *
 * @param regions the region of each of its actions
 * @param links for each action that is no port, the actions that it must meet, itself included
 */
record Primitive(
    String start,
    Map<String, Term> equations,
    Map<String, Integer> regions,
    List<MultiAction> links) {

  Piece whole(Set<String> actions, Map<String, Term> into) {
    actions.addAll(regions.keySet());
    into.putAll(equations);
    return new Piece(new Term.Call(start), once(links));
  }

  /**
   * Returns its isolation in each of its regions. Each tells all the others of its own actions, so
   * with two regions they are each other's coisolations.
   */
  Map<Integer, Piece> isolations(Set<String> actions, Map<String, Term> into) {
    Map<Integer, Set<String>> owned = new TreeMap<>();
    regions.forEach((action, r) -> owned.computeIfAbsent(r, k -> new HashSet<>()).add(action));
    Map<Integer, Piece> pieces = new TreeMap<>();
    if (owned.size() == 1) {
      owned.keySet().forEach(region -> pieces.put(region, whole(actions, into)));
      return pieces;
    }
    Specification spec = new Specification(regions.keySet(), equations, new Term.Call(start));
    owned.forEach(
        (region, own) -> {
          Specification split = Splitter.split(spec, own);
          List<MultiAction> joined = new ArrayList<>();
          links.stream().filter(l -> !Collections.disjoint(l.actions(), own)).forEach(joined::add);
          Term term = split.init();
          for (; term instanceof Term.Unary unary; term = unary.body()) {
            if (term instanceof Term.Comm comm) {
              comm.rules().keySet().forEach(s -> joined.add(heardBy(owned.size() - 1, s, split)));
            }
          }
          joined.forEach(link -> actions.addAll(link.actions()));
          actions.addAll(new TreeSet<>(own));
          Term isolation = copy(term.operands().get(0), split, "_r" + (region + 1), into);
          pieces.put(region, new Piece(isolation, once(joined)));
        });
    return pieces;
  }

  /** Widens a signal's link to more hearers. A signal is declared as its telling, then hearing. */
  private static MultiAction heardBy(int hearers, MultiAction signal, Specification split) {
    if (hearers == 1) {
      return signal;
    }
    List<String> pair = split.actions().stream().filter(signal.actions()::contains).toList();
    return signal.join(new MultiAction(Collections.nCopies(hearers - 1, pair.get(1))));
  }

  /** Copies a sequential term and the equations that it reaches, with a suffix on their names. */
  private static Term copy(Term root, Specification from, String suffix, Map<String, Term> into) {
    Deque<String> open = new ArrayDeque<>();
    Term copy = rename(root, suffix, open);
    while (!open.isEmpty()) {
      String process = open.remove();
      if (!into.containsKey(process + suffix)) {
        Term body = from.equations().getOrDefault(process, new Term.Deadlock());
        into.put(process + suffix, rename(body, suffix, open));
      }
    }
    return copy;
  }

  private static Term rename(Term term, String suffix, Deque<String> called) {
    if (term instanceof Term.Call call) {
      called.add(call.name());
      return new Term.Call(call.name() + suffix);
    }
    List<Term> operands = term.operands().stream().map(t -> rename(t, suffix, called)).toList();
    return term instanceof Term.Choice
        ? new Term.Choice(operands)
        : term instanceof Term.Sequence ? new Term.Sequence(operands) : term;
  }

  private static Map<MultiAction, Integer> once(List<MultiAction> links) {
    Map<MultiAction, Integer> parties = new LinkedHashMap<>();
    links.forEach(link -> parties.put(link, 1));
    return parties;
  }
}
