package dev.weir.processor.algebra;

import java.util.ArrayList;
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
import org.jspecify.annotations.Nullable;

/** Finds the actions that must decide on their steps together. */
public final class Regions {
  private final Map<String, String> parents = new LinkedHashMap<>();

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
    Regions regions = new Regions();
    // By the second rule, any one action stands for its whole label.
    @Nullable String[] ofLabel = new String[lts.labels.size()];
    for (int i = 0; i < ofLabel.length; i++) {
      MultiAction label = lts.labels.get(i);
      if (!label.isTau() && !label.equals(Lts.TERMINATE)) {
        String first = label.actions().get(0);
        label.actions().forEach(action -> regions.join(first, action));
        ofLabel[i] = first;
      }
    }
    @Nullable String[] ofState = new String[lts.states()];
    for (int t = 0; t < lts.source.length; t++) {
      String action = ofLabel[lts.label[t]];
      String rival = ofState[lts.source[t]];
      if (rival == null) {
        ofState[lts.source[t]] = action;
      } else if (action != null) {
        regions.join(rival, action);
      }
    }
    Map<String, Set<String>> members = new LinkedHashMap<>();
    for (String action : List.copyOf(regions.parents.keySet())) {
      members.computeIfAbsent(regions.root(action), unused -> new TreeSet<>()).add(action);
    }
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

  private void join(String one, String other) {
    String root = root(one);
    parents.put(root(other), root);
  }

  private String root(String action) {
    String parent = parents.computeIfAbsent(action, self -> self);
    while (!parent.equals(action)) {
      String grandparent = parents.getOrDefault(parent, parent);
      parents.put(action, grandparent);
      action = grandparent;
      parent = parents.getOrDefault(action, action);
    }
    return action;
  }
}
