package dev.weir.processor.algebra;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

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
    return related(StrongRefiner.classes(Graph.of(left, right)), left, right);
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
    return related(SignatureRefiner.branchingClasses(Graph.of(left, right)), left, right);
  }

  /**
   * Minimises a system. The states are numbered breadth first from 0, and each has the transitions
   * of the first state found in its class, in their order.
   *
   * @param lts the system
   * @return the smallest one that is strongly bisimilar to it
   */
  public static Lts reduce(Lts lts) {
    Graph graph = Graph.of(lts);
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

  private static boolean related(int[] classOf, Lts left, Lts right) {
    return classOf[left.initial()] == classOf[left.states() + right.initial()];
  }
}
