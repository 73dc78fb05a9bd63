package dev.weir.processor.algebra.lts;

import dev.weir.processor.algebra.term.MultiAction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Transitions in flat arrays, ordered by source, as the refinement algorithms need them. */
final class StateGraph {
  /** The number of the label {@code tau}. */
  static final int TAU = 0;

  final int states;
  final List<MultiAction> labels;

  /** The transitions of state s are those from {@code first[s]} up to {@code first[s + 1]}. */
  final int[] first;

  final int[] source;
  final int[] label;
  final int[] target;

  /** Takes over the arrays, which must be ordered by source. */
  private StateGraph(
      int states, List<MultiAction> labels, int[] source, int[] label, int[] target) {
    this.states = states;
    this.labels = labels;
    this.first = offsets(source, states);
    this.source = source;
    this.label = label;
    this.target = target;
  }

  /** Puts systems side by side; the states of each follow those of the one before. */
  static StateGraph of(Lts... systems) {
    int size = Arrays.stream(systems).mapToInt(lts -> lts.source.length).sum();
    int[] source = new int[size];
    int[] label = new int[size];
    int[] target = new int[size];
    Map<MultiAction, Integer> numbers = new LinkedHashMap<>(Map.of(MultiAction.TAU, TAU));
    int states = 0;
    int next = 0;
    for (Lts lts : systems) {
      int[] renumbered = new int[lts.labels.size()];
      Arrays.setAll(
          renumbered, i -> numbers.computeIfAbsent(lts.labels.get(i), l -> numbers.size()));
      for (int t : orderBy(lts.source, lts.states())) {
        source[next] = states + lts.source[t];
        label[next] = renumbered[lts.label[t]];
        target[next++] = states + lts.target[t];
      }
      states += lts.states();
    }
    return new StateGraph(states, List.copyOf(numbers.keySet()), source, label, target);
  }

  int degree(int state) {
    return first[state + 1] - first[state];
  }

  /** The given states, and those that hidden steps lead to through acceptable states. */
  List<Integer> tauClosure(Set<Integer> from, IntPredicate acceptable, Effort effort) {
    List<Integer> found = new ArrayList<>(from);
    Set<Integer> seen = new HashSet<>(from);
    for (int i = 0; i < found.size(); i++) {
      int state = found.get(i);
      effort.spend(4 + degree(state));
      for (int t = first[state]; t < first[state + 1]; t++) {
        if (label[t] == TAU && acceptable.test(target[t]) && seen.add(target[t])) {
          found.add(target[t]);
        }
      }
    }
    return found;
  }

  /** Merges the states of each class. If asked, it leaves out the hidden steps within one. */
  StateGraph contract(int[] classOf, boolean dropInert) {
    int classes = Arrays.stream(classOf).max().orElse(-1) + 1;
    IntPredicate kept =
        t -> !dropInert || label[t] != TAU || classOf[source[t]] != classOf[target[t]];
    int size = (int) IntStream.range(0, source.length).filter(kept).count();
    int[] newSource = new int[size];
    int[] newLabel = new int[size];
    int[] newTarget = new int[size];
    int next = 0;
    for (int state : orderBy(classOf, classes)) {
      for (int t = first[state]; t < first[state + 1]; t++) {
        if (kept.test(t)) {
          newSource[next] = classOf[state];
          newLabel[next] = label[t];
          newTarget[next++] = classOf[target[t]];
        }
      }
    }
    return new StateGraph(classes, labels, newSource, newLabel, newTarget);
  }

  /** The label of a transition and a number, such as its target's block, as one sortable key. */
  long key(int transition, int number) {
    return (long) label[transition] << 32 | number;
  }

  /** Where the run of each key starts, were the keys sorted; one more entry closes the last. */
  static int[] offsets(int[] keys, int range) {
    int[] offsets = new int[range + 1];
    for (int key : keys) {
      offsets[key + 1]++;
    }
    for (int key = 0; key < range; key++) {
      offsets[key + 1] += offsets[key];
    }
    return offsets;
  }

  /** The indices of the keys, in a stable order by key. */
  static int[] orderBy(int[] keys, int range) {
    int[] next = offsets(keys, range);
    int[] order = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      order[next[keys[i]]++] = i;
    }
    return order;
  }
}
