package dev.weir.processor.algebra.lts;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Compares and minimises transition systems, by partition refinement. */
public final class Bisimulation {
  private Bisimulation() {}

  /**
   * {@return whether two systems are strongly bisimilar}
   *
   * @param left one system
   * @param right the other
   */
  public static boolean strong(Lts left, Lts right) {
    return related(StrongRefiner.classes(StateGraph.of(left, right)), left, right);
  }

  /**
   * Compares two systems up to hidden steps that decide nothing. The relation is not rooted, and
   * does not see divergence: {@code tau . a} equals {@code a}.
   *
   * @param left one system
   * @param right the other
   * @return whether they are branching bisimilar
   */
  public static boolean branching(Lts left, Lts right) {
    return related(SignatureRefiner.branchingClasses(StateGraph.of(left, right)), left, right);
  }

  /**
   * Minimises a system. The states are numbered breadth first from 0, and each has the transitions
   * of the first state found in its class, in their order.
   *
   * @param lts the system
   * @return the smallest one that is strongly bisimilar to it
   */
  public static Lts reduce(Lts lts) {
    StateGraph graph = StateGraph.of(lts);
    int[] classOf = StrongRefiner.classes(graph);
    int[] numberOfClass = new int[graph.states];
    Arrays.fill(numberOfClass, -1);
    numberOfClass[classOf[lts.initial()]] = 0;
    Ints members = new Ints();
    members.add(lts.initial());
    Lts.Builder transitions = new Lts.Builder();
    for (int from = 0; from < members.size(); from++) {
      Set<Long> seen = new HashSet<>();
      for (int t = graph.first[members.get(from)]; t < graph.first[members.get(from) + 1]; t++) {
        int target = classOf[graph.target[t]];
        if (numberOfClass[target] < 0) {
          numberOfClass[target] = members.size();
          members.add(graph.target[t]);
        }
        if (seen.add(graph.key(t, target))) {
          int label = transitions.number(graph.labels.get(graph.label[t]));
          transitions.add(from, label, numberOfClass[target]);
        }
      }
    }
    return new Lts(members.size(), 0, transitions);
  }

  /**
   * Compares two systems, and explains a difference: by a trace if one is found, or else a formula.
   *
   * @param left one system
   * @param right the other
   * @param branching whether to compare as {@link #branching} does, and not as {@link #strong}
   * @return nothing if they are equivalent
   */
  public static Optional<Distinction> distinguish(Lts left, Lts right, boolean branching) {
    StateGraph graph = StateGraph.of(left, right);
    int[] classOf =
        branching ? SignatureRefiner.branchingClasses(graph) : StrongRefiner.classes(graph);
    if (related(classOf, left, right)) {
      return Optional.empty();
    }
    int one = classOf[left.initial()];
    int other = classOf[left.states() + right.initial()];
    graph = graph.contract(classOf, branching);
    if (branching) {
      int[] order = TauCycles.components(graph);
      graph = graph.contract(order, true);
      one = order[one];
      other = order[other];
    }
    return Optional.of(explain(graph, one, other, branching));
  }

  private static Distinction explain(StateGraph graph, int left, int right, boolean branching) {
    return attempt(() -> new TraceFinder(graph, branching).find(left, right))
        .or(() -> attempt(() -> Optional.of(new FormulaFinder(graph, branching).find(left, right))))
        .orElseGet(Distinction.TooLarge::new);
  }

  private static Optional<Distinction> attempt(Supplier<Optional<Distinction>> search) {
    try {
      return search.get();
    } catch (Effort.Exhausted e) {
      return Optional.empty();
    }
  }

  private static boolean related(int[] classOf, Lts left, Lts right) {
    return classOf[left.initial()] == classOf[left.states() + right.initial()];
  }
}
