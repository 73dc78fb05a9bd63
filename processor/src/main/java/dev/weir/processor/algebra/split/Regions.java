package dev.weir.processor.algebra.split;

import dev.weir.planner.graph.UnionFind;
import dev.weir.processor.algebra.explore.Explorer;
import dev.weir.processor.algebra.lts.Lts;
import dev.weir.processor.algebra.term.MultiAction;
import dev.weir.processor.algebra.term.Specification;
import dev.weir.processor.algebra.term.Term;
import dev.weir.processor.algebra.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Finds the actions that must decide on their steps together. */
public final class Regions {

  private static final int NONE = -1;

  private Regions() {}

  /**
   * Explores a specification and finds its regions. An action that never happens is, by the first
   * rule, a region of its own, unless an operator renames or removes it.
   *
   * @param spec the specification
   * @return the regions of its transition system, and then those of the actions that never happen
   * @throws SpecificationException if it exceeds one of the {@link Limits}
   */
  public static List<Set<String>> synchronous(Specification spec) {
    List<Set<String>> regions = new ArrayList<>(synchronous(Explorer.explore(spec)));
    Set<String> idle = visibleActions(spec.reachableTerms());
    regions.forEach(region -> region.forEach(idle::remove));
    idle.forEach(action -> regions.add(Set.of(action)));
    return List.copyOf(regions);
  }

  private static Set<String> visibleActions(List<Term> terms) {
    Set<String> actions = new LinkedHashSet<>();
    terms.stream().filter(Terms::isBasic).forEach(term -> actions.addAll(Terms.mentioned(term)));
    for (Term term : terms) {
      if (term instanceof Term.Allow) {
        actions.retainAll(new HashSet<>(Terms.mentioned(term)));
      } else if (term instanceof Term.Unary) {
        Terms.mentioned(term).forEach(actions::remove);
      }
    }
    return actions;
  }

  /**
   * Applies the three rules: an action is in its own region, with all that share a label with it,
   * and with all that leave a state beside it.
   *
   * @param lts the transition system
   * @return the regions of the actions in its labels, each sorted, in order of first appearance
   */
  public static List<Set<String>> synchronous(Lts lts) {
    Map<String, Integer> numbers = new LinkedHashMap<>();
    lts.labels().stream()
        .filter(label -> !label.equals(Lts.TERMINATE))
        .flatMap(label -> label.actions().stream())
        .forEach(action -> numbers.putIfAbsent(action, numbers.size()));
    UnionFind regions = new UnionFind(numbers.size());
    // By the second rule, any one action stands for its whole label.
    Map<MultiAction, Integer> ofLabel = new HashMap<>();
    for (MultiAction label : lts.labels()) {
      int[] actions =
          label.actions().stream()
              .map(numbers::get)
              .filter(Objects::nonNull)
              .mapToInt(Integer::intValue)
              .toArray();
      ofLabel.put(label, actions.length == 0 ? NONE : actions[0]);
      for (int action : actions) {
        regions.union(actions[0], action);
      }
    }
    int[] ofState = new int[lts.states()];
    Arrays.fill(ofState, NONE);
    for (Lts.Transition transition : lts.transitions()) {
      int action = ofLabel.getOrDefault(transition.label(), NONE);
      int rival = ofState[transition.from()];
      if (rival == NONE) {
        ofState[transition.from()] = action;
      } else if (action != NONE) {
        regions.union(rival, action);
      }
    }
    Map<Integer, Set<String>> members = new LinkedHashMap<>();
    numbers.forEach(
        (action, number) ->
            members.computeIfAbsent(regions.find(number), unused -> new TreeSet<>()).add(action));
    return members.values().stream().map(Collections::unmodifiableSet).toList();
  }

  /**
   * Two ends of one channel that lie in different synchronous regions.
   *
   * @param first the lesser name
   * @param second the greater
   */
  public record Crossing(String first, String second) {}

  /**
   * Finds the asynchronous regions.
   *
   * @param synchronous the synchronous regions
   * @param channels the ends of each channel; those in no region are ignored
   * @return each pair of ends that one channel connects across regions, once
   */
  public static List<Crossing> asynchronous(
      List<Set<String>> synchronous, Collection<Set<String>> channels) {
    Map<String, Integer> regionOf = new HashMap<>();
    for (int i = 0; i < synchronous.size(); i++) {
      for (String action : synchronous.get(i)) {
        regionOf.put(action, i);
      }
    }
    Set<Crossing> crossings = new LinkedHashSet<>();
    for (Set<String> channel : channels) {
      List<String> ends = channel.stream().filter(regionOf::containsKey).sorted().toList();
      for (int i = 0; i < ends.size(); i++) {
        for (String other : ends.subList(i + 1, ends.size())) {
          if (!Objects.equals(regionOf.get(ends.get(i)), regionOf.get(other))) {
            crossings.add(new Crossing(ends.get(i), other));
          }
        }
      }
    }
    return List.copyOf(crossings);
  }
}
