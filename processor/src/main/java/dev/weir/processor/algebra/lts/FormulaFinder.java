package dev.weir.processor.algebra.lts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Builds a modal formula that holds in one state and not in another, from the history of a
 * signature refinement.
 *
 * <p>Two states part in a round because one has a step, say to s with label a, into a block that
 * the other cannot reach so. Each a-successor of the other has then parted from s in an earlier
 * round, which gives the conjuncts of {@code <a>(...)}. Under branching bisimilarity the step may
 * follow hidden ones, and the formula is {@code <tau*>(... && <a>(...))}: the outer conjuncts rule
 * out the states from which the other does reach the block, but only after leaving its own.
 */
final class FormulaFinder {
  private static final int LONGEST = 4_000_000;

  /** What is still to be written. A formula may be as deep as the graph, so this is a stack. */
  private sealed interface Piece {}

  private record Text(String text) implements Piece {}

  private record Contrast(int holds, int fails) implements Piece {}

  private final StateGraph graph;
  private final boolean branching;
  private final Effort effort = new Effort();
  private final SignatureRefiner history;

  /** For branching bisimilarity, hidden steps must lead to lower state numbers. */
  FormulaFinder(StateGraph graph, boolean branching) {
    this.graph = graph;
    this.branching = branching;
    SignatureRefiner.Mode mode =
        branching ? SignatureRefiner.Mode.INHERITED : SignatureRefiner.Mode.STRONG;
    this.history = new SignatureRefiner(graph, mode, effort);
  }

  /** Takes two states that are not equivalent. */
  Distinction find(int left, int right) {
    while (history.separation(left, right) == 0) {
      if (history.isStable()) {
        throw new IllegalStateException("states " + left + " and " + right + " are equivalent");
      }
      history.refine();
    }
    StringBuilder out = new StringBuilder();
    Deque<Piece> pending = new ArrayDeque<>(List.of(new Contrast(left, right)));
    while (!pending.isEmpty()) {
      Piece piece = pending.pop();
      if (piece instanceof Text text) {
        if (out.append(text.text()).length() > LONGEST) {
          throw new Effort.Exhausted();
        }
      } else if (piece instanceof Contrast contrast) {
        List<Piece> pieces = expand(contrast.holds(), contrast.fails());
        effort.spend(4L * pieces.size());
        Collections.reverse(pieces);
        pieces.forEach(pending::push);
      }
    }
    return new Distinction.Formula(out.toString());
  }

  private List<Piece> expand(int holds, int fails) {
    int before = history.separation(holds, fails) - 1;
    Set<Long> answers = signature(fails, before).keySet();
    for (Map.Entry<Long, Integer> step : signature(holds, before).entrySet()) {
      if (!answers.contains(step.getKey())) {
        return diamond(step.getValue(), fails, before);
      }
    }
    return new ArrayList<>(
        List.of(new Text("!"), new Contrast(/* holds= */ fails, /* fails= */ holds)));
  }

  /** The signature of a state after a round, with a transition that accounts for each key. */
  private Map<Long, Integer> signature(int state, int round) {
    int block = history.blockAfter(round, state);
    Map<Long, Integer> steps = new LinkedHashMap<>();
    for (int from : silently(state, next -> history.blockAfter(round, next) == block)) {
      effort.spend(graph.degree(from));
      for (int t = graph.first[from]; t < graph.first[from + 1]; t++) {
        int target = history.blockAfter(round, graph.target[t]);
        if (!branching || graph.label[t] != StateGraph.TAU || target != block) {
          steps.putIfAbsent(graph.key(t, target), t);
        }
      }
    }
    return steps;
  }

  private List<Piece> diamond(int step, int fails, int round) {
    int label = graph.label[step];
    boolean optional = branching && label == StateGraph.TAU;
    int goal = history.blockAfter(round, graph.target[step]);
    List<Piece> now = new ArrayList<>();
    Map<Integer, Piece> then = new LinkedHashMap<>();
    for (int from : silently(fails, next -> true)) {
      List<Integer> targets = new ArrayList<>(optional ? List.of(from) : List.of());
      effort.spend(graph.degree(from));
      for (int t = graph.first[from]; t < graph.first[from + 1]; t++) {
        if (graph.label[t] == label) {
          targets.add(graph.target[t]);
        }
      }
      if (targets.stream().anyMatch(target -> history.blockAfter(round, target) == goal)) {
        now.add(new Contrast(graph.source[step], from));
      } else {
        for (int target : targets) {
          // Without hidden steps, a formula of this depth treats a whole block alike.
          int kind = branching ? target : history.blockAfter(round, target);
          then.putIfAbsent(kind, new Contrast(graph.target[step], target));
        }
      }
    }
    List<Piece> pieces = new ArrayList<>();
    pieces.add(new Text((branching ? "<tau*>" : "") + (now.isEmpty() ? "" : "(")));
    now.forEach(conjunct -> Collections.addAll(pieces, conjunct, new Text(" && ")));
    // mCRL2 spells the empty path false*.
    String path = optional ? "tau + false*" : Aldebaran.spell(graph.labels.get(label));
    pieces.add(new Text("<" + path + ">"));
    conjoin(then.values(), pieces);
    pieces.add(new Text(now.isEmpty() ? "" : ")"));
    return pieces;
  }

  private static void conjoin(Collection<Piece> conjuncts, List<Piece> pieces) {
    if (conjuncts.size() <= 1) {
      pieces.add(conjuncts.isEmpty() ? new Text("true") : conjuncts.iterator().next());
      return;
    }
    String lead = "(";
    for (Piece conjunct : conjuncts) {
      Collections.addAll(pieces, new Text(lead), conjunct);
      lead = " && ";
    }
    pieces.add(new Text(")"));
  }

  private Collection<Integer> silently(int state, IntPredicate through) {
    return branching ? graph.tauClosure(Set.of(state), through, effort) : List.of(state);
  }
}
